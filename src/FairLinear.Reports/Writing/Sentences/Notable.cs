namespace FairLinear.Reports;

/// <summary>Chooses the group that a sentence is about. A handful of rows is extreme by chance, and must not hide a finding.</summary>
internal static class Notable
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
        Func<TItem, bool> isNotable,
        Func<TItem, double> size
    )
        where TItem : class
    {
        TItem[] all = [.. items];
        TItem? greatest = Among(all, isNotable).MaxBy(size);
        bool passesOver = greatest is not null && all.Max(size) > size(greatest);
        return (greatest, passesOver ? ", small groups aside," : "");
    }

    public static bool Is(GroupDistance group) => !group.IsSmall || group.Distance.BeyondNoise == true;

    public static bool Is(GroupFigures group) => !group.IsSmall || group.ImpactRatio?.BeyondNoise == true;

    /// <summary>A group without a distance of its own is a pool.</summary>
    public static bool Is(GroupKey key, AuditedScores scores) =>
        scores.Distances.FirstOrDefault(group => group.Key.Equals(key)) is not { } distance || Is(distance);

    /// <summary>Such as " (95% interval 1.2 to 3.4)", or nothing.</summary>
    public static string IntervalOf(Estimate? estimate, Func<double?, string>? format = null) =>
        estimate?.Low is null ? "" : $" (95% interval {Figure.Interval(estimate, format ?? (end => Figure.Of(end)))})";
}
