namespace FairLinear;

/// <summary>Some rows of one group, under columns of their own. Threads, files and database shards all deliver these.</summary>
internal sealed record StatisticsPart(ColumnLayout Layout, GroupMoments Group)
{
    /// <summary>The columns that any part uses, in their one order, each with its mean over all the parts.</summary>
    public static ColumnLayout CommonLayout(RecordSchema schema, IEnumerable<StatisticsPart> parts)
    {
        var means = new Dictionary<ColumnId, (double Weight, double Mean)>();
        foreach (var (index, feature) in schema.Features.Index().Where(f => f.Item.Role == FieldRole.Number))
            means[new ColumnId(index, ColumnKind.Value)] = default;

        double total = 0;
        foreach (var (layout, group) in parts)
        {
            foreach (Moments moments in new[] { group.Labelled, group.Unlabelled }.OfType<Moments>())
            {
                total += moments.Weight;
                AddColumns(means, layout, moments);
            }
        }

        foreach (var (feature, levels) in means.Keys.CountBy(id => id.Feature))
            Limits.CheckLevels(schema.Features[feature].Name, levels);
        var ordered = means
            .Keys.OrderBy(id => id.Feature)
            .ThenBy(id => id.Kind)
            .ThenBy(id => id.Level, StringComparer.Ordinal);
        return new ColumnLayout(schema, [.. ordered.Select(ToColumn)]);

        ModelColumn ToColumn(ColumnId id)
        {
            double mean = id.Kind == ColumnKind.Value ? means[id].Mean : Math.Min(means[id].Weight / total, 1);
            return new ModelColumn(schema.Features[id.Feature].Name, id.Kind, id.Level, mean);
        }
    }

    /// <summary>Moves each column's running weight and mean by some more rows.</summary>
    private static void AddColumns(
        Dictionary<ColumnId, (double Weight, double Mean)> means,
        ColumnLayout layout,
        Moments moments
    )
    {
        foreach (int j in moments.Full.Positions.SkipLast(1).Concat(moments.Rare.Positions))
        {
            var (weight, mean) = Present(layout, moments, j);
            if (weight <= 0)
                continue;
            var before = means.GetValueOrDefault(layout.Ids[j]);
            double together = before.Weight + weight;
            means[layout.Ids[j]] = (together, before.Mean + ((mean - before.Mean) * (weight / together)));
        }
    }

    /// <summary>The weight of the rows in which a value is present or an indicator is 1, and the column's mean over them.</summary>
    private static (double Weight, double Mean) Present(ColumnLayout layout, Moments moments, int column)
    {
        double mean = moments.MeanAt(column);
        if (layout.Ids[column].Kind != ColumnKind.Value)
            return (moments.Weight * mean, 1);
        int missing = layout.MissingOf(column);
        if (missing < 0)
            return (moments.Weight, mean);
        double present = 1 - moments.MeanAt(missing);
        double fill = layout.Columns[column].Mean;
        return (moments.Weight * present, fill + ((mean - fill) / present));
    }
}
