namespace FairLinear;

/// <summary>A plan, arranged once for the members of one record: in their order, and with labels of their types.</summary>
internal sealed class BoundPlan
{
    private readonly RecordSchema _record;
    private readonly Dictionary<string, RecordField> _fieldOf;

    // Where each of the record's features stands in the plan.
    private readonly int[] _positions;
    private readonly PairCells[] _cells;

    /// <exception cref="FairLinearException">The plan is for another record.</exception>
    public BoundPlan(Plan plan, RecordSchema record)
    {
        Plan = plan;
        _record = record;
        _fieldOf = SchemaBinding.Bind(record, plan.Schema);
        _positions = [.. record.Features.Select(member => plan.Schema.Features.IndexOf(_fieldOf[member.Name]))];
        FeatureRule[] explained = InRecordsOrder(plan.Explained.Features);
        Levels = FeatureSum.TablesFor(explained, (f, levels) => AsLabels(record.Features[f], levels));
        _cells = [.. plan.Schema.Pairs.Select(pair => new PairCells(pair, record, MemberOf))];
        Explained = new FeatureSum(explained, Levels, _cells);
        Members = [.. LabelsOf([.. plan.Members])];
        (Groups, Everyone) = TreeOfLines();
    }

    public Plan Plan { get; }

    /// <summary>A table for each of the record's categories.</summary>
    public LevelTable[] Levels { get; }

    public FeatureSum Explained { get; }

    /// <summary>What the record calls each feature, and then each pair.</summary>
    public IEnumerable<string> Names =>
        _record
            .Features.Select(member => member.Name)
            .Concat(Plan.Schema.Pairs.Select(pair => $"{MemberOf(pair.First).Name} × {MemberOf(pair.Second).Name}"));

    /// <summary>For each of the plan's <see cref="Plan.Members"/>, the labels that the record has in that group's rows.</summary>
    public Label[][] Members { get; }

    /// <summary>The root of the tree of groups.</summary>
    public GroupLine Groups { get; }

    /// <summary>The one line of a model that does not read the group, or else null.</summary>
    public GroupLine? Everyone { get; }

    /// <summary>The plan's field for one of the record's members.</summary>
    public RecordField FieldOf(RecordField member) => _fieldOf[member.Name];

    /// <summary>The plan's group for a row's labels, or null. It may be a pool, and may spell and order its labels otherwise.</summary>
    public GroupKey? GroupOf(Label[] labels) => Groups.Find(labels).Index is >= 0 and int s ? Plan.Groups[s].Key : null;

    /// <summary>For each group, its labels' short forms, or null if it has none.</summary>
    private static IEnumerable<Label[]?> WithoutPadding(Label[][] groups)
    {
        HashSet<string>[] padded =
        [
            .. groups[0]
                .Select((_, a) => Padding.ByShortForm(groups.Select(labels => labels[a].Text)).Values.ToHashSet()),
        ];
        bool IsPadded(Label label, int a) => label.Text is { } text && padded[a].Contains(text);
        Label ShortForm(Label label, int a) => IsPadded(label, a) ? new(label.Text!.TrimEnd(' ')) : label;
        return groups.Select(labels => labels.Where(IsPadded).Any() ? labels.Select(ShortForm).ToArray() : null);
    }

    private FeatureRule[] InRecordsOrder(FeatureRule[] rules) =>
        [.. _positions.Select(f => rules[f]), .. rules[_positions.Length..]];

    private RecordField MemberOf(PairSide side) =>
        _record.Features.First(member => _fieldOf[member.Name] == Plan.Schema.FeatureOf(side));

    private (GroupLine Root, GroupLine? Everyone) TreeOfLines()
    {
        var distinct = Plan.Groups.Select(group => group.Features).Distinct();
        var sums = distinct.ToDictionary(
            rules => rules,
            rules => new FeatureSum(InRecordsOrder(rules), Levels, _cells)
        );
        var unknown = new GroupLine(Explained);
        GroupLine[] lines =
        [
            .. Plan.Groups.Select((group, s) => new GroupLine(sums[group.Features], unknown, Plan, s)),
        ];

        // Every member of a pool leads to the pool's line.
        var leaves = Plan.Groups.SelectMany((group, s) => group.Key.Members.Select(_ => lines[s]));
        var root = new GroupLine(Explained, unknown);
        foreach (var (labels, leaf) in Members.Zip(leaves))
            root.Add(labels, leaf);
        if (Plan.Members.Any(group => group.Labels.Any(Padding.IsOn)))
        {
            foreach (var (labels, leaf) in WithoutPadding(Members).Zip(leaves).Where(pair => pair.First is not null))
                root.Add(labels!, leaf);
        }

        return (root, Plan.ReadsGroup ? null : lines[0]);
    }

    private IEnumerable<Label[]> LabelsOf(GroupKey[] groups)
    {
        Label[] OfMember(RecordField member)
        {
            int position = Plan.Schema.Sensitive.IndexOf(_fieldOf[member.Name]);
            return AsLabels(member, groups.Select(group => group.Labels[position]));
        }

        Label[][] byMember = [.. _record.Sensitive.Select(OfMember)];
        return groups.Select((_, g) => Array.ConvertAll(byMember, labels => labels[g]));
    }

    private Label[] AsLabels(RecordField member, IEnumerable<string?> texts)
    {
        LabelType type = _record.TypeOf(member.Name);
        SchemaBinding.CheckLabels(member.Name, type, texts);
        return [.. texts.Select(text => Label.FromText(text, type))];
    }
}
