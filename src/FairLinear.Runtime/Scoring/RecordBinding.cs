namespace FairLinear;

/// <summary>Where a model keeps what belongs to each of a record's members.</summary>
internal sealed class RecordBinding(ColumnLayout layout, RecordSchema record)
{
    private readonly Dictionary<string, RecordField> _fields = SchemaBinding.Bind(record, layout.Schema);

    /// <summary>The value column of each of the record's numbers.</summary>
    public int[] NumberColumns() =>
        [.. record.Numbers.Select(member => layout.Find(new ColumnId(FeatureOf(member), ColumnKind.Value)))];

    /// <summary>The columns of each of its categories.</summary>
    public int[][] LevelColumns() =>
        [.. record.Categories.Select(member => layout.ColumnsOf(FeatureOf(member)).ToArray())];

    /// <summary>A table for each category. Their terms follow one another, after a pair for each number.</summary>
    public LevelTable[] LevelTables()
    {
        List<LevelTable> tables = [];
        int firstTerm = 2 * record.Numbers.Length;
        foreach (RecordField member in record.Categories)
        {
            tables.Add(new LevelTable(AsLabels(member, layout.LevelsOf(FeatureOf(member))), firstTerm));
            firstTerm = tables[^1].Unseen + 1;
        }

        return [.. tables];
    }

    /// <summary>For each group, the labels that the record's sensitive members have in its rows.</summary>
    public IEnumerable<Label[]> LabelsOf(GroupKey[] groups)
    {
        Label[] OfMember(RecordField member)
        {
            int position = layout.Schema.Sensitive.IndexOf(_fields[member.Name]);
            return AsLabels(member, groups.Select(group => group.Labels[position]));
        }

        Label[][] byMember = [.. record.Sensitive.Select(OfMember)];
        return groups.Select((_, g) => byMember.Select(labels => labels[g]).ToArray());
    }

    private int FeatureOf(RecordField member) => layout.Schema.Features.IndexOf(_fields[member.Name]);

    private Label[] AsLabels(RecordField member, IEnumerable<string?> texts)
    {
        LabelType type = record.TypeOf(member.Name);
        SchemaBinding.CheckLabels(member.Name, type, texts);
        return [.. texts.Select(text => Label.FromText(text, type))];
    }
}
