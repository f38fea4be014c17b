using System.Text.Json.Serialization;

namespace FairLinear.Sample.Service;

/// <summary>A request's row. The default model was fitted on synthetic rows, in the groups "a" and "b".</summary>
public sealed record Applicant(double Income, double Savings, double? YearsEmployed, [Sensitive] string Group)
{
    [Target]
    [JsonIgnore]
    public double? Limit { get; init; }
}

public sealed record ScoreResponse(double Score);

public sealed record BatchResponse(double[] Scores);
