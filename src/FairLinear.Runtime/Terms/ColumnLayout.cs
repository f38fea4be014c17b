namespace FairLinear;

/// <summary>The columns that encode a schema's features, with the term that each belongs to.</summary>
internal sealed class ColumnLayout
{
    private readonly Dictionary<ColumnId, int> _positions = [];
    private readonly Term[] _terms;

    public ColumnLayout(RecordSchema schema, ImmutableArray<ModelColumn> columns)
    {
        Schema = schema;
        Columns = columns;
        _terms = [.. schema.Terms.Select(Term.Of)];
        var features = schema.Terms.Index().ToDictionary(f => f.Item.Name, f => f.Index);
        Ids = [.. columns.Select(c => c.IdAs(features[c.Feature]))];
        foreach (var (position, id) in Ids.Index())
            _positions.Add(id, position);
    }

    public RecordSchema Schema { get; }

    public ImmutableArray<ModelColumn> Columns { get; }

    public ImmutableArray<ColumnId> Ids { get; }

    public int Count => Columns.Length;

    /// <summary>The positions of the columns that are between 0 and 1 in every row.</summary>
    public IEnumerable<int> Indicators => Enumerable.Range(0, Count).Where(j => Ids[j].IsIndicator);

    /// <summary>The positions of the others, which hold amounts.</summary>
    public IEnumerable<int> Amounts => Enumerable.Range(0, Count).Where(j => !Ids[j].IsIndicator);

    private ILookup<int, int> ByFeature => field ??= Enumerable.Range(0, Count).ToLookup(j => Ids[j].Feature);

    /// <summary>The column's position, or -1.</summary>
    public int Find(ColumnId id) => _positions.GetValueOrDefault(id, -1);

    public Term TermOf(int column) => _terms[Ids[column].Feature];

    public int[] ColumnsOf(int feature) => [.. ByFeature[feature]];

    /// <summary>A feature's own columns, and those of the pairs that it is in.</summary>
    public IEnumerable<int> ColumnsThatRead(int feature) =>
        Schema
            .Terms.Index()
            .Where(term =>
                term.Index == feature || (term.Item.Pair is { } pair && Schema.IsIn(pair, Schema.Features[feature]))
            )
            .SelectMany(term => ByFeature[term.Index]);

    /// <summary>The levels of a category, as they stand in its columns.</summary>
    public IEnumerable<string?> LevelsOf(int feature) => ByFeature[feature].Select(j => Ids[j].Level);

    /// <summary>A rule for each feature, which adds to a row's sum what these slopes on its columns add.</summary>
    public FeatureRule[] RulesOf(ImmutableArray<double> slopes) =>
        [.. _terms.Select((term, f) => term.RuleOf(this, f, slopes))];

    /// <summary>The reverse. The rules may come from another layout of the same features.</summary>
    public double[] SlopesFor(FeatureRule[] rules) =>
        [.. Ids.Select((id, j) => TermOf(j).SlopeFor(rules[id.Feature], this, j))];
}
