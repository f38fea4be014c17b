namespace FairLinear;

/// <summary>What shows whether a line's scores fall below a target that is never negative. Moments alone cannot.</summary>
/// <param name="Least">The least target, or infinity if no row has one.</param>
/// <param name="Samples">Rows to score, if the statistics were gathered from rows in memory.</param>
internal sealed record RangeEvidence(double Least, ImmutableArray<ScoreProbes> Samples)
{
    private const int MostSamples = 16;

    /// <summary>Null if any part's is unknown.</summary>
    public static RangeEvidence? Merge(IEnumerable<RangeEvidence?> parts)
    {
        RangeEvidence?[] all = [.. parts];
        if (all.Contains(null))
            return null;
        return new(all.Min(part => part!.Least), [.. all.SelectMany(part => part!.Samples).Take(MostSamples)]);
    }
}
