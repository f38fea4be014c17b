namespace FairLinear.Reports;

/// <summary>How much one group's figure can be relied on.</summary>
internal enum Reliability
{
    Slight,
    SmallButClear,
    Large,
}

/// <summary>Chooses the group that a sentence is about. A handful of rows is extreme by chance, and must not hide a finding.</summary>
internal static class GroupToMention
{
    /// <summary>The notable items, or all the items if too few are notable.</summary>
    public static TItem[] Among<TItem>(IEnumerable<TItem> items, Func<TItem, bool> isNotable, int fewest = 1)
    {
        TItem[] all = [.. items];
        TItem[] notable = [.. all.Where(isNotable)];
        return notable.Length >= fewest ? notable : all;
    }

    /// <summary>The greatest item among those that are large or beyond noise. If a greater item was passed over, the proviso holds the words that say so.</summary>
    public static (TItem? Item, string Proviso) Greatest<TItem>(
        IEnumerable<TItem> items,
        Func<TItem, Reliability> reliability,
        Func<TItem, double> size
    )
        where TItem : class
    {
        TItem[] all = [.. items];
        TItem? greatest = Among(all, item => reliability(item) != Reliability.Slight).MaxBy(size);
        if (greatest is null || all.Max(size) == size(greatest))
            return (greatest, "");
        return (greatest, reliability(greatest) == Reliability.Large ? ", small groups aside," : ", noise aside,");
    }

    public static Reliability ReliabilityOf(GroupDistance group) => ReliabilityOf(group.IsSmall, group.Distance);

    public static Reliability ReliabilityOf(GroupFigures group) => ReliabilityOf(group.IsSmall, group.ImpactRatio);

    /// <summary>Whether a group is large or beyond noise, and so worth a mention. A group without a distance of its own is a pool, which always is.</summary>
    public static bool Is(GroupKey key, AuditedScores scores) =>
        scores.DistanceOf(key) is not { } distance || ReliabilityOf(distance) != Reliability.Slight;

    /// <summary>Such as " (95% interval 1.2 to 3.4)", or nothing.</summary>
    public static string IntervalOf(Estimate? estimate, Func<double?, string>? format = null) =>
        estimate?.Low is null ? "" : $" (95% interval {Figure.Interval(estimate, format ?? (end => Figure.Of(end)))})";

    private static Reliability ReliabilityOf(bool isSmall, Estimate? figure)
    {
        if (!isSmall)
            return Reliability.Large;
        return figure?.BeyondNoise == true ? Reliability.SmallButClear : Reliability.Slight;
    }
}
