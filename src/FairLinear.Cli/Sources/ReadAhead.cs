using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Sources;

/// <summary>Parses a file on a thread of its own, into a few batches of rows that go round.</summary>
/// <param name="file">The file.</param>
/// <param name="parser">Fills a row.</param>
/// <param name="fields">How many values a row has.</param>
internal sealed class ReadAhead(DataFile file, RowParser parser, int fields)
{
    private const int BatchRows = 512;
    private const int Batches = 4;

    /// <summary>The line of the row that was handed out last.</summary>
    public long Line { get; private set; }

    /// <summary>One pass. A row is valid until the next is asked for.</summary>
    /// <param name="keep">Chooses the rows to hand out. It runs on the parsing thread.</param>
    public IEnumerable<Row> Rows(Func<Row, bool>? keep = null)
    {
        using BlockingCollection<Row[]> empty = [];
        using BlockingCollection<ArraySegment<Row>> full = [];
        for (int b = 0; b < Batches; b++)
            empty.Add([.. Enumerable.Range(0, BatchRows).Select(_ => new Row(fields))]);

        Task parsing = Task.Factory.StartNew(() => Parse(empty, full, keep), TaskCreationOptions.LongRunning);
        try
        {
            foreach (ArraySegment<Row> batch in full.GetConsumingEnumerable())
            {
                foreach (Row row in batch)
                {
                    Line = row.Line;
                    yield return row;
                }

                file.Terminal.ShowProgress(file.Name, Line);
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

    private void Parse(
        BlockingCollection<Row[]> empty,
        BlockingCollection<ArraySegment<Row>> full,
        Func<Row, bool>? keep
    )
    {
        try
        {
            using Table table = file.OpenTable(parser.Columns);
            parser.StartPass();
            foreach (Row[] batch in empty.GetConsumingEnumerable())
            {
                int count = Fill(table, batch, keep);
                full.Add(new ArraySegment<Row>(batch, 0, count));
                if (count == batch.Length)
                    continue;

                parser.NoteHowCellsWereRead();
                break;
            }
        }
        finally
        {
            full.CompleteAdding();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Fill(Table table, Row[] batch, Func<Row, bool>? keep)
    {
        int count = 0;
        while (count < batch.Length && file.Read(table))
        {
            if (file.HoldsTotals(table))
            {
                file.Terminal.Notes.Add($"Left out {file.Unit} {table.Line}, which holds totals.");
                continue;
            }

            parser.Parse(table, batch[count]);
            if (keep is null || keep(batch[count]))
                count++;
        }

        return count;
    }
}
