namespace FairLinear.Cli.Columns;

/// <summary>Finds the rows under a header that describe the columns, such as a survey's questions or a row of units.</summary>
internal static class HeadingRows
{
    private const int Most = 5;

    // In a shorter file, a record's labels may well be its own.
    private const int LeastRows = 10;

    /// <summary>The first rows in which no cell is like the rest of its column.</summary>
    public static string[][] In(FirstRows first, FileCodes codes)
    {
        var rows = Enumerable.Range(0, first.Count < LeastRows ? 0 : Most);
        return [.. rows.Select(first.RowAt).TakeWhile(row => IsHeading(row, first, codes))];
    }

    private static bool IsHeading(string[] row, FirstRows first, FileCodes codes)
    {
        if (NumbersTheColumns(row))
        {
            return row.Index()
                .Any(cell =>
                    !Recurs(row, cell.Index, first) && ContentOf(cell.Index, first, codes) == ColumnContent.Text
                );
        }

        if (row.Any(ColumnProfile.IsNumber) || row.Any(ColumnProfile.IsDate))
            return false;

        bool IsFilled(int j) => !CellText.IsMissing(row[j]) && !codes.Of(j).Has(row[j]);
        int[] filled = [.. Enumerable.Range(0, row.Length).Where(IsFilled)];
        return !filled.Any(j => Recurs(row, j, first))
            && filled.Any(j => ContentOf(j, first, codes) is ColumnContent.Numbers or ColumnContent.Dates);
    }

    /// <summary>Whether another row has the same cell. A copy of the whole row is the same heading again.</summary>
    private static bool Recurs(string[] row, int column, FirstRows first)
    {
        var alike = first.Columns[column].Cells.Index().Where(cell => cell.Item == row[column]);
        return alike.Any(cell => !first.RowAt(cell.Index).SequenceEqual(row));
    }

    /// <summary>Official tables number their columns, as (1), (2), (3).</summary>
    private static bool NumbersTheColumns(string[] row) =>
        row.Length > 2 && row.Index().All(cell => cell.Item.Trim('(', ')') == $"{cell.Index + 1}");

    private static ColumnContent ContentOf(int column, FirstRows first, FileCodes codes) =>
        new ColumnProfile(first, column, codes.Of(column)).Content;
}
