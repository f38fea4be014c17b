namespace FairLinear.Cli.Columns;

/// <summary>Finds the column that a user means.</summary>
internal static class ColumnNames
{
    public static bool Has(IEnumerable<string> names, string name) =>
        names.Any(other => CellText.NameKey(other) == CellText.NameKey(name));

    // Comparing longer names would take long, and no one mistypes them.
    private const int LongestCompared = 200;

    public static int? Find(IReadOnlyList<string> header, string name, string source)
    {
        string key = CellText.NameKey(name);
        int[] found = [.. Enumerable.Range(0, header.Count).Where(j => CellText.NameKey(header[j]) == key)];
        if (found.Length <= 1)
            return found is [int only] ? only : null;
        string positions = Wording.List(found.Select(j => $"{j + 1}"));
        throw new FairLinearException(
            $"{source} has {found.Length} columns called '{name}' (columns {positions}). "
                + "Rename one, or leave the name out."
        );
    }

    public static FairLinearException Absent(IReadOnlyList<string> header, string name, string source)
    {
        string key = CellText.NameKey(name);
        int EditsTo(string column) => Edits(key, CellText.NameKey(column));
        int mostEdits = Math.Max(1, key.Length / 3);
        string hint =
            header.MinBy(EditsTo) is { } closest && EditsTo(closest) <= mostEdits
                ? $"Did you mean '{closest}'?"
                : $"Its columns are {Wording.List(header.Select(column => CellText.Quote(column)))}.";
        return new FairLinearException($"{source} has no column '{name}'. {hint}");
    }

    /// <summary>Insertions, deletions, changes and swaps of neighbours.</summary>
    private static int Edits(string a, string b)
    {
        if (Math.Max(a.Length, b.Length) > LongestCompared)
            return int.MaxValue;
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
                edits[i, j] = i == 0 || j == 0 ? i + j : Cheapest(i, j);
        }

        return edits[a.Length, b.Length];

        int Cheapest(int i, int j)
        {
            int byInsertion = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
            int byChange = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            int bySwap = swapped ? edits[i - 2, j - 2] + 1 : int.MaxValue;
            return Math.Min(Math.Min(byInsertion, byChange), bySwap);
        }
    }
}
