namespace FairLinear.Reports;

/// <summary>How much one group's figure can be relied on.</summary>
internal enum Standing
{
    Slight,
    SmallButClear,
    Large,
}

/// <summary>Chooses the group that a sentence is about. A handful of rows is extreme by chance, and must not hide a finding.</summary>
internal static class GroupToMention
{
    /// <summary>Those that are large or beyond noise, or all if there are too few of them.</summary>
    public static TItem[] Among<TItem>(IEnumerable<TItem> items, Func<TItem, bool> isNotable, int fewest = 1)
    {
        TItem[] all = [.. items];
        TItem[] notable = [.. all.Where(isNotable)];
        return notable.Length >= fewest ? notable : all;
    }

    /// <summary>The greatest notable one, and the words that admit to a greater one that was passed over.</summary>
    public static (TItem? Item, string Proviso) Greatest<TItem>(
        IEnumerable<TItem> items,
        Func<TItem, Standing> standing,
        Func<TItem, double> size
    )
        where TItem : class
    {
        TItem[] all = [.. items];
        TItem? greatest = Among(all, item => standing(item) != Standing.Slight).MaxBy(size);
        if (greatest is null || all.Max(size) == size(greatest))
            return (greatest, "");
        return (greatest, standing(greatest) == Standing.Large ? ", small groups aside," : ", noise aside,");
    }

    public static Standing StandingOf(GroupDistance group) => StandingOf(group.IsSmall, group.Distance);

    public static Standing StandingOf(GroupFigures group) => StandingOf(group.IsSmall, group.ImpactRatio);

    /// <summary>A group without a distance of its own is a pool.</summary>
    public static bool Is(GroupKey key, AuditedScores scores) =>
        scores.DistanceOf(key) is not { } distance || StandingOf(distance) != Standing.Slight;

    /// <summary>Such as " (95% interval 1.2 to 3.4)", or nothing.</summary>
    public static string IntervalOf(Estimate? estimate, Func<double?, string>? format = null) =>
        estimate?.Low is null ? "" : $" (95% interval {Figure.Interval(estimate, format ?? (end => Figure.Of(end)))})";

    private static Standing StandingOf(bool isSmall, Estimate? figure)
    {
        if (!isSmall)
            return Standing.Large;
        return figure?.BeyondNoise == true ? Standing.SmallButClear : Standing.Slight;
    }
}
