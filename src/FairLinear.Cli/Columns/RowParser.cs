using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Columns;

/// <summary>Turns a table's cells into a schema's values.</summary>
internal sealed class RowParser
{
    private readonly DataFile _file;
    private readonly string[] _names;
    private readonly string _perExposure;
    private readonly (int Field, int Column, NumberColumn Reader)[] _numbers;
    private readonly (int Field, int Column, LabelColumn Reader)[] _labels;

    /// <param name="file">The file.</param>
    /// <param name="schema">The fields.</param>
    /// <param name="model">A saved model, whose labels the file's are matched to.</param>
    /// <param name="withGroups">False for scoring with a model that does not read the group, which needs no such column.</param>
    /// <param name="design">The columns to read after the fields.</param>
    public RowParser(
        DataFile file,
        RecordSchema schema,
        FairModel? model = null,
        bool withGroups = true,
        DesignColumns? design = null
    )
    {
        _file = file;
        design ??= DesignColumns.None;
        _names = [.. schema.Fields.Select(field => field.ColumnName), .. design.Named];
        _perExposure = schema.Exposure is { } exposure ? $" for each unit of {exposure.ColumnName}" : "";
        var holdsLabels = ColumnsToRead(schema, withGroups).ToLookup(read => HoldsLabels(read.Field));
        var numbers = holdsLabels[false]
            .Select(r => (r.Position, r.Column.Index, file.NumbersOf(r.Column, r.Field.HoldsDates)))
            .ToList();
        var labels = holdsLabels[true]
            .Select(r => (r.Position, r.Column.Index, LabelsOf(r.Field, r.Column, model)))
            .ToList();

        var at = design.PositionsAfter(schema);
        if (ColumnOf(design.Count) is { } count)
            numbers.Add((at.Count, count.Index, file.NumbersOf(count, ofDates: false)));
        if (ColumnOf(design.Cluster) is { } cluster)
            labels.Add((at.Cluster, cluster.Index, LabelColumn.OfIds(file.Options.Missing.Contains)));
        if (ColumnOf(design.Within) is { } within)
            labels.Add((at.Within, within.Index, LabelsOf(new(within.Name, FieldRole.Category), within, model: null)));
        _numbers = [.. numbers];
        _labels = [.. labels];

        ColumnProfile? ColumnOf(string? name) => name is null ? null : file.Require(name);
    }

    /// <summary>How many values a row has.</summary>
    public int Width => _names.Length;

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

    // What runs for each row is optimised at once: the whole run is shorter than tiered compilation's delay.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Parse(Table table, Row row)
    {
        row.Line = table.Line;
        double[] numbers = row.Numbers;
        foreach (var (field, column, reader) in _labels)
            row.Labels[field] = reader.Read(table.Cell(column));

        int at = 0;
        try
        {
            for (; at < _numbers.Length; at++)
            {
                var (field, column, reader) = _numbers[at];
                numbers[field] = reader.Read(table.Cell(column), table.IsNumber(column));
            }
        }
        catch (FormatException fault)
        {
            int column = _numbers[at].Column;
            string place = $"In '{_file.Name}', {_file.Unit} {table.Line}, column {table.Header[column]}";
            throw new FairLinearException($"{place}: {CellText.Quote(table.Cell(column))} {fault.Message}");
        }
    }

    /// <summary>The library's refusal of a row, with its place in the file and a remedy for a file's owner.</summary>
    public FairLinearException Refusal(RowException refusal, long line)
    {
        // A number that is not finite was refused when it was parsed, so a notice without one is of an empty cell.
        FairLinearNotice notice = refusal.Notice;
        string value = notice.Value is { } number and not double.NaN ? Figure.Exact(number) : "empty";
        string fault = notice.Code switch
        {
            NoticeCode.UnknownGroup => $"{refusal.Member} is '{notice.Names[0]}'. The model never saw that group.",
            NoticeCode.InvalidWeight => $"{refusal.Member} is {value}. A weight must be a number, zero or more.",
            NoticeCode.InvalidCount => $"{refusal.Member} is {value}. {notice.Advice} --weight takes others.",
            NoticeCode.InvalidExposure => $"{refusal.Member} is {value}. An exposure must be a number, zero or more.",
            NoticeCode.TargetOutOfRange => $"{refusal.Member} is {value}{_perExposure}. {notice.Advice}",
            NoticeCode.InvalidScore => $"{refusal.Member} is {value}. {notice.Advice}",
            NoticeCode.MissingScore => $"{refusal.Member} is empty. Every row with a group needs a score.",
            NoticeCode.ScoreOverflow => $"The score overflows. {notice.Advice}",
            _ => $"{refusal.Member} is {value}.",
        };
        return new FairLinearException($"In '{_file.Name}', {_file.Unit} {line}: {fault}", refusal);
    }

    public void NoteHowCellsWereRead()
    {
        Notes notes = _file.Terminal.Notes;
        string NameOf(int field) => _names[field];
        string[] percentages =
        [
            .. _numbers.Where(number => number.Reader.SawPercent).Select(number => NameOf(number.Field)),
        ];
        if (percentages.Length > 0)
            notes.Add($"In {Wording.List(percentages)}, a percentage such as 7% is read as 0.07.");
        foreach (var (field, _, reader) in _labels.Where(label => label.Reader.Merged.Count > 0))
            notes.Add($"In {NameOf(field)}, spellings of one label were merged: {Wording.List(reader.Merged)}.");
    }

    private IEnumerable<(RecordField Field, int Position, ColumnProfile Column)> ColumnsToRead(
        RecordSchema schema,
        bool withGroups
    )
    {
        foreach (var (position, field) in schema.Fields.Index())
        {
            if (withGroups || field.Role != FieldRole.Sensitive)
                yield return (field, position, _file.Find(field) ?? _file.Require(field.ColumnName));
        }
    }

    private LabelColumn LabelsOf(RecordField field, ColumnProfile column, FairModel? model)
    {
        // NA can be a region, so it is a missing level only among numbers, or where the model has no such level.
        bool wordsAreMissing =
            field.Role == FieldRole.Category
            && (model is not null || column.Content is Content.Numbers or Content.Truths);
        bool IsMissing(string text) =>
            _file.Options.Missing.Contains(text) || (wordsAreMissing && CellText.IsMissing(text));
        var known = model is null
            ? column.Spellings.Where(text => !IsMissing(text))
            : KnownLabels(model, field).OfType<string>();
        return new LabelColumn([.. known], exact: model is not null, IsMissing);
    }
}
