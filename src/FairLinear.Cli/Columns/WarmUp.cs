namespace FairLinear.Cli.Columns;

/// <summary>Most of a small file's time goes on compiling. A second core does the reader's share while the first parses the flags.</summary>
internal static class WarmUp
{
    public static void Start() => new Thread(ReadASample) { IsBackground = true }.Start();

    private static void ReadASample()
    {
        var form = new TableForm(
            _ => new TextGrid(new StringReader("whole,word\n1,a\n"), ',', quotesCells: true, notes: null),
            0,
            ','
        );
        using var table = Table.Open(form);
        var first = FirstRows.Read(table);
        for (int column = 0; column < first.Header.Length; column++)
            _ = new ColumnProfile(first, column, MissingCodes.None).Unusable(wholeFile: true);
    }
}
