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
    public Moments Recode(Moments moments, ColumnLayout source)
    {
        if (ReferenceEquals(source, this))
            return moments;
        var unseen = Enumerable
            .Range(0, source.Count)
            .Where(j => source.Ids[j].Kind == ColumnKind.Level && Find(source.Ids[j]) < 0)
            .ToLookup(j => source.Ids[j].Feature);

        (int From, double Factor)[] target = [(source.Count, 1)];
        return moments.Transform([.. Enumerable.Range(0, Count).Select(j => Recipe(j, source, unseen)), target]);
    }

    /// <summary>One of this layout's columns, as a combination of the source's.</summary>
    private (int From, double Factor)[] Recipe(int column, ColumnLayout source, ILookup<int, int> unseenLevels)
    {
        ColumnId id = Ids[column];
        double mean = Columns[column].Mean;
        int same = source.Find(id);
        (int, double)[] own = same < 0 ? [] : [(same, 1)];
        if (id.Kind == ColumnKind.Level)
            return [.. own, .. unseenLevels[id.Feature].Select(level => (level, mean))];

        int indicator = id.Kind == ColumnKind.Value ? source.MissingOf(same) : -1;
        return indicator < 0 ? own : [.. own, (indicator, mean - source.Columns[same].Mean)];
    }
}

/// <summary>A column by its feature's position, so that two spellings of one schema agree.</summary>
internal readonly record struct ColumnId(int Feature, ColumnKind Kind, string? Level = null);
