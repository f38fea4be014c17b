namespace FairLinear.Cli.Sources;

/// <summary>
/// Warns of labels that look like spellings of one label. Reading a file merges such labels, but those of a database or
/// a statistics file cannot be changed.
/// </summary>
internal static class SpellingWarnings
{
    private const int MostWarnings = 20;

    public static void Warn(GroupStatistics statistics, Notes notes)
    {
        var alike = LabelsOf(statistics)
            .Distinct()
            .GroupBy(l => (l.Field, Key: CellText.LabelKey(l.Label)), l => l.Label);
        var warnings = alike.Select(labels => WarningFor(labels.Key.Field, labels.Key.Key, [.. labels]));
        notes.Warn(warnings.OfType<string>().Take(MostWarnings));
    }

    private static string? WarningFor(string field, string key, string[] labels)
    {
        if (key == "")
            return $"In {field}, the empty text counts as a label. If it means missing, make it NULL at the source.";
        if (labels.Length == 1)
            return null;
        string quoted = Wording.List(labels.Select(label => CellText.Quote(label)));
        return $"In {field}, {quoted} count as different labels. "
            + "If they are one, give them one spelling at the source.";
    }

    private static IEnumerable<(string Field, string Label)> LabelsOf(GroupStatistics statistics)
    {
        var attributes = statistics.Schema.Sensitive.Select(field => field.Name);
        var ofGroups = statistics.Groups.SelectMany(group => attributes.Zip(group.Key.Labels));
        var levels = statistics.Columns.Where(column => column is { Kind: ColumnKind.Level, Level: not null });
        return ofGroups.Concat(levels.Select(column => (column.Feature, column.Level!)));
    }
}
