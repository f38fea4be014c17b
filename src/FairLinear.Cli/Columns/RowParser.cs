using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Columns;

/// <summary>Turns a table's cells into a schema's values.</summary>
internal sealed class RowParser
{
    private readonly DataFile _file;
    private readonly RecordSchema _schema;
    private readonly (int Field, int Column, NumberColumn Reader)[] _numbers;
    private readonly (int Field, int Column, LabelColumn Reader)[] _labels;
    private readonly (int Field, bool Banded)[] _sensitive;

    /// <param name="file">The file.</param>
    /// <param name="schema">The fields.</param>
    /// <param name="model">A saved model, whose labels the file's are matched to.</param>
    /// <param name="withGroups">False for scoring with a model that does not read the group, which needs no such column.</param>
    public RowParser(DataFile file, RecordSchema schema, FairModel? model = null, bool withGroups = true)
    {
        (_file, _schema) = (file, schema);
        var read = schema
            .Fields.Index()
            .Where(f => withGroups || f.Item.Role != FieldRole.Sensitive)
            .Select(f =>
                (
                    Field: f.Item,
                    f.Index,
                    Column: file.Find(f.Item.ColumnName) ?? file.Find(f.Item.Name) ?? file.Require(f.Item.ColumnName)
                )
            )
            .ToLookup(f => HoldsLabels(f.Field));
        _numbers =
        [
            .. read[false].Select(f => (f.Index, f.Column.Index, file.NumbersOf(f.Column, f.Field.HoldsDates))),
        ];
        _labels = [.. read[true].Select(f => (f.Index, f.Column.Index, LabelsOf(f.Field, f.Column, model)))];
        _sensitive = [.. schema.Sensitive.Select(field => (schema.Fields.IndexOf(field), field.Bands is not null))];
    }

    public static bool HoldsLabels(RecordField field) =>
        field is { Role: FieldRole.Category or FieldRole.Sensitive, Bands: null };

    /// <summary>The labels that a model knows of one of its fields.</summary>
    public static IEnumerable<string?> KnownLabels(FairModel model, RecordField field) =>
        field.Role == FieldRole.Category
            ? model.BaseModel.Columns.Where(column => column.Feature == field.Name).Select(column => column.Level)
            : model
                .Groups.SelectMany(group => group.Key.Members)
                .Select(key => key.Labels[model.BaseModel.Schema.Sensitive.IndexOf(field)])
                .Distinct();

    // The methods that run for each row are optimised at once: the whole run is shorter than tiered compilation's delay.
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
            throw new FairLinearException(
                $"In '{_file.Name}', {table.Unit} {table.Line}, column {table.Header[column]}: {CellText.Quote(table.Cell(column))} {fault.Message}"
            );
        }
    }

    public bool HasGroup(Row row)
    {
        foreach (var (field, banded) in _sensitive)
        {
            if (banded ? double.IsNaN(row.Numbers[field]) : row.Labels[field] is null)
                return false;
        }

        return true;
    }

    /// <summary>The library's refusal of a row, with its place in the file and a remedy for a file's owner.</summary>
    public FairLinearException Refusal(RowException refusal, string unit, long line)
    {
        string problem = refusal.Problem == "is null" ? "is empty" : refusal.Problem;
        string remedy =
            refusal.Member == _schema.Weight?.ColumnName ? " A weight must be a number, zero or more."
            : problem.StartsWith("is '", StringComparison.Ordinal) ? " The model never saw that group."
            : "";
        return new FairLinearException(
            $"In '{_file.Name}', {unit} {line}: {refusal.Member} {problem}.{remedy}",
            refusal
        );
    }

    public void NoteHowCellsWereRead()
    {
        string[] percentages =
        [
            .. _numbers
                .Where(number => number.Reader.SawPercent)
                .Select(number => _schema.Fields[number.Field].ColumnName),
        ];
        if (percentages.Length > 0)
            _file.Terminal.Notes.Add($"In {Wording.List(percentages)}, a percentage such as 7% is read as 0.07.");
        foreach (var (field, _, reader) in _labels.Where(label => label.Reader.Merged.Count > 0))
            _file.Terminal.Notes.Add(
                $"In {_schema.Fields[field].ColumnName}, spellings of one label were merged: {Wording.List(reader.Merged)}."
            );
    }

    private LabelColumn LabelsOf(RecordField field, ColumnProfile column, FairModel? model)
    {
        // NA can be a region, so it is a missing level only among numbers, or where the model has no such level.
        bool wordsAreMissing =
            field.Role == FieldRole.Category
            && (model is not null || column.Content is Content.Numbers or Content.Truths);
        bool IsMissing(string text) =>
            _file.Options.Missing.Contains(text) || (wordsAreMissing && CellText.IsMissing(text));
        return new LabelColumn(
            model is null
                ? [.. column.Spellings.Where(text => !IsMissing(text))]
                : [.. KnownLabels(model, field).OfType<string>()],
            exact: model is not null,
            IsMissing
        );
    }
}
