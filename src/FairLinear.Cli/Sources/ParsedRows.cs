using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Sources;

/// <summary>A file's rows as values, less those that hold totals.</summary>
internal sealed class ParsedRows(DataFile file, RowParser parser)
{
    private const int RowsBetweenProgress = 4096;

    /// <summary>The line of the row that was handed out last.</summary>
    public long Line { get; private set; }

    /// <summary>One pass. A row is valid until the next is asked for.</summary>
    /// <param name="keep">Chooses the rows to hand out.</param>
    public IEnumerable<Row> Rows(Func<Row, bool>? keep = null)
    {
        using Table table = file.OpenTable(parser.Columns);
        parser.StartPass();
        var subtotals = new Subtotals(file, parser);
        var row = new Row(parser.Width);
        for (long count = 0; TryParseNext(table, subtotals, row); count++)
        {
            if (count % RowsBetweenProgress == 0)
                file.Terminal.ShowProgress(file.Name, Line);
            if (keep is null || keep(row))
                yield return row;
        }

        subtotals.Note("Left out");
        parser.NoteHowCellsWereRead();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryParseNext(Table table, Subtotals subtotals, Row row)
    {
        while (file.Read(table))
        {
            Line = table.Line;
            if (file.HoldsTotals(table))
                file.Terminal.Notes.Add($"Left out {file.Unit} {Line}, which holds totals.");
            else if (subtotals.TryParseRecord(table, row))
                return true;
        }

        return false;
    }
}
