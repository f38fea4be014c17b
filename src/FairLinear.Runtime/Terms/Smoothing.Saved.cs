namespace FairLinear;

/// <summary>What a penalty measures. Each penalty of each feature has a strength of its own.</summary>
internal enum PenaltyKind
{
    /// <summary>The squared rises of a curve's pieces, steps between bands, or effects of levels or cells.</summary>
    Size,

    /// <summary>The squared differences between the rises of neighbouring pieces.</summary>
    Bend,

    /// <summary>The squared slope of a curve's straight part.</summary>
    Line,

    /// <summary>The squared effect of a missing value, against the average value, and the squared rise towards a wild one.</summary>
    Gap,
}

/// <summary>λ for one penalty of one feature or pair. λ times the penalty is added to the deviance.</summary>
internal sealed record PenaltyStrength(string Feature, PenaltyKind Kind, double Value);

/// <summary>How much a model's curves, levels and pairs were smoothed, as its rows decided. No score depends on it.</summary>
/// <param name="Strengths">A strength for each penalty.</param>
/// <param name="Dispersion">φ, the variance of the noise in one unit of weight.</param>
/// <param name="Freedom">How many free coefficients the smoothed ones are worth.</param>
internal sealed record Smoothing(IReadOnlyList<PenaltyStrength> Strengths, double Dispersion, double Freedom)
{
    private const double Largest = 1e300;

    private static readonly PenaltyKind[] Kinds = Enum.GetValues<PenaltyKind>();

    public static Smoothing? Read(JsonPart root, RecordSchema schema)
    {
        if (root.Optional("smoothing") is not { } smoothing)
            return null;

        PenaltyStrength ReadOne(JsonPart entry)
        {
            string feature = entry["feature"].Text();
            return schema.Terms.Any(term => term.Name == feature)
                ? new(feature, entry["penalty"].Choice(Kinds), entry["strength"].Number(0, Largest))
                : throw entry.Refuse($"is about '{feature}', which is no feature");
        }
        return new(
            [.. smoothing["strengths"].Items(0, Kinds.Length * schema.Terms.Length).Select(ReadOne)],
            smoothing["dispersion"].Number(0, Largest),
            smoothing["freedom"].Number(least: 0)
        );
    }
}
