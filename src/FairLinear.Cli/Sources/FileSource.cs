using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Sources;

/// <summary>A file of rows, read afresh for each pass. Rows without a group are counted and left out.</summary>
internal sealed class FileSource : Source
{
    private const int BatchRows = 512;
    private const int Batches = 4;

    private readonly DataFile _file;
    private readonly RowParser _parser;
    private string _unit = "line";
    private long _line;

    private FileSource(DataFile file, RecordSchema schema, FairModel? model)
    {
        (_file, Schema, Reader, _parser) = (file, schema, Row.Describe(schema), new RowParser(file, schema, model));
        foreach (RecordField field in schema.Fields.Where(field => field.HoldsDates))
            file.Terminal.Notes.Add($"The dates in {field.ColumnName} are read as days since 1970-01-01.");
    }

    public override string Name => _file.Name;

    public DataFile File => _file;

    public RecordSchema Schema { get; }

    public Columns<Row> Reader { get; }

    public static FileSource Open(string path, ReadingOptions options, ColumnChoice choice, Terminal terminal)
    {
        DataFile file = OpenWithRows(path, options, choice.Named, terminal);
        Candidate ToCandidate(ColumnProfile column) =>
            new(
                column.Name,
                column.Content == Content.Text || (column.IsNamedAsId && column.Unusable(file.SampleIsWhole) is null),
                column is { Name: "", Content: Content.Empty } ? "" : column.Unusable(file.SampleIsWhole)
            );
        RecordSchema schema = choice.ToSchema(
            file.Profiles.Select(ToCandidate),
            name => ToCandidate(file.Require(name)),
            terminal.Notes
        );
        return new FileSource(
            file,
            new RecordSchema(
                schema.Fields.Select(field =>
                    field with
                    {
                        HoldsDates = !RowParser.HoldsLabels(field) && file.Require(field.Name).Content == Content.Dates,
                    }
                )
            ),
            null
        );
    }

    /// <summary>Reads a saved model's fields. The file may lack its target and its weight.</summary>
    public static FileSource Open(string path, ReadingOptions options, FairModel model, Terminal terminal)
    {
        DataFile file = OpenWithRows(
            path,
            options,
            [.. model.BaseModel.Schema.Fields.Select(field => field.ColumnName)],
            terminal
        );
        return new FileSource(
            file,
            FieldsOf(
                model,
                field => (file.Find(field.ColumnName) ?? file.Find(field.Name)) is not null,
                terminal.Notes
            ),
            model
        );
    }

    public override GroupStatistics Statistics() => Pass(rows => Reader.Accumulate(rows));

    public override ScoreSummary Summarize(LinearModel baseModel) => Pass(rows => Reader.Summarize(baseModel, rows));

    /// <summary>Hands the rows to the library. A row is valid until the next is asked for.</summary>
    public TResult Pass<TResult>(Func<IEnumerable<Row>, TResult> consume)
    {
        try
        {
            return consume(Rows());
        }
        catch (RowException refusal)
        {
            throw _parser.Refusal(refusal, _unit, _line);
        }
    }

    public override void Dispose() => _file.Dispose();

    private static DataFile OpenWithRows(string path, ReadingOptions options, string[] wanted, Terminal terminal) =>
        DataFile.Open(path, options, wanted, terminal) is var file && file.HasRows
            ? file
            : throw new FairLinearException($"'{file.Name}' has a header and no rows.");

    /// <summary>Parsing runs ahead on a thread of its own, in a few batches that go round.</summary>
    private IEnumerable<Row> Rows()
    {
        using BlockingCollection<Row[]> empty = [];
        using BlockingCollection<ArraySegment<Row>> full = [];
        for (int b = 0; b < Batches; b++)
            empty.Add([.. Enumerable.Range(0, BatchRows).Select(_ => new Row(Schema.Fields.Length))]);

        Task parsing = Task.Factory.StartNew(() => Parse(empty, full), TaskCreationOptions.LongRunning);
        try
        {
            foreach (ArraySegment<Row> batch in full.GetConsumingEnumerable())
            {
                foreach (Row row in batch)
                {
                    _line = row.Line;
                    yield return row;
                }

                _file.Terminal.ShowProgress(Name, _line);
                empty.Add(batch.Array!);
            }
        }
        finally
        {
            empty.CompleteAdding();
            Task.WaitAny(parsing);
        }

        parsing.GetAwaiter().GetResult();
    }

    private void Parse(BlockingCollection<Row[]> empty, BlockingCollection<ArraySegment<Row>> full)
    {
        try
        {
            using Table table = _file.OpenTable();
            (_unit, RowsWithoutGroup) = (table.Unit, 0);
            foreach (Row[] batch in empty.GetConsumingEnumerable())
            {
                int count = Fill(table, batch);
                full.Add(new ArraySegment<Row>(batch, 0, count));
                if (count < batch.Length)
                    break;
            }

            _parser.NoteHowCellsWereRead();
        }
        finally
        {
            full.CompleteAdding();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Fill(Table table, Row[] batch)
    {
        int count = 0;
        while (count < batch.Length && _file.Read(table))
        {
            if (_file.HoldsTotals(table))
            {
                _file.Terminal.Notes.Add($"Left out {table.Unit} {table.Line}, which holds totals.");
                continue;
            }

            _parser.Parse(table, batch[count]);
            if (_parser.HasGroup(batch[count]))
                count++;
            else
                RowsWithoutGroup++;
        }

        return count;
    }
}
