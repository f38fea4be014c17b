namespace FairLinear;

/// <summary>A fitted candidate. Measuring needs only its line, so its models are made when they are asked for.</summary>
/// <param name="Line">The candidate's sum, on the columns of every feature.</param>
/// <param name="Dropped">The features that it leaves out.</param>
/// <param name="Model">The model of the whole record.</param>
/// <param name="TrimmedModel">The same model, with only the features that the candidate keeps.</param>
internal sealed record Candidate(
    LinearModel Line,
    ImmutableArray<string> Dropped,
    Lazy<FairModel> Model,
    Lazy<FairModel> TrimmedModel
)
{
    public FairMethod Method { get; init; } = FairMethod.Baseline;

    public double Epsilon { get; init; } = 1;

    public ImmutableArray<string> Features => [.. Line.Schema.Features.Select(feature => feature.Name).Except(Dropped)];

    public override string ToString()
    {
        if (Method != FairMethod.Baseline)
            return $"{Method.InWords()}, ε = {Figure.Exact(Epsilon)}";
        return Dropped.IsEmpty ? "unaware" : $"without {Wording.List(Dropped)}";
    }
}
