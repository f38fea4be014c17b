using System.Globalization;
using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Cells;

/// <summary>Reads one column's cells as numbers. A missing value is NaN; anything else that is not a number is a <see cref="FormatException"/>.</summary>
/// <param name="mark">The decimal mark, or null when the file has not shown it.</param>
/// <param name="assumePoint">
/// Whether a point is taken for the decimal mark when none is known, as in a comma-separated file.
/// </param>
/// <param name="missing">The user's own codes for a missing value.</param>
internal sealed class NumberColumn(char? mark, bool assumePoint, MissingCodes missing)
{
    private const char NoMark = '\uffff';

    private readonly char _plainMark = mark ?? (assumePoint ? '.' : NoMark);
    private readonly bool _hasCodes = missing.Texts.Length > 0;
    private string? _currency;
    private double _largestThatTellsNothing = -1;

    /// <summary>Set for a column of dates.</summary>
    public DateStyle? Dates { get; init; }

    /// <summary>Set for a column of two labels.</summary>
    public OutcomeLabels? Outcomes { get; init; }

    /// <summary>For durations that are converted, how many of the file's units make a second, and how many of the model's.</summary>
    public (int InFile, int Wanted)? Units { get; init; }

    /// <summary>What a dash means here. This is worked out at the first dash, because most columns have none.</summary>
    public Lazy<DashMeaning> Dashes { get; init; } = new(new DashMeaning(null, AmongZeros: false, AmongMoney: false));

    /// <summary>Whether the column is a feature, for which a refusal can suggest --categorical.</summary>
    public bool IsFeature { get; init; }

    /// <summary>Whether the column has numbers other than 0 and 1. If so, a cell such as N is not read as "no".</summary>
    public bool HoldsAmounts { get; init; }

    /// <summary>Whether a workbook shows the numbers as percentages.</summary>
    public bool ShowsPercentages { get; init; }

    public bool SawPercent { get; private set; }

    public bool SawLargeBare { get; private set; }

    public bool SawDashAsZero { get; private set; }

    public bool SawDashAsMissing { get; private set; }

    /// <summary>The first of a spreadsheet's error values.</summary>
    public string? Error { get; private set; }

    private string OrLabels => IsFeature ? " If the column holds labels, name it with --categorical." : "";

    private bool HoldsNumbers => Dates is null && Outcomes is null;

    /// <summary>
    /// Whether a number that another thread has parsed can be used without <see cref="Read"/>. That is so if reading
    /// the cell would give the same value, and would change none of the Saw properties.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TakesAsItIs(in PlainNumber plain) =>
        Math.Abs(plain.Value) <= _largestThatTellsNothing
        && HasItsMark(plain)
        && !(_hasCodes && missing.Has(plain.Value));

    /// <param name="cell">The cell's text.</param>
    /// <param name="typed">Whether the file itself stores a number there, which is then written with a point.</param>
    public double Read(ReadOnlySpan<char> cell, bool typed)
    {
        PlainNumber plain = typed ? PlainNumber.None : PlainNumber.Of(cell);
        double value = HoldsNumbers && !plain.IsNone && HasItsMark(plain) ? plain.Value : ReadAny(cell, typed);
        if (_hasCodes && HoldsNumbers && missing.Takes(value))
            return double.NaN;

        // A bare number has no percent sign. Beside 4.6%, a bare 3 may be 3% or 300%, but a bare 0.3 can only be a
        // share.
        SawLargeBare |= Math.Abs(value) > 1 && !(SawPercent && cell.ContainsAny('%', '％'));
        if (SawPercent && SawLargeBare)
        {
            _largestThatTellsNothing = -1;
            throw new FormatException(
                "mixes percentages and bare numbers above 1 in one column. Write them all one way."
            );
        }

        if (HoldsNumbers)
            _largestThatTellsNothing = SawLargeBare ? double.PositiveInfinity : 1;
        return Units is var (inFile, wanted) ? Converted(value, inFile, wanted) : value;
    }

