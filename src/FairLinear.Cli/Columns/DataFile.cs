namespace FairLinear.Cli.Columns;

/// <summary>A file whose form is known and whose first rows have been looked at.</summary>
internal sealed class DataFile : IDisposable
{
    private const int RowsSampled = 5000;
    private const int CharactersSampled = 8 << 20;

    private readonly InputFile _file;
    private readonly TableForm _form;
    private readonly string[] _header;
    private readonly List<string>[] _sample;
    private readonly bool[] _typed;
    private readonly ColumnProfile?[] _profiles;
    private readonly bool _totalIsAValue;
    private long? _lastLine;

    private DataFile(InputFile file, ReadingOptions options, IReadOnlyCollection<string> wanted, Terminal terminal)
    {
        (_file, Options, Terminal) = (file, options, terminal);
        _form = TableForm.Detect(file, options, wanted, terminal.Notes);
        using var table = new Table(_form);
        _header = table.Header;
        (_sample, _typed, _profiles) = (
            [.. _header.Select(_ => new List<string>())],
            new bool[_header.Length],
            new ColumnProfile?[_header.Length]
        );
        if (_form.HeaderRow > 0)
            terminal.Notes.Add(
                $"The header is on {table.Unit} {table.HeaderLine}, and what stands above it was passed over."
            );

        var (totals, lastIsTotal) = (0, false);
        for (
            long rows = 0, size = 0;
            rows < RowsSampled && size < CharactersSampled && !(SampleIsWhole = !table.Read());
            rows++
        )
        {
            totals += table.LooksLikeTotals ? 1 : 0;
            lastIsTotal = table.LooksLikeTotals;
            for (int j = 0; j < _header.Length; j++)
            {
                _sample[j].Add(CellText.Trim(table.Cell(j)).ToString());
                _typed[j] |= table.IsNumber(j);
                size += 16 + _sample[j][^1].Length;
            }
        }

        _totalIsAValue = totals > 1;
        if (totals == 1 && lastIsTotal && _sample[0].Count > 1)
            Array.ForEach(_sample, cells => cells.RemoveAt(cells.Count - 1));
    }

    public string Name => _file.Name;

    public ReadingOptions Options { get; }

    public Terminal Terminal { get; }

    public bool SampleIsWhole { get; }

    public bool HasRows => _sample[0].Count > 0;

    public IEnumerable<ColumnProfile> Profiles => Enumerable.Range(0, _header.Length).Select(ProfileOf);

    public static DataFile Open(
        string path,
        ReadingOptions options,
        IReadOnlyCollection<string> wanted,
        Terminal terminal
    )
    {
        var file = new InputFile(path, terminal.Input);
        try
        {
            return new DataFile(file, options, wanted, terminal);
        }
        catch (Exception error) when (IsFault(error))
        {
            file.Dispose();
            throw Refusal(file.Name, error);
        }
    }

    public Table OpenTable() => new(_form);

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
    public bool HoldsTotals(Table table) =>
        table.LooksLikeTotals && !_totalIsAValue && table.Line == (_lastLine ??= LastLine());

    public string Sha256() => _file.Sha256();

    public ColumnProfile? Find(string name) =>
        ColumnNames.Find(_header, name, $"'{Name}'") is { } index ? ProfileOf(index) : null;

    public ColumnProfile Require(string name) => Find(name) ?? throw ColumnNames.Absent(_header, name, $"'{Name}'");

    public NumberColumn NumbersOf(ColumnProfile column, bool ofDates)
    {
        // A model from C# does not say that its numbers are days, so the user may.
        if (column.Content == Content.Dates && !ofDates && Options.Dates is null)
            throw new FairLinearException(
                $"In '{Name}', {column.Name} holds dates, and the model has a number there. If that number is days since 1970-01-01, say so by giving --dates."
            );
        DateOrder? dates =
            !ofDates && column.Content != Content.Dates
                ? null
                : Options.Dates
                    ?? column.Order
                    ?? throw new FairLinearException(
                        $"In '{Name}', dates of {column.Name} such as {CellText.Quote(column.Spellings[0])} could have the day or the month first. Say which with --dates dmy or --dates mdy."
                    );

        // One program wrote the file, so other columns speak for a column that proves nothing itself.
        char? mark = Options.DecimalMark
            ?? column.DecimalMark
            ?? (Profiles.Select(p => p.DecimalMark).OfType<char>().Distinct().ToList() is [char only] ? only : null);
        return new NumberColumn(
            mark,
            assumePoint: _form.Delimiter is ',' or null && Profiles.All(p => mark is not null || p.DecimalMark != ','),
            dates,
            Options.Missing
        );
    }

    public void Dispose() => _file.Dispose();

    private long LastLine()
    {
        using Table table = OpenTable();
        long last = 0;
        while (Read(table))
            last = table.Line;
        return last;
    }

    private static bool IsFault(Exception error) =>
        error is InvalidDataException or System.Text.DecoderFallbackException;

    private static FairLinearException Refusal(string name, Exception error) =>
        new(
            $"Cannot read '{name}': {(error is InvalidDataException ? error.Message : "it is not in the encoding that --encoding names.")}",
            error
        );

    private ColumnProfile ProfileOf(int j) =>
        _profiles[j] ??= new ColumnProfile(_header[j], j, _sample[j], _typed[j], Options.Missing);
}
