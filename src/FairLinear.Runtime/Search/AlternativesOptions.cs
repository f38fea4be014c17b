using System.Text.Json.Serialization;

namespace FairLinear;

/// <summary>How a search for less discriminatory alternatives is carried out.</summary>
public sealed record AlternativesOptions
{
    /// <summary>The budget: how much more loss than the unaware model's is acceptable, as a share of it. The default is 0.02.</summary>
    public double MaxExtraLoss
    {
        get;
        init => field = Argument.NotNegative(value, nameof(MaxExtraLoss), "A budget");
    } = 0.02;

    /// <summary>How each candidate is fitted. None has group effects, whatever this says of them.</summary>
    public FitOptions Fit
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Fit));
    } = new();

    /// <summary>The cut-off, the favourable side, the resamples, and the seed, which also deals the rows into parts.</summary>
    public ScoreAuditOptions Scores
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Scores));
    } = new();

    /// <summary>Is told of each step as it starts, such as "Fitting without income".</summary>
    [JsonIgnore]
    public Action<string>? OnStep { get; init; }
}
