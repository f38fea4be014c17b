namespace FairLinear;

/// <summary>A few rows from all over the data, on which a model's scores can be tried. They stay in memory, and no file holds them.</summary>
internal sealed class ScoreProbes(RecordSchema schema, StoredFeatures features, Label[] groupLabels)
{
    private GroupKey[] Groups => field ??= [.. groupLabels.Chunk(schema.Sensitive.Length).Select(KeyOf)];

    public IEnumerable<(GroupKey Group, double Sum)> SumsOf(FeatureRule[] rules) => Groups.Zip(features.SumsOf(rules));

    private GroupKey KeyOf(Label[] labels) => new([.. schema.TextsOf(labels).OfType<string>()]);
}

/// <summary>The least and the greatest value that a group has of a record's only feature, or of a sum of its features.</summary>
internal sealed record GroupEnds(GroupKey Group, double Least, double Most)
{
    /// <summary>One entry for each group.</summary>
    public static ImmutableArray<GroupEnds> Merge(IEnumerable<GroupEnds> parts) =>
        [
            .. parts
                .GroupBy(part => part.Group)
                .Select(same => new GroupEnds(same.Key, same.Min(part => part.Least), same.Max(part => part.Most))),
        ];
}

/// <summary>What is needed to tell whether scores leave the range that they should have. Moments alone cannot show that.</summary>
/// <param name="LeastTarget">The least target, or infinity if no row has one.</param>
/// <param name="Probes">Rows to score, if the statistics were gathered from rows in memory.</param>
/// <param name="Ends">For each group, if the only feature is a number, as another model's score is.</param>
internal sealed record RangeEvidence(
    double LeastTarget,
    ImmutableArray<ScoreProbes> Probes,
    ImmutableArray<GroupEnds> Ends
)
{
    private const int MostSetsOfProbes = 16;

    /// <summary>The evidence of several parts together, or null if one of them has none.</summary>
    public static RangeEvidence? Merge(IEnumerable<RangeEvidence?> parts)
    {
        RangeEvidence?[] all = [.. parts];
        if (all.Contains(null))
            return null;
        return new(
            all.Min(part => part!.LeastTarget),
            [.. all.SelectMany(part => part!.Probes).Take(MostSetsOfProbes)],
            GroupEnds.Merge(all.SelectMany(part => part!.Ends))
        );
    }
}
