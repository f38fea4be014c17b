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

    public string[] Header => first.Header;

    /// <summary>The rows under the header that were found to describe the columns.</summary>
    public string[][] Headings => form.Headings;

    public FirstRows First => first;

    public FileCodes Codes => field ??= new(first, options);

    public DecimalMarks DecimalMarks => field ??= new(this, form.Delimiter);

    /// <summary>The columns that are known to hold labels, whose points and commas say nothing of the decimal mark.</summary>
    public required WantedNames Labels { get; init; }

    /// <summary>Whether people may have put headings and sums among the rows, as they cannot in Parquet.</summary>
    public bool MayHaveSummaries => !form.HoldsOnlyRecords;

    public bool HasRows => first.Count > 0;

    /// <summary>Every column, less the later copies of one.</summary>
    public IEnumerable<ColumnProfile> Profiles => Positions.Except(Positions.SelectMany(CopiesOf)).Select(ProfileOf);

    /// <summary>The columns whose values would be wrong, so that not even a copy of them can be made.</summary>
    public IEnumerable<ColumnProfile> Misread =>
        form.Faults.Where(fault => fault.Value.Harm == ColumnHarm.Misread).Select(fault => ProfileOf(fault.Key));

    private IEnumerable<int> Positions => Enumerable.Range(0, first.Header.Length);

    private ILookup<string, int> ByName => field ??= Positions.ToLookup(j => CellText.NameKey(first.Header[j]));

    /// <summary>Opens a file whose columns the user has given roles.</summary>
    public static DataFile Open(string path, ReadingOptions options, ColumnChoice choice, Terminal terminal) =>
        Open(path, options, new Needs(new(choice.Named), new(choice.Labels), choice.ChoosesFeatures), terminal);

    /// <summary>Opens a file to be read as a model's own was.</summary>
    public static DataFile Open(
        string path,
        ReadingOptions options,
        RecordSchema fitted,
        IEnumerable<string> others,
        Terminal terminal
    )
    {
        var wanted = fitted.Fields.Select(field => field.ColumnName).Concat(others);
        var labels = fitted.Fields.Where(RowParser.HoldsLabels).Select(field => field.ColumnName);
        bool hasOtherNames = fitted.Fields.Any(field => field.Column is not null);
        var needs = new Needs(new(wanted), new(labels), hasOtherNames);
        DataFile file = Open(path, options with { FittedFields = fitted.Fields }, needs, terminal);
        file.Codes.NoteRemembered(terminal.Notes);
        return file;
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

        if (table.RepeatedHeader is { } repeated)
            terminal.Notes.Add($"Passed over the header where it comes again, first on {Unit} {repeated}.");
        if (table.Footer is var (line, text))
            terminal.Notes.Add($"Passed over a footer from {Unit} {line} on: {CellText.Quote(text)}.");

        return false;
    }

    /// <summary>Whether the current row is a figure of the data above: it has a label such as Total, which no other has, and only such rows follow.</summary>
    public bool HoldsTotals(Table table) =>
        table.LabelOfTotals is not null && !first.TotalIsAValue && table.Line >= (_firstSummary ??= FirstSummary());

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
        if (fault.Harm != ColumnHarm.Gaps || !asFeature)
            throw new FairLinearException($"In '{Name}', {column.Name} {fault.Cause}. {fault.Advice}");

        terminal.Notes.Warn($"{column.Name} {fault.Cause}, so those cells say nothing. {fault.Advice}");
    }

    /// <summary>How many of a column's units make a second, or null if the file does not say that it holds durations.</summary>
    public int? UnitsPerSecond(ColumnProfile column) =>
        form.UnitsPerSecond.TryGetValue(column.Index, out int units) ? units : null;

    public void Dispose() => form.Dispose();

    private static DataFile Open(string path, ReadingOptions options, Needs needs, Terminal terminal)
    {
        string name = path == "-" ? "standard input" : path;
        TableForm? form = null;
        try
        {
            form = TableForm.Detect(path, options, needs.Wanted, terminal);
            FirstRows first = Sample(form, needs, terminal.Notes);
            bool looksForHeadings = options.Skip is null && !form.HoldsOnlyRecords;
            if (looksForHeadings && HeadingRows.In(first, new FileCodes(first, options)) is [var top, ..] headings)
            {
                terminal.Notes.Add(
                    $"Passed over {Figure.Count(headings.Length, "row")} under the header, unlike the records below: "
                        + $"{CellText.Quote(string.Join(", ", top))}. --skip sets how many are passed over."
                );
                form = form with { Headings = headings };
                first = Sample(form, needs, terminal.Notes);
            }

            return new DataFile(name, form, first, options, terminal) { Labels = needs.Labels };
        }
        catch (Exception error) when (IsFault(error))
        {
            form?.Dispose();
            throw Refusal(name, error);
        }
    }

    private static FirstRows Sample(TableForm form, Needs needs, Notes notes)
    {
        var examined = (form.Names ?? [])
            .Index()
            .Where(column => !form.Faults.ContainsKey(column.Index) && (needs.Others || needs.Wanted.Has(column.Item)));
        using var table = Table.Open(form, examined.Select(column => column.Index).ToHashSet());
        if (form.HeaderRow > 0)
            notes.Add($"The header is on {form.Unit} {table.HeaderLine}, and what stands above it was passed over.");
        return FirstRows.Read(table);
    }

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

    private long FirstSummary()
    {
        using Table table = OpenTable();
        var lines = new Dictionary<string, long>(StringComparer.OrdinalIgnoreCase);
        bool repeats = false;
        while (Read(table))
        {
            if (table.LabelOfTotals is { } label)
                repeats |= !lines.TryAdd(label, table.Line);
            else
                lines.Clear();
        }

        return repeats ? long.MaxValue : lines.Values.DefaultIfEmpty(long.MaxValue).Min();
    }

    private ColumnProfile ProfileOf(int j) => _profiles[j] ??= new ColumnProfile(first, j, Codes.Of(j));

    /// <param name="Wanted">The columns that the file should have.</param>
    /// <param name="Labels">Those of them that hold labels.</param>
    /// <param name="Others">Whether any other column may be used.</param>
    private sealed record Needs(WantedNames Wanted, WantedNames Labels, bool Others);
}
