using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Columns;

/// <summary>Turns a table's cells into a schema's values.</summary>
internal sealed class RowParser
{
    // A few gaps in a category are usual. Many may be cells that were merged, or left blank for "the same".
    private const double NotableShareOfGaps = 0.1;

    private readonly DataFile _file;
    private readonly string[] _names;
    private readonly (int Field, int Column, NumberColumn Reader)[] _numbers;
    private readonly (int Field, int Column, LabelColumn Reader)[] _labels;
    private readonly (int Column, int Copy)[] _copies;
    private readonly RecordSchema _schema;
    private readonly FairModel? _model;
    private readonly long[] _emptyLabels;
    private FittedRange[] _ranges = [];
    private long _rows;

    /// <param name="file">The file.</param>
    /// <param name="schema">The fields.</param>
    /// <param name="model">A saved model, whose labels the file's are matched to.</param>
    /// <param name="withGroups">
    /// Whether to read the sensitive columns. A model that never reads the group can score a file without them.
    /// </param>
    /// <param name="design">The columns to read after the fields.</param>
    /// <param name="holdsScores">Whether the first field is a column of scores.</param>
    public RowParser(
        DataFile file,
        RecordSchema schema,
        FairModel? model = null,
        bool withGroups = true,
        DesignColumns? design = null,
        bool holdsScores = false
    )
    {
        _file = file;
        design ??= DesignColumns.None;
        _names = [.. schema.Fields.Select(field => field.ColumnName), .. design.Named];
        _schema = schema;
        _model = model;
        _emptyLabels = new long[_names.Length];

        var read = schema.Fields.Index().Where(f => withGroups || f.Item.Role != FieldRole.Sensitive);
        var holdsLabels = read.ToLookup(f => HoldsLabels(f.Item));
        var numbers = holdsLabels[false]
            .Select(f => (f.Index, Use(f.Item), new ColumnReading(file, f.Item, model).Numbers(isOutcome: holdsScores)))
            .ToList();
        var labels = holdsLabels[true]
            .Select(f => (f.Index, Use(f.Item), new ColumnReading(file, f.Item, model).Labels()))
            .ToList();

        var at = design.PositionsAfter(schema);
        if (FieldOf(design.Count, FieldRole.Weight) is { } count)
            numbers.Add((at.Count, Use(count), new ColumnReading(file, count, null).Numbers()));
        if (FieldOf(design.Cluster, FieldRole.Sensitive) is { } cluster)
            labels.Add((at.Cluster, Use(cluster), LabelColumn.OfIds(file.Require(cluster).Missing.TakesLabel)));
        if (FieldOf(design.Within, FieldRole.Category) is { } within)
            labels.Add((at.Within, Use(within), new ColumnReading(file, within, null).Labels()));

        _numbers = [.. numbers];
        _labels = [.. labels];
        int target = schema.Target is null ? -1 : schema.Fields.IndexOf(schema.Target);
        if (_numbers is [var first, ..])
        {
            var (position, column, reader) = _numbers.FirstOrDefault(number => number.Field == target, first);
            Summed = new SummedColumn(file, position, column, reader);
        }

        var used = _numbers.Select(number => number.Column).Union(_labels.Select(label => label.Column));
        _copies = [.. used.SelectMany(file.CopiesOf, (column, copy) => (column, copy))];
        Columns = used.Concat(_copies.Select(pair => pair.Copy)).ToHashSet();

        static RecordField? FieldOf(string? name, FieldRole role) => name is null ? null : new(name, role);
    }

    /// <summary>The positions of the columns that the parser reads.</summary>
    public IReadOnlySet<int> Columns { get; }

    /// <summary>How many values a row has.</summary>
    public int Width => _names.Length;

    /// <summary>Null if the parser reads no numbers.</summary>
    public SummedColumn? Summed { get; }

    public static bool HoldsLabels(RecordField field) =>
        field is { Role: FieldRole.Category or FieldRole.Sensitive, Bands: null };

    /// <summary>The labels that a model knows of one of its fields.</summary>
    public static IEnumerable<string?> KnownLabels(FairModel model, RecordField field)
    {
        if (field.Role == FieldRole.Category)
            return model.BaseModel.Columns.Where(column => column.Feature == field.Name).Select(column => column.Level);
        int position = model.BaseModel.Schema.Sensitive.IndexOf(field);
        return model.Groups.SelectMany(group => group.Key.Members).Select(key => key.Labels[position]).Distinct();
    }

    public static string ErrorNote(string column, string error) =>
        $"In {column}, a spreadsheet's error values, such as {error}, are read as missing.";

    public void StartPass()
    {
        _rows = 0;
        Array.Clear(_emptyLabels);
        var features = _schema.Fields.Index().Where(f => f.Item.Role is FieldRole.Number or FieldRole.Category);
        _ranges = _model is null ? [] : [.. features.Select(f => new FittedRange(f.Item, f.Index, _model))];
    }

