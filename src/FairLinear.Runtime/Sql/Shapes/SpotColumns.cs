namespace FairLinear;

/// <summary>In the rows that have one code, a column is Constant + Factor·v, where v is the value of the code's term.</summary>
internal readonly record struct AffineColumn(int Column, double Constant, double Factor);

/// <summary>
/// A table's columns in the sparse form that a database can sum. Each term gives a row one code and one value: its piece
/// and how far across it is, its level or its cell, or for a line its shifted number. The target is the last term.
/// </summary>
internal sealed class SpotColumns
{
    private readonly SqlDialect _sql;
    private readonly SqlFields _fields;
    private readonly QueryHints _known;
    private readonly SqlShapes _shapes;
    private readonly List<ModelColumn> _columns = [];
    private readonly List<(int Column, int Value)> _shifted = [];
    private readonly List<(string Code, string? Value)> _terms = [];

    private readonly List<AffineColumn[]?> _codes = [];

    /// <param name="sql">The engine.</param>
    /// <param name="fields">The fields on the table.</param>
    /// <param name="known">The shifts, the gaps and the levels.</param>
    /// <param name="response">What takes the place of the target in a family's round.</param>
    public SpotColumns(SqlDialect sql, SqlFields fields, QueryHints known, string? response)
    {
        (_sql, _fields, _known) = (sql, fields, known);
        _shapes = fields.Shapes(known.Levels);
        foreach (var (v, number) in fields.Schema.Numbers.Index())
            AddNumber(number, v);
        foreach (var (category, levels) in fields.Schema.Categories.Zip(known.Levels))
            AddCategory(category, levels);
        foreach (RecordField pair in fields.Schema.Terms.Where(term => term.Pair is not null))
            AddTerm(sql.AsDouble(_shapes.Cell(pair.Pair!)), value: null, Indicators(Term.Of(pair).FixedColumns(pair)));
        AddTarget(response);
        Limits.CheckSize(1, _columns.Count);
    }

    /// <summary>Each term's code and value as SQL. The value is null for a term that has only indicators.</summary>
    public IReadOnlyList<(string Code, string? Value)> Terms => _terms;

    /// <summary>The columns of each code, or null for a code that the first pass ruled out.</summary>
    public IReadOnlyList<AffineColumn[]?> Codes => _codes;

    /// <summary>How many columns there are, with the target.</summary>
    public int Size => _columns.Count + 1;

    /// <summary>The features' columns for one group, whose missing numbers stand at their shifts.</summary>
    public ColumnLayout LayoutFor(double[] shifts) =>
        new(_fields.Schema, [.. _columns.Zip(ShiftsByColumn(shifts), (column, shift) => column with { Mean = shift })]);

    public double[] ShiftsByColumn(double[] shifts)
    {
        var byColumn = new double[Size];
        foreach (var (column, value) in _shifted)
            byColumn[column] = shifts[value];
        return byColumn;
    }

    private void AddNumber(RecordField number, int v)
    {
        AffineColumn[]? gap = _known.Gaps.Contains(v)
            ? Indicators([new(number.Name, ColumnKind.Missing, null, 0)])[0]
            : null;
        AffineColumn[][] own = Indicators(Term.Of(number).FixedColumns(number));
        if (!number.IsOnAGrid)
        {
            string isMissing = _sql.Case([($"{_fields.Column(number)} IS NULL", _sql.Number(1))], _sql.Number(0));
            AddTerm(
                isMissing,
                Shifted(_fields.Value(number), v, own[0][0].Column),
                [
                    [new(own[0][0].Column, 0, 1)],
                    gap,
                ]
            );
            return;
        }

        NumberGrid grid = NumberGrid.Of(number);
        for (int knot = 0; knot < number.Knots.Count - 1; knot++)
            own[knot] = [new(own[knot][0].Column, 1, -1), new(own[knot + 1][0].Column, 0, 1)];
        AddTerm(
            _shapes.Piece(number, grid),
            number.Knots.Count > 1 ? _shapes.Share(number, grid) : null,
            [.. own, gap]
        );
    }

    private void AddCategory(RecordField category, string?[] levels)
    {
        var columns = levels.Select(raw => new ModelColumn(
            category.Name,
            ColumnKind.Level,
            _fields.Spell(category, raw),
            0
        ));
        var cases = levels.Select((raw, level) => (_fields.Has(category, raw), _sql.Number(level)));
        AddTerm(_sql.Case(cases, _sql.Number(levels.Length)), value: null, [.. Indicators(columns), null]);
    }

    private void AddTarget(string? response)
    {
        int column = _columns.Count;
        string? value = _fields.Schema.Target is { } target
            ? Shifted(response ?? _fields.Value(target), _fields.Values.Length - 1, column)
            : null;
        AddTerm(
            _sql.Number(0),
            value,
            [
                [new(column, 0, 1)],
            ]
        );
    }

    private string Shifted(string number, int v, int column)
    {
        _shifted.Add((column, v));
        return $"coalesce({number} - {_known.Shift(_sql, _fields, v)}, {_sql.Number(0)})";
    }

    /// <summary>Adds columns, each as the one column of a code.</summary>
    private AffineColumn[][] Indicators(IEnumerable<ModelColumn> columns)
    {
        int first = _columns.Count;
        _columns.AddRange(columns);
        return [.. Enumerable.Range(first, _columns.Count - first).Select(j => new AffineColumn[] { new(j, 1, 0) })];
    }

    /// <param name="code">The position of a row's code among the term's own.</param>
    /// <param name="value">The row's value.</param>
    /// <param name="columns">The columns of each of those codes.</param>
    private void AddTerm(string code, string? value, AffineColumn[]?[] columns)
    {
        string overall = $"{_sql.Number(_codes.Count)} + {code}";
        _codes.AddRange(columns);
        _terms.Add((_sql.NotNull(overall), value is null ? null : _sql.NotNull(value)));
    }
}
