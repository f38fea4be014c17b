namespace FairLinear;

/// <summary>How features are encoded as columns, and the linear map from one encoding to another.</summary>
internal sealed class ColumnLayout
{
    private readonly Dictionary<ColumnId, int> _positions = [];

    public ColumnLayout(RecordSchema schema, ImmutableArray<ModelColumn> columns)
    {
        Schema = schema;
        Columns = columns;
        var features = schema.Features.Index().ToDictionary(f => f.Item.Name, f => f.Index);
        Ids = [.. columns.Select(c => new ColumnId(features[c.Feature], c.Kind, c.Level))];
        foreach (var (position, id) in Ids.Index())
            _positions.Add(id, position);
    }

    public RecordSchema Schema { get; }

    public ImmutableArray<ModelColumn> Columns { get; }

    public ImmutableArray<ColumnId> Ids { get; }

    public int Count => Columns.Length;

    /// <summary>The column's position, or -1.</summary>
    public int Find(ColumnId id) => _positions.GetValueOrDefault(id, -1);

    /// <summary>The position of the indicator that goes with a value column, or -1.</summary>
    public int MissingOf(int value) => Find(Ids[value] with { Kind = ColumnKind.Missing });

    public IEnumerable<int> ColumnsOf(int feature) => Enumerable.Range(0, Count).Where(j => Ids[j].Feature == feature);

    /// <summary>The levels of a category, as they stand in its columns.</summary>
    public IEnumerable<string?> LevelsOf(int feature) => ColumnsOf(feature).Select(j => Columns[j].Level);

    /// <summary>What a number adds to a score when it is missing: its slope times its mean, and its indicator's slope.</summary>
    public double TermWhenMissing(ImmutableArray<double> slopes, int value)
    {
        int indicator = MissingOf(value);
        return (slopes[value] * Columns[value].Mean) + (indicator < 0 ? 0 : slopes[indicator]);
    }

    /// <summary>What a level that was never seen adds: the fitted levels' slopes, averaged by their shares.</summary>
    public double TermWhenUnseen(ImmutableArray<double> slopes, int[] levels) =>
        levels.Sum(j => slopes[j] * Columns[j].Mean);

    /// <summary>What a level adds, whether it was seen or not.</summary>
    public double TermOfLevel(ImmutableArray<double> slopes, ColumnId level) =>
        _positions.TryGetValue(level, out int j) ? slopes[j] : TermWhenUnseen(slopes, [.. ColumnsOf(level.Feature)]);

    /// <summary>The slopes on these columns that give every row the sum that others give it on the source's.</summary>
    public ImmutableArray<double> SlopesLike(ColumnLayout source, ImmutableArray<double> slopes)
    {
        return [.. Ids.Select(SlopeOf)];

        double SlopeOf(ColumnId id)
        {
            if (id.Kind == ColumnKind.Level)
                return source.TermOfLevel(slopes, id);
            ColumnId value = id with { Kind = ColumnKind.Value };
            int theirs = source.Find(value);
            return id.Kind == ColumnKind.Value
                ? slopes[theirs]
                : source.TermWhenMissing(slopes, theirs) - (slopes[theirs] * Columns[Find(value)].Mean);
        }
    }

    /// <summary>
    /// The moments that the same rows have under this layout. Missing values take this layout's means,
    /// and a level that it lacks is spread over its levels by their shares.
    /// </summary>
    public Moments Recode(Moments moments, ColumnLayout source) =>
        ReferenceEquals(source, this) ? moments : moments.Recode(column => TermsOf(column, source));

    /// <summary>Where one of the source's columns goes among this layout's.</summary>
    private ColumnMultiple[] TermsOf(int column, ColumnLayout source)
    {
        if (column == source.Count)
            return [new(column, To: Count)];

        ColumnId id = source.Ids[column];
        ColumnMultiple[] own = Find(id) is >= 0 and int same ? [new(column, same)] : [];
        if (id.Kind == ColumnKind.Level && own is [])
            return [.. ColumnsOf(id.Feature).Select(level => new ColumnMultiple(column, level, Columns[level].Mean))];
        if (id.Kind != ColumnKind.Missing)
            return own;

        ColumnId value = id with { Kind = ColumnKind.Value };
        double move = Columns[Find(value)].Mean - source.Columns[source.Find(value)].Mean;
        return [.. own, new(column, Find(value), move)];
    }
}

/// <summary>A column by its feature's position, so that two spellings of one schema agree.</summary>
internal readonly record struct ColumnId(int Feature, ColumnKind Kind, string? Level = null);
