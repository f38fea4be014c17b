using System.CommandLine;
using System.Globalization;

namespace FairLinear.Cli.Commands;

/// <summary>Copies every row with its cells, and adds its score.</summary>
internal sealed class ScoreCommand
{
    private const string Column = "fair_score";

    private static readonly Option<bool> KeepGoing = new("--keep-going")
    {
        Description = "Leave the score of a row that cannot be scored empty, and count it.",
    };
    private static readonly Option<bool> Verbatim = new("--verbatim")
    {
        Description = "Put no apostrophe before texts that a spreadsheet would run as formulas.",
    };

    private readonly DataFile _file;
    private readonly RowParser _parser;
    private readonly Scorer<Row> _scorer;
    private readonly Row _row;
    private readonly (int Field, string Name, HashSet<string?> Known, long[] Unseen)[] _categories;

    private ScoreCommand(DataFile file, FairModel model, RecordSchema schema)
    {
        (_file, _row) = (file, new Row(schema.Fields.Length));
        (_parser, _scorer) = (
            new RowParser(file, schema, model, withGroups: model.ReadsGroup),
            new Scorer<Row>(Row.Describe(schema), model)
        );
        _categories =
        [
            .. schema
                .Fields.Index()
                .Where(f => f.Item.Role == FieldRole.Category)
                .Select(f =>
                    (f.Index, f.Item.ColumnName, RowParser.KnownLabels(model, f.Item).ToHashSet(), new long[1])
                ),
        ];
    }

    public static Command Create() =>
        new Command("score", $"Write a file's rows as CSV, with their fair scores in a last column, {Column}.")
        {
            Flags.Model,
            Flags.File,
        }.With([Flags.Output, KeepGoing, Verbatim, .. Flags.ForReading]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string modelPath = given.GetRequiredValue(Flags.Model),
            path = given.GetRequiredValue(Flags.File);
        string? output = given.GetValue(Flags.Output);
        OutputFile.RefuseToReplace(output, modelPath, path);
        string extension = Path.GetExtension(output?.ToLowerInvariant().Replace(".gz", "", StringComparison.Ordinal))
            ?? "";
        if (extension is ".xlsx" or ".xls" or ".parquet")
            throw new FairLinearException(
                $"score writes CSV, so -o cannot end in {extension}. End it in .csv or .tsv, with .gz if you like."
            );

        FairModel model = FairModel.Load(modelPath);
        var schema = new RecordSchema(
            model.BaseModel.Schema.Fields.Where(field => field.Role is not (FieldRole.Target or FieldRole.Weight))
        );
        using DataFile file = DataFile.Open(
            path,
            given.Reading(),
            [.. schema.Fields.Select(field => field.ColumnName)],
            terminal
        );
        var command = new ScoreCommand(file, model, schema);
        OutputFile.Write(output, terminal, text =>
        {
            var csv = new CsvWriter(text, extension == ".tsv" ? '\t' : ',', guardFormulas: !given.GetValue(Verbatim));
            long Copy() => command.Copy(csv, given.GetValue(KeepGoing));
            _ = output is null && terminal.OutputIsScreen ? Copy() : terminal.WithProgress(Copy);
            if (csv.Guarded > 0)
                terminal.Notes.Add(
                    $"Put an apostrophe before {csv.Guarded:N0} of the cells, which a spreadsheet would run as formulas. --verbatim leaves them as they are."
                );
        });
        return 0;
    }

    private long Copy(CsvWriter csv, bool keepGoing)
    {
        using Table table = _file.OpenTable();
        if (table.Header.Any(name => CellText.NameKey(name) == CellText.NameKey(Column)))
            throw new FairLinearException(
                $"'{_file.Name}' has a column {Column} already. Rename it, so that the two cannot be confused."
            );
        Array.ForEach([.. table.Header, Column], name => csv.Write(name));
        csv.EndRow();

        Span<char> digits = stackalloc char[32];
        (long Count, string? First) refused = default;
        long rows = 0;
        while (_file.Read(table))
        {
            int length = 0;
            try
            {
                if (_file.HoldsTotals(table) && !CanScore(table))
                    _file.Terminal.Notes.Add($"Gave no score to {table.Unit} {table.Line}, which holds totals.");
                else if (Score(table, explain: refused.First is null) is { } score)
                    score.TryFormat(digits, out length, default, CultureInfo.InvariantCulture);
                else
                    refused.Count++;
            }
            catch (FairLinearException refusal)
            {
                refused = keepGoing
                    ? (refused.Count + 1, refused.First ?? refusal.Message)
                    : throw new FairLinearException($"{refusal.Message} --keep-going leaves such scores empty.");
            }

            for (int column = 0; column < table.Header.Length; column++)
                csv.Write(table.Cell(column));
            csv.Write(digits[..length]);
            csv.EndRow();
            if (++rows % 4096 == 0)
                _file.Terminal.ShowProgress(_file.Name, table.Line);
        }

        _parser.NoteHowCellsWereRead();
        if (table.EmptyRows > 0)
            _file.Terminal.Notes.Add(
                $"The output leaves out {Figure.Count(table.EmptyRows, "empty row")} from between the others."
            );
        if (refused.Count > 0)
            _file.Terminal.Notes.Warn(
                $"{refused.Count:N0} of {rows:N0} rows could not be scored, and have an empty {Column}. The first: {refused.First}"
            );
        _file.Terminal.Notes.Warn(
            _categories
                .Where(c => c.Unseen[0] > 0)
                .Select(c =>
                    $"In {c.Name}, {c.Unseen[0]:N0} of {rows:N0} rows have a level that was not seen in fitting. They were scored as the average over the fitted levels."
                )
        );
        return rows;
    }

    private bool CanScore(Table table)
    {
        try
        {
            _parser.Parse(table, _row);
            return _scorer.Model.ReadsGroup && _scorer.TryScore(_row, out _);
        }
        catch (FairLinearException)
        {
            return false;
        }
    }

    /// <summary>Only the first refusal is explained, because exceptions are slow.</summary>
    private double? Score(Table table, bool explain)
    {
        _parser.Parse(table, _row);
        try
        {
            double? score =
                _scorer.TryScore(_row, out double value) ? value
                : explain ? _scorer.Score(_row)
                : null;
            foreach (var (field, _, known, unseen) in _categories)
                unseen[0] += score is null || known.Contains(_row.Labels[field]) ? 0 : 1;
            return score;
        }
        catch (RowException refusal)
        {
            throw _parser.Refusal(refusal, table.Unit, table.Line);
        }
    }
}
