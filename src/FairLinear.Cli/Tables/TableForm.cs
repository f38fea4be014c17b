namespace FairLinear.Cli.Tables;

/// <summary>How to open a file as a grid, and which of its rows is the header. The columns that the user asked for show both.</summary>
/// <param name="Open">Starts a pass. It is given the columns that will be read, or null for all, and may leave the others empty.</param>
/// <param name="HeaderRow">-1 for a file that has no header.</param>
/// <param name="Delimiter">Null for a file that is not text.</param>
internal sealed record TableForm(Func<IReadOnlySet<int>?, Grid> Open, int HeaderRow, char? Delimiter) : IDisposable
{
    /// <summary>The columns' names, if the user gave them or the file has them apart from its rows.</summary>
    public string[]? Names { get; init; }

    /// <summary>Whether each row starts with a name that has no cell in the header, as R writes them.</summary>
    public bool HasRowNames { get; init; }

    /// <summary>Whether every row is a record, so that none can be a heading, a sum or a footer.</summary>
    public bool HoldsOnlyRecords { get; init; }

    /// <summary>How many rows under the header the user has said to pass over.</summary>
    public int RowsSkipped { get; init; }

    /// <summary>The rows under the header that were found to describe the columns.</summary>
    public string[][] Headings { get; init; } = [];

    /// <summary>Whether a row of another width is handed out with its fault, and not refused.</summary>
    public bool KeepsRaggedRows { get; init; }

    /// <summary>For each column of durations, how many of its units make a second.</summary>
    public IReadOnlyDictionary<int, int> UnitsPerSecond { get; init; } = new Dictionary<int, int>();

    /// <summary>Why a column's values cannot be trusted, by its position.</summary>
    public IReadOnlyDictionary<int, ColumnFault> Faults { get; init; } = new Dictionary<int, ColumnFault>();

    /// <summary>Null for a folder.</summary>
    public InputFile? File { get; init; }

    /// <summary>What else the grids read from.</summary>
    public IDisposable? Resource { get; init; }

    /// <summary>What a place in the file is called.</summary>
    public string Unit => Delimiter is null ? "row" : "line";

    /// <summary>The last line that holds data, once a pass has had to know.</summary>
    public long? LastDataLine { get; set; }

    /// <param name="path">A file, a folder of Parquet parts, or - for standard input.</param>
    /// <param name="options">What the user has said.</param>
    /// <param name="wanted">The names of columns that it should have.</param>
    /// <param name="terminal">Has the standard input, and takes the notes.</param>
    public static TableForm Detect(string path, ReadingOptions options, WantedNames wanted, Terminal terminal)
    {
        if (Directory.Exists(RealPath.ToOpen(path)))
            return ParquetTable.FormOf(ParquetFolder.Parts(RealPath.Of(path), terminal.Notes), options);

        var file = InputFile.Open(path, terminal.Input);
        try
        {
            TableForm form = Detect(file, options, wanted, terminal.Notes);
            if (form.HoldsOnlyRecords && path != "-")
                LoggedTables.WarnIfInside(path, terminal.Notes);
            return form with { File = file };
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        Resource?.Dispose();
        File?.Dispose();
    }

    private static TableForm Detect(InputFile file, ReadingOptions options, WantedNames wanted, Notes notes)
    {
        byte[] start = file.Start;
        if (start is [])
            throw new InvalidDataException("it is empty.");

        FileKinds.RefuseOthers(start);
        if (FileKinds.IsParquet(start))
        {
            file.Seekable().Dispose();

            return ParquetTable.FormOf([new ParquetPart(file.Location, file.Name, [])], options);
        }

        TableForm form = FileKinds.IsWorkbook(start)
            ? WorkbookForm.Of(file, options, wanted, notes)
            : TextForm.Of(file, options, wanted, notes);
        return form with
        {
            Names = options.Header is [] ? null : options.Header,
            RowsSkipped = options.Skip ?? 0,
            KeepsRaggedRows = options.KeepsRaggedRows,
        };
    }
}

/// <summary>Why a column's values cannot be trusted.</summary>
/// <param name="Cause">It follows the column's name.</param>
/// <param name="Advice">What to do.</param>
/// <param name="Harm">What becomes of its values.</param>
internal sealed record ColumnFault(string Cause, string Advice, ColumnHarm Harm);

internal enum ColumnHarm
{
    /// <summary>Some cells say nothing. The column can still be a feature, with a warning.</summary>
    Gaps,

    /// <summary>The column has no plain values. It is left out unless the user names it, and can be copied.</summary>
    Nested,

    /// <summary>The values would be wrong, so the column can be neither used nor copied.</summary>
    Misread,
}
