using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Sources;

/// <summary>Copies every row of a file with its cells, and adds its score.</summary>
internal sealed class ScoredCopy(DataFile file, FairModel model, RecordSchema schema, bool keepGoing)
{
    public const string Column = "fair_score";

    private const int RowsBetweenProgress = 4096;

    private readonly RowParser _parser = new(file, schema, model, withGroups: model.ReadsGroup);
    private readonly Scorer<Row> _scorer = new(new RowReader(schema), model);
    private readonly Row _row = new(schema.Fields.Length);
    private readonly Category[] _categories = [.. CategoriesOf(schema, model)];
    private long _refused;
    private string? _firstRefusal;

    private Notes Notes => file.Terminal.Notes;

    private Subtotals Subtotals => field ??= new(file, _parser);

    /// <param name="csv">Takes the rows.</param>
    /// <param name="isUnread">Says when nobody reads them any more.</param>
    public void WriteTo(CsvWriter csv, Func<bool> isUnread)
    {
        foreach (ColumnProfile column in file.Misread)
            file.RequireUsable(column, asFeature: false);

        _parser.StartPass();
        using Table table = file.OpenTable();
        WriteHeader(table.Header, csv);

        long rows = 0;
        while (file.Read(table))
        {
            double? score = ScoreOrSkip(table);
            CopyCells(table, csv);
            csv.Write(score);
            csv.EndRow();
            if (++rows % RowsBetweenProgress != 0)
                continue;
            if (isUnread())
                break;

            file.Terminal.ShowProgress(file.Name, table.Line);
        }

        NoteWhatHappened(rows, table.EmptyRows);
    }

    private static IEnumerable<Category> CategoriesOf(RecordSchema schema, FairModel model)
    {
        foreach (var (position, field) in schema.Fields.Index().Where(f => f.Item.Role == FieldRole.Category))
            yield return new Category(position, field.ColumnName, [.. RowParser.KnownLabels(model, field)]);
    }

    /// <summary>Most rows need no change, and are copied whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CopyCells(Table table, CsvWriter csv)
    {
        ReadOnlySpan<char> joined = table.Joined(csv.Delimiter);
        ReadOnlySpan<PlainNumber> numbers = table.PlainNumbers;
        bool isUnchanged = !joined.IsEmpty;
        for (int column = 0; isUnchanged && column < numbers.Length; column++)
            isUnchanged = !(numbers[column].IsNone && csv.NeedsAGuard(table.Cell(column)));

        if (isUnchanged)
        {
            csv.WriteJoined(joined);
            return;
        }

        int last = table.Header.Length - 1;
        for (int column = 0; column < last; column++)
            csv.Write(table.Cell(column));
        csv.Write(table.Fault is null ? table.Cell(last) : CellsFrom(last, table, csv.Delimiter));
    }

    /// <summary>The last column takes the surplus of a row that is too wide, so that no cell is lost or taken for a score.</summary>
    private static string CellsFrom(int first, Table table, char delimiter)
    {
        var columns = Enumerable.Range(first, Math.Max(table.Width - first, 0));
        return string.Join(delimiter, columns.Select(column => table.Cell(column).ToString()));
    }

    private void WriteHeader(string[] header, CsvWriter csv)
    {
        if (header.Any(name => CellText.NameKey(name) == CellText.NameKey(Column)))
        {
            throw new FairLinearException(
                $"'{file.Name}' has a column {Column} already. Rename it, so that the two cannot be confused."
            );
        }

        // Rows that were taken for headings are copied too, in case one was a record after all.
        foreach (var row in file.Headings.Select(heading => heading.Append("")).Prepend(header.Append(Column)))
        {
            foreach (string cell in row)
                csv.Write(cell);
            csv.EndRow();
        }
    }

    private double? ScoreOrSkip(Table table)
    {
        try
        {
            if (table.Fault is { } fault)
                throw new FairLinearException($"In '{file.Name}', {fault}");
            if (!file.HoldsTotals(table) || IsAPerson(table))
                return Score(table);
            Notes.Add($"Gave no score to {file.Unit} {table.Line}, which holds totals.");
        }
        catch (FairLinearException refusal)
        {
            if (!keepGoing)
                throw new FairLinearException($"{refusal.Message} --keep-going leaves such scores empty.");
            _refused++;
            _firstRefusal ??= refusal.Message;
        }

        return null;
    }

    /// <summary>A last row that starts with Total is no sum if it has a group that the model knows.</summary>
    private bool IsAPerson(Table table)
    {
        try
        {
            _parser.Parse(table, _row);
            return model.ReadsGroup && _scorer.TryScore(_row, out _);
        }
        catch (FairLinearException)
        {
            return false;
        }
    }

    private double? Score(Table table)
    {
        if (!Subtotals.TryParseRecord(table, _row))
            return null;
        if (_scorer.TryScore(_row, out double score))
        {
            foreach (Category category in _categories)
                category.CountIfUnseen(_row);
            return score;
        }

        // Only the first refusal is explained, because exceptions are slow.
        if (_firstRefusal is null)
            return ScoreOrExplain(table.Line);
        _refused++;
        return null;
    }

    private double ScoreOrExplain(long line)
    {
        try
        {
            return _scorer.Score(_row);
        }
        catch (RowException refusal)
        {
            throw new RowRefusal(file, schema).At(line, refusal);
        }
    }

    private void NoteWhatHappened(long rows, long emptyRows)
    {
        Subtotals.Note("Gave no score to");
        _parser.NoteHowCellsWereRead();
        if (emptyRows > 0)
            Notes.Add($"The output leaves out {Figure.Count(emptyRows, "empty row")} from between the others.");
        if (_refused > 0)
        {
            Notes.Warn(
                $"{_refused:N0} of {rows:N0} rows could not be scored, and have an empty {Column}. "
                    + $"The first: {_firstRefusal}"
            );
        }

        foreach (Category category in _categories.Where(category => category.Unseen > 0))
        {
            Notes.Warn(
                $"In {category.Name}, {category.Unseen:N0} of {rows:N0} rows have a level that was not seen "
                    + "in fitting. They were scored as the average over the fitted levels."
            );
        }
    }

    private sealed class Category(int position, string name, HashSet<string?> known)
    {
        public string Name => name;

        public long Unseen { get; private set; }

        public void CountIfUnseen(Row row)
        {
            if (!known.Contains(row.Labels[position]))
                Unseen++;
        }
    }
}