    /// <summary>One unit is a whole multiple of the other, so one operation converts, and rounds once.</summary>
    private static double Converted(double duration, int inFile, int wanted) =>
        wanted >= inFile ? duration * (wanted / inFile) : duration / (inFile / wanted);

    private bool HasItsMark(in PlainNumber plain) => plain.Mark == _plainMark || plain.Mark == 0;

    private double ReadAny(ReadOnlySpan<char> untrimmed, bool typed)
    {
        ReadOnlySpan<char> cell = CellText.Trim(untrimmed);
        if (_hasCodes && missing.Takes(cell.ToString()))
            return double.NaN;
        if (DashMeaning.IsDash(cell) && HoldsNumbers)
            return ReadDash(untrimmed);
        if (CellText.IsMissing(cell) && Outcomes?.Has(cell.ToString()) != true)
        {
            Error ??= CellText.IsError(cell) ? cell.ToString() : null;
            return double.NaN;
        }

        if (Outcomes is not null)
            return Outcomes.Read(cell.ToString());

        return Dates is null ? ReadNumber(cell, typed) : ReadDate(cell.ToString(), Dates);
    }

    private double ReadDash(ReadOnlySpan<char> untrimmed)
    {
        bool isZero = Dashes.Value.IsZero(untrimmed)
            ?? throw new FormatException(
                "could be an accounting format's zero, or missing. Say which with --dash zero or --dash missing."
            );
        SawDashAsZero |= isZero;
        SawDashAsMissing |= !isZero;
        return isZero ? 0 : double.NaN;
    }

    private static double ReadDate(string text, DateStyle style)
    {
        DateText? date = DateText.Parse(text);
        if (style.LastYear is null && date?.ShortYear(style.Order) is not null)
        {
            throw new FormatException(
                "has a two-digit year, unlike the others. Say how late one can be with --last-year."
            );
        }

        return date?.Days(style) ?? throw NotADate();
    }

    private double ReadNumber(ReadOnlySpan<char> cell, bool typed)
    {
        bool hasPoint = typed || _plainMark == '.';
        if (hasPoint && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain))
            return Finite(plain);

        string text = cell.ToString();
        if (!HoldsAmounts && CellText.AsExpectedTruth(text) is { } truth)
            return truth ? 1 : 0;
        NumberText number = NumberText.Parse(text) ?? throw NotANumber();
        SawPercent |= cell.ContainsAny('%', '％');
        SawDashAsZero |= number.IsDash;
        RequireOneCurrency(number.Currency);
        return Finite(number.Read(MarkFor(number)) ?? throw OtherMark());
    }

    private void RequireOneCurrency(string currency)
    {
        if (currency == "")
            return;
        _currency ??= currency;
        if (currency != _currency)
        {
            throw new FormatException(
                $"is in another currency than the {_currency} before it. Convert the column to one."
            );
        }
    }

    private char MarkFor(NumberText number)
    {
        if (mark is { } known)
            return known;
        if (number.IsAmbiguous || (assumePoint && number.ProvenMark == ','))
        {
            throw new FormatException(
                "could have a decimal mark or a thousands separator. Say which with --decimal point or --decimal comma."
                    + OrLabels
            );
        }

        return number.ProvenMark ?? '.';
    }

    private FormatException OtherMark()
    {
        string name = NumberText.NameOf(mark);
        return new(
            $"is not a number with a decimal {name}, as the others are. Correct it, or set --decimal.{OrLabels}"
        );
    }

    private static FormatException NotADate() =>
        new("is not a date like the others. Correct it, or set the order of day and month with --dates.");

    private FormatException NotANumber() =>
        new(
            IsFeature
                ? "is not a number. Correct it, name it with --missing, or read the column with --categorical."
                : "is not a number. Correct it, or name it with --missing."
        );

    private static double Finite(double value) =>
        double.IsFinite(value)
            ? value
            : throw new FormatException("is not a finite number. Correct it, or name it with --missing.");
}
