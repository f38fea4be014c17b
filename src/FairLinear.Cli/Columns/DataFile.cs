namespace FairLinear.Cli.Columns;

/// <summary>A file whose form is known and whose first rows have been looked at.</summary>
internal sealed class DataFile(
    InputFile file,
    TableForm form,
    FirstRows first,
    ReadingOptions options,
    Terminal terminal
) : IDisposable
{
    private readonly ColumnProfile?[] _profiles = new ColumnProfile?[first.Header.Length];
    private long? _lastLine;

    public string Name => file.Name;

    public ReadingOptions Options => options;

    public Terminal Terminal => terminal;

    /// <summary>What a place in the file is called: "line" or "row".</summary>
    public string Unit => form.Unit;

    public bool SampleIsWhole => first.IsWholeFile;

    public bool HasRows => first.Cells[0].Count > 0;

    public IEnumerable<ColumnProfile> Profiles => Enumerable.Range(0, first.Header.Length).Select(ProfileOf);

    public static DataFile Open(
        string path,
        ReadingOptions options,
        IReadOnlyCollection<string> wanted,
        Terminal terminal
    )
    {
        var file = InputFile.Open(path, terminal.Input);
        try
        {
            var form = TableForm.Detect(file, options, wanted, terminal.Notes);
            using var table = Table.Open(form);
            if (form.HeaderRow > 0)
            {
                terminal.Notes.Add(
                    $"The header is on {form.Unit} {table.HeaderLine}, and what stands above it was passed over."
                );
            }

            return new DataFile(file, form, FirstRows.Read(table), options, terminal);
        }
        catch (Exception error) when (IsFault(error))
        {
            file.Dispose();
            throw Refusal(file.Name, error);
        }
    }

    public Table OpenTable() => Table.Open(form);

    /// <summary>Moves to the next row, with the file's name in any fault.</summary>
    public bool Read(Table table)
    {
        try
        {
            return table.Read();
        }
        catch (Exception error) when (IsFault(error))
        {
            throw Refusal(Name, error);
        }
    }

    /// <summary>Whether the current row is a sum below the data: it is the last, and the only one, to start with Total.</summary>
    public bool HoldsTotals(Table table)
    {
        if (!table.LooksLikeTotals || first.TotalIsAValue)
            return false;
        _lastLine ??= LastLine();
        return table.Line == _lastLine;
    }

    public string Sha256() => file.Sha256();

    public ColumnProfile? Find(string name) =>
        ColumnNames.Find(first.Header, name, $"'{Name}'") is { } index ? ProfileOf(index) : null;

    /// <summary>A model's field may go by its column's name or by its own.</summary>
    public ColumnProfile? Find(RecordField field) => Find(field.ColumnName) ?? Find(field.Name);

    public ColumnProfile Require(string name) =>
        Find(name) ?? throw ColumnNames.Absent(first.Header, name, $"'{Name}'");

    public NumberColumn NumbersOf(ColumnProfile column, bool ofDates)
    {
        DateOrder? dates = ofDates || column.Content == Content.Dates ? DateOrderOf(column, ofDates) : null;
        char? mark = options.DecimalMark ?? column.DecimalMark ?? MarkOfOtherColumns();
        bool commasMayBeMarks =
            form.Delimiter is not (',' or null) || (mark is null && Profiles.Any(other => other.DecimalMark == ','));
        return new NumberColumn(mark, assumePoint: !commasMayBeMarks, dates, options.Missing);
    }

    public void Dispose() => file.Dispose();

    private static bool IsFault(Exception error) =>
        error is InvalidDataException or System.Text.DecoderFallbackException;

    private static FairLinearException Refusal(string name, Exception error)
    {
        string cause =
            error is InvalidDataException ? error.Message : "it is not in the encoding that --encoding names.";
        return new FairLinearException($"Cannot read '{name}': {cause}", error);
    }

    private DateOrder DateOrderOf(ColumnProfile column, bool expected)
    {
        if (options.Dates is { } given)
            return given;

        // A model from C# may not say that its numbers are days, so the user may.
        if (!expected)
        {
            throw new FairLinearException(
                $"In '{Name}', {column.Name} holds dates, and the model has a number there. "
                    + "If that number is days since 1970-01-01, say so by giving --dates."
            );
        }

        return column.Order
            ?? throw new FairLinearException(
                $"In '{Name}', dates of {column.Name} such as {CellText.Quote(column.Spellings[0])} "
                    + "could have the day or the month first. Say which with --dates dmy or --dates mdy."
            );
    }

    /// <summary>One program wrote the file, so other columns speak for a column that proves nothing itself.</summary>
    private char? MarkOfOtherColumns()
    {
        char[] marks = [.. Profiles.Select(column => column.DecimalMark).OfType<char>().Distinct()];
        return marks is [char only] ? only : null;
    }

    private long LastLine()
    {
        using Table table = OpenTable();
        long last = 0;
        while (Read(table))
            last = table.Line;
        return last;
    }

    private ColumnProfile ProfileOf(int j) =>
        _profiles[j] ??= new ColumnProfile(first.Header[j], j, first.Cells[j], first.Typed[j], options.Missing);
}
