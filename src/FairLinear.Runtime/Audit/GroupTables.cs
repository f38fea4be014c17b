namespace FairLinear;

/// <summary>Makes an audit's tables: one for each attribute alone, and one for their combinations.</summary>
internal sealed class GroupTables(Metrics metrics, GroupTallies tallies, bool allScoresEqual, ScoreAuditOptions options)
{
    public IEnumerable<GroupTable> For(ImmutableArray<string> attributes)
    {
        foreach (var (a, attribute) in attributes.Index())
            yield return Table([attribute], key => new GroupKey(key.Labels[a]));
        if (attributes.Length > 1)
            yield return Table(attributes, key => key);
    }

    /// <param name="attributes">The table's attributes.</param>
    /// <param name="project">Keeps a group's labels for those.</param>
    private GroupTable Table(ImmutableArray<string> attributes, Func<GroupKey, GroupKey> project)
    {
        var members = Enumerable
            .Range(0, metrics.Groups.Length)
            .GroupBy(s => project(metrics.Groups[s].Key))
            .OrderBy(group => group.Key, GroupKey.Order)
            .ToList();
        GroupTallies merged = tallies.Merge(members);
        Estimate[]? ratios = allScoresEqual ? null : ImpactRatios.Of(merged.Observed, merged.Resamples, options.Seed);
        GroupFigures[] figures = [.. members.Select((group, g) => Figures(group, merged.Observed[g].Rate, ratios?[g]))];

        GroupFigures reference = options.Reference is { } chosen
            ? Find(project(chosen), figures)
            : figures.MaxBy(group => group.Share)!;
        var compared = figures.Select(group =>
            group with
            {
                StandardizedDifference = StandardizedDifference(group, reference),
            }
        );
        return new GroupTable(attributes, reference.Key, [.. compared]);
    }

    private GroupFigures Figures(IGrouping<GroupKey, int> members, double rate, Estimate? impactRatio)
    {
        GroupMetrics[] parts = [.. members.Select(s => metrics.Groups[s])];
        var p = new Shares(parts.Select(part => part.Share));
        double[] means = [.. parts.Select(part => part.Mean)];
        double variance = p.Mean(parts.Select(part => part.Deviation * part.Deviation)) + p.Variance(means);
        return new GroupFigures(
            members.Key,
            parts.Sum(part => part.Rows),
            parts.Sum(part => part.Share),
            p.Mean(means),
            Math.Sqrt(variance),
            rate,
            impactRatio,
            StandardizedDifference: null
        );
    }

    private static GroupFigures Find(GroupKey reference, GroupFigures[] figures) =>
        figures.FirstOrDefault(group => group.Key.Equals(reference))
        ?? throw new FairLinearException(
            NoticeCode.AbsentGroups,
            [$"{reference}"],
            $"No row is in the reference group '{reference}'. "
                + $"The groups are {Wording.List(figures.Select(group => group.Key))}."
        );

    private static double? StandardizedDifference(GroupFigures group, GroupFigures reference)
    {
        var p = new Shares([group.Share, reference.Share]);
        double pooled = Math.Sqrt(
            p.Mean([group.Deviation * group.Deviation, reference.Deviation * reference.Deviation])
        );
        return pooled > 0 ? (group.Mean - reference.Mean) / pooled : null;
    }
}
