namespace FairLinear.Cli.Columns;

/// <summary>A file whose form is known and whose first rows have been looked at.</summary>
internal sealed class DataFile(string name, TableForm form, FirstRows first, ReadingOptions options, Terminal terminal)
    : IDisposable
{
    private readonly ColumnProfile?[] _profiles = new ColumnProfile?[first.Header.Length];
    private long? _firstSummary;

    public string Name => name;

    public ReadingOptions Options => options;

    public Terminal Terminal => terminal;

    /// <summary>What a place in the file is called: "line" or "row".</summary>
    public string Unit => form.Unit;

    public bool SampleIsWhole => first.IsWholeFile;

    public bool HasRows => first.Columns[0].Cells.Count > 0;

    /// <summary>Every column, less the later copies of one.</summary>
    public IEnumerable<ColumnProfile> Profiles => Positions.Except(Positions.SelectMany(CopiesOf)).Select(ProfileOf);

    private IEnumerable<int> Positions => Enumerable.Range(0, first.Header.Length);

    private ILookup<string, int> ByName => field ??= Positions.ToLookup(j => CellText.NameKey(first.Header[j]));

    /// <param name="path">A file, a folder of Parquet parts, or - for standard input.</param>
    /// <param name="options">What the user has said of its form.</param>
    /// <param name="wanted">The names of columns that it should have.</param>
    /// <param name="needsOthers">Whether any other column may be used.</param>
    /// <param name="terminal">The standard streams.</param>
    public static DataFile Open(
        string path,
        ReadingOptions options,
        IReadOnlyCollection<string> wanted,
        bool needsOthers,
        Terminal terminal
    )
    {
        string name = path == "-" ? "standard input" : path;
        TableForm? form = null;
        try
        {
            form = TableForm.Detect(path, options, wanted, terminal);
            var examined = (form.Names ?? [])
                .Index()
                .Where(column =>
                    !form.Faults.ContainsKey(column.Index) && (needsOthers || ColumnNames.Has(wanted, column.Item))
                );
            using var table = Table.Open(form, examined.Select(column => column.Index).ToHashSet());
            if (form.HeaderRow > 0)
            {
                terminal.Notes.Add(
                    $"The header is on {form.Unit} {table.HeaderLine}, and what stands above it was passed over."
                );
            }

            return new DataFile(name, form, FirstRows.Read(table), options, terminal);
        }
        catch (Exception error) when (IsFault(error))
        {
            form?.Dispose();
            throw Refusal(name, error);
        }
    }

    /// <summary>Opens a file to be read as a model's own was.</summary>
    public static DataFile Open(
        string path,
        ReadingOptions options,
        RecordSchema fitted,
        IEnumerable<string> others,
        Terminal terminal
    )
    {
        string[] remembered = [.. fitted.Fields.SelectMany(field => field.Reading?.Missing ?? []).Distinct()];
        if (remembered.Length > 0)
        {
            terminal.Notes.Add(
                "As when the model was fitted, "
                    + $"{Wording.List(remembered.Select(code => $"'{code}'"))} is read as missing."
            );
        }

        string[] wanted = [.. fitted.Fields.Select(field => field.ColumnName), .. others];
        bool hasOtherNames = fitted.Fields.Any(field => field.Column is not null);
        return Open(
            path,
            options with
            {
                Missing = new([.. remembered, .. options.Missing.Texts]),
            },
            wanted,
            hasOtherNames,
            terminal
        );
    }

    /// <param name="columns">Those that will be read, or null for all.</param>
    public Table OpenTable(IReadOnlySet<int>? columns = null) => Table.Open(form, columns);

    /// <summary>Moves to the next row, with the file's name in any fault.</summary>
    public bool Read(Table table)
    {
        try
        {
            if (table.Read())
                return true;
        }
        catch (Exception error) when (IsFault(error))
        {
            throw Refusal(Name, error);
        }

        if (table.Footer is var (line, text))
            terminal.Notes.Add($"Passed over a footer from {Unit} {line} on: {CellText.Quote(text)}.");

        return false;
    }

    /// <summary>Whether the current row is a figure of the data above: it has a label such as Total, which no other has, and only such rows follow.</summary>
    public bool HoldsTotals(Table table) =>
        table.SummaryLabel is not null && !first.TotalIsAValue && table.Line >= (_firstSummary ??= FirstSummary());

    /// <summary>Null for a folder.</summary>
    public string? Sha256() => form.File?.Sha256();

    public ColumnProfile? Find(string column)
    {
        int[] namesakes = [.. ByName[CellText.NameKey(column)]];
        if (namesakes is [int original, .. var rest] && rest.SequenceEqual(CopiesOf(original)))
            return ProfileOf(original);

        return ColumnNames.Find(first.Header, column, $"'{Name}'") is { } index ? ProfileOf(index) : null;
    }

    /// <summary>A model's field may go by its column's name or by its own.</summary>
    public ColumnProfile? Find(RecordField field) => Find(field.ColumnName) ?? Find(field.Name);

    public ColumnProfile Require(string column) => Find(column) ?? throw Absent(column);

    public ColumnProfile Require(RecordField field) => Find(field) ?? throw Absent(field.ColumnName);

    /// <summary>The later columns of the same name, which have the same cells in the first rows.</summary>
    public IEnumerable<int> CopiesOf(int column) =>
        ByName[CellText.NameKey(first.Header[column])]
            .Where(other =>
                other > column
                && first.Header[other] != ""
                && first.Columns[other].Cells.SequenceEqual(first.Columns[column].Cells)
            );

    public ColumnFault? FaultOf(ColumnProfile column) => form.Faults.GetValueOrDefault(column.Index);

    /// <summary>A feature with gaps still gives a model, so it brings only a warning.</summary>
    public void RequireUsable(ColumnProfile column, bool asFeature)
    {
        if (FaultOf(column) is not { } fault)
            return;
        if (fault.IsNested || !asFeature)
            throw new FairLinearException($"In '{Name}', {column.Name} {fault.Cause}. {fault.Advice}");

        terminal.Notes.Warn($"{column.Name} {fault.Cause}, so those cells say nothing. {fault.Advice}");
    }

    /// <summary>The column's decimal mark if anything shows it, and whether a point is to be assumed otherwise.</summary>
    public (char? Mark, bool AssumePoint) DecimalMarkOf(ColumnProfile column)
    {
        char? mark = options.DecimalMark ?? column.DecimalMark ?? MarkOfOtherColumns();
        bool commasMayBeMarks =
            form.Delimiter is not (',' or null) || (mark is null && Profiles.Any(other => other.DecimalMark == ','));
        return (mark, !commasMayBeMarks);
    }

    public void Dispose() => form.Dispose();

    private static bool IsFault(Exception error) =>
        error is InvalidDataException or System.Text.DecoderFallbackException;

    private static FairLinearException Refusal(string name, Exception error)
    {
        string cause =
            error is InvalidDataException ? error.Message : "it is not in the encoding that --encoding names.";
        return new FairLinearException($"Cannot read '{name}': {cause}", error);
    }

    private FairLinearException Absent(string column)
    {
        FairLinearException absent = ColumnNames.Absent(first.Header, column, $"'{Name}'");
        bool IsData(string cell, int j) =>
            NumberText.Parse(cell) is not null || (cell != "" && first.Columns[j].Cells.Contains(cell));

        return form.Names is null && first.Header.Where(IsData).Any()
            ? new FairLinearException($"{absent.Message} If it has no header, name its columns with --header.")
            : absent;
    }

    /// <summary>One program wrote the file, so other columns speak for a column that proves nothing itself.</summary>
    private char? MarkOfOtherColumns()
    {
        char[] marks = [.. Positions.Select(j => ProfileOf(j).DecimalMark).OfType<char>().Distinct()];
        return marks is [char only] ? only : null;
    }

    private long FirstSummary()
    {
        using Table table = OpenTable();
        var lines = new Dictionary<string, long>(StringComparer.OrdinalIgnoreCase);
        bool repeats = false;
        while (Read(table))
        {
            if (table.SummaryLabel is { } label)
                repeats |= !lines.TryAdd(label, table.Line);
            else
                lines.Clear();
        }

        return repeats ? long.MaxValue : lines.Values.DefaultIfEmpty(long.MaxValue).Min();
    }

    private ColumnProfile ProfileOf(int j) => _profiles[j] ??= new ColumnProfile(first, j, options.Missing);
}
