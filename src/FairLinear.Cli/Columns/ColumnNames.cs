namespace FairLinear.Cli.Columns;

/// <summary>Finds the column that a user means.</summary>
internal static class ColumnNames
{
    public static int? Find(IReadOnlyList<string> header, string name, string source)
    {
        int[] found =
        [
            .. Enumerable.Range(0, header.Count).Where(j => CellText.NameKey(header[j]) == CellText.NameKey(name)),
        ];
        return found.Length switch
        {
            0 => null,
            1 => found[0],
            _ => throw new FairLinearException(
                $"{source} has {found.Length} columns called '{name}' (columns {Wording.List(found.Select(j => $"{j + 1}"))}). Rename one, or leave the name out."
            ),
        };
    }

    public static FairLinearException Absent(IReadOnlyList<string> header, string name, string source)
    {
        string key = CellText.NameKey(name);
        var close = header
            .Select(column => (Column: column, Edits: Edits(key, CellText.NameKey(column))))
            .Where(c => c.Edits <= Math.Max(1, key.Length / 3))
            .OrderBy(c => c.Edits)
            .ToList();
        return new FairLinearException(
            $"{source} has no column '{name}'. "
                + (
                    close.Count > 0
                        ? $"Did you mean '{close[0].Column}'?"
                        : $"Its columns are {Wording.List(header.Select(column => CellText.Quote(column)))}."
                )
        );
    }

    /// <summary>Insertions, deletions, changes and swaps of neighbours.</summary>
    private static int Edits(string a, string b)
    {
        if (Math.Max(a.Length, b.Length) > 200)
            return int.MaxValue;
        var d = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                d[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(d[i - 1, j], d[i, j - 1]) + 1,
                            d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
            }
        }

        return d[a.Length, b.Length];
    }
}