    // Code that runs for each row is optimised at once, because the whole run is shorter than tiered compilation's
    // delay.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Parse(Table table, Row row)
    {
        row.Line = table.Line;
        foreach (var (column, copy) in _copies)
            RequireEqual(table, column, copy);

        foreach (var (field, column, reader) in _labels)
            row.Labels[field] = reader.Read(table.Cell(column));

        ReadNumbers(table, row.Numbers);
    }

    /// <summary>Counts a parsed row as a record, for the notes on the whole file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(Row row)
    {
        _rows++;
        foreach (var (field, _, _) in _labels)
            _emptyLabels[field] += row.Labels[field] is null ? 1 : 0;
        foreach (FittedRange range in _ranges)
            range.Watch(row);
    }

    /// <summary>Tells the user how cells were interpreted. Call this after a whole pass.</summary>
    public void NoteHowCellsWereRead()
    {
        Notes notes = _file.Terminal.Notes;
        void NoteWhere(Func<NumberColumn, bool> saw, string reading)
        {
            string[] names = [.. _numbers.Where(number => saw(number.Reader)).Select(number => _names[number.Field])];
            if (names.Length > 0)
                notes.Add($"In {Wording.List(names)}, {reading}");
        }

        NoteWhere(reader => reader.SawPercent, "a percentage such as 7% is read as 0.07.");
        NoteWhere(
            reader => reader.SawDashAsZero,
            "a dash is read as 0, as an accounting format writes it. --dash missing changes that."
        );
        NoteWhere(reader => reader.SawDashAsMissing, "a dash is read as missing. If it is 0, say so with --dash zero.");
        foreach (var (field, _, reader) in _numbers.Where(number => number.Reader.Error is not null))
            notes.Add(ErrorNote(_names[field], reader.Error!));
        foreach (var (field, _, reader) in _labels.Where(label => label.Reader.Merged.Count > 0))
            notes.Add($"In {_names[field]}, spellings of one label were merged: {Wording.List(reader.Merged)}.");
        var categoriesToFit = _schema.Fields.Index().Where(f => f.Item.Role == FieldRole.Category && _model is null);
        foreach (var (position, _) in categoriesToFit)
            NoteEmptyLevels(position, notes);

        _file.Codes.NoteUnused(notes);
        foreach (FittedRange range in _ranges)
        {
            NumberColumn? reader = Array.Find(_numbers, number => number.Field == range.Position).Reader;
            notes.Warn(range.Warnings(_rows, reader, _file.Unit));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadNumbers(Table table, double[] numbers)
    {
        ReadOnlySpan<PlainNumber> parsed = table.PlainNumbers;
        foreach (var (field, column, reader) in _numbers)
        {
            bool isParsed = (uint)column < (uint)parsed.Length && reader.TakesAsItIs(parsed[column]);
            numbers[field] = isParsed ? parsed[column].Value : ReadNumber(table, column, reader);
        }
    }

    private double ReadNumber(Table table, int column, NumberColumn reader)
    {
        try
        {
            return reader.Read(table.Cell(column), table.IsNumber(column));
        }
        catch (FormatException fault)
        {
            string place = $"In '{_file.Name}', {_file.Unit} {table.Line}, column {table.Header[column]}";
            bool mayBeAHeading =
                _rows == 0 && _file.MayHaveSummaries && !ColumnProfile.IsNumber(table.Cell(column).Trim().ToString());
            string orSkip = mayBeAHeading ? " If the row is no record, --skip passes over rows under the header." : "";
            throw new FairLinearException($"{place}: {CellText.Quote(table.Cell(column))} {fault.Message}{orSkip}");
        }
    }

    private void NoteEmptyLevels(int field, Notes notes)
    {
        long empty = _emptyLabels[field];
        string advice = 2 * empty > _rows ? " If an empty cell means the same as the one above, fill them in." : "";
        if (empty > NotableShareOfGaps * _rows)
        {
            notes.Add(
                $"In {_names[field]}, {empty:N0} of {_rows:N0} cells are empty, "
                    + $"and count as a level of their own.{advice}"
            );
        }
    }

    /// <summary>The position of a field's column. A column that is absent or cannot be used is refused.</summary>
    private int Use(RecordField field)
    {
        ColumnProfile column = _file.Require(field);
        if (_file.CopiesOf(column.Index).Any())
            _file.Terminal.Notes.Add($"There are identical columns called '{column.Name}', and it is used once.");

        _file.RequireUsable(column, asFeature: field.Role is FieldRole.Number or FieldRole.Category);
        return column.Index;
    }

    private void RequireEqual(Table table, int column, int copy)
    {
        string cell = CellText.Trim(table.Cell(column)).ToString();
        if (CellText.Trim(table.Cell(copy)).SequenceEqual(cell))
            return;

        throw new FairLinearException(
            $"'{_file.Name}' has two columns called '{table.Header[column]}', "
                + $"which differ on {_file.Unit} {table.Line}. Rename one."
        );
    }
}
