namespace FairLinear;

/// <summary>Some rows of one group, under columns of their own. Threads, files and database shards all deliver these.</summary>
internal sealed record StatisticsPart(ColumnLayout Layout, GroupMoments Group)
{
    /// <summary>The columns that any part uses, in their one order, each with its mean over all the parts.</summary>
    public static ColumnLayout CommonLayout(RecordSchema schema, IEnumerable<StatisticsPart> parts)
    {
        var means = new Dictionary<ColumnId, (double Weight, double Mean)>();
        var fixedColumns = schema
            .Terms.SelectMany((term, f) => Term.Of(term).FixedColumns(term).Select(column => (column.IdAs(f), column)))
            .ToDictionary();
        foreach (ColumnId id in fixedColumns.Keys)
            means[id] = default;

        double total = 0;
        foreach (var (layout, group) in parts)
        {
            foreach (Moments moments in new[] { group.Labelled, group.Unlabelled }.OfType<Moments>())
            {
                total += moments.Weight;
                AddColumns(means, layout, moments);
            }
        }

        foreach (var (feature, levels) in means.Keys.Where(id => id.Kind == ColumnKind.Level).CountBy(id => id.Feature))
            Limits.CheckLevels(schema.Features[feature].Name, levels);
        var ordered = means
            .Keys.OrderBy(id => id.Feature)
            .ThenBy(id => id.Kind == ColumnKind.Missing)
            .ThenBy(id => id.Place)
            .ThenBy(id => id.Level, StringComparer.Ordinal);
        return new ColumnLayout(schema, [.. ordered.Select(ToColumn)]);

        double ShareOf(ColumnId id) => total > 0 ? Math.Min(means[id].Weight / total, 1) : 0;

        ModelColumn ToColumn(ColumnId id)
        {
            double mean = id.IsIndicator ? ShareOf(id) : means[id].Mean;
            return fixedColumns.TryGetValue(id, out ModelColumn? known)
                ? known with
                {
                    Mean = mean,
                }
                : new ModelColumn(schema.Features[id.Feature].Name, id.Kind, id.Level, mean);
        }
    }

    /// <summary>Moves each column's running weight and mean by some more rows.</summary>
    private static void AddColumns(
        Dictionary<ColumnId, (double Weight, double Mean)> means,
        ColumnLayout layout,
        Moments moments
    )
    {
        Func<int, double> meanOf = moments.MeanAt;
        foreach (int j in moments.Full.Positions.SkipLast(1).Concat(moments.Rare.Positions))
        {
            var (share, mean) = layout.TermOf(j).Learn(layout, j, meanOf);
            double weight = moments.Weight * share;
            if (weight <= 0)
                continue;
            var before = means.GetValueOrDefault(layout.Ids[j]);
            double together = before.Weight + weight;
            means[layout.Ids[j]] = (together, before.Mean + ((mean - before.Mean) * (weight / together)));
        }
    }
}
