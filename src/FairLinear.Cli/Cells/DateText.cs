using System.Globalization;
using System.Text.RegularExpressions;

namespace FairLinear.Cli.Cells;

/// <summary>The order of three numbers that are a date.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>What a date's own text may leave open.</summary>
/// <param name="Order">The order of its numbers.</param>
/// <param name="LastYear">The latest year that two digits can stand for. Without it, they are no year.</param>
internal sealed record DateStyle(DateOrder Order, int? LastYear)
{
    /// <summary>For trying an order before the century is known. It makes 00 a leap year.</summary>
    public static DateStyle Trial(DateOrder order) => new(order, 2049);
}

/// <summary>A date in one of its usual spellings, taken apart.</summary>
internal sealed partial class DateText
{
    // A form names its parts y, m and d. Where only the order tells which is which, they are a, b and c.
    private const string YearFirst = @"(?<y>[0-9]{4})[-/.](?<m>[0-9]{1,2}|[A-Za-z]{3})[-/.](?<d>[0-9]{1,2})";
    private const string Dotted = @"(?<d>[0-9]{1,2})\.(?<m>[0-9]{1,2})\.(?<y>[0-9]{4})";
    private const string Numbers = @"(?<a>[0-9]{1,2})[-/.](?<b>[0-9]{1,2})[-/.](?<c>[0-9]{4}|[0-9]{2})";
    private const string DayThenName = $"(?<d>[0-9]{{1,2}})[-/. ]*{Month}[-/., ]*{Year}";
    private const string NameThenDay = $"{Month}[-/. ]+(?<d>[0-9]{{1,2}})[-/, ]+{Year}";
    private const string Month = "(?<m>[A-Za-z]{3,9})";
    private const string Year = "'?(?<y>[0-9]{4}|[0-9]{2})";

    // SAS puts a colon before the time.
    private const string Time = "([T :](?<time>.*))?";

    private const DateTimeStyles AsUniversal = DateTimeStyles.AdjustToUniversal | DateTimeStyles.AssumeUniversal;

    private static readonly string[] MonthNames = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    private readonly GroupCollection _parts;

    private DateText(GroupCollection parts) => _parts = parts;

    public bool DependsOnOrder => _parts["a"].Success;

    public static DateText? Parse(string trimmed) =>
        Form().Match(trimmed) is { Success: true } match ? new(match.Groups) : null;

    /// <summary>Such as Apr-20, whose number could be a day or a year.</summary>
    public static bool IsMonth(string trimmed) =>
        trimmed is [_, _, _, '-' or ' ', >= '0' and <= '9', ..]
        && Parse($"1-{trimmed}")?.IsReadIn(DateOrder.Dmy) == true;

    /// <summary>The year, if it has only two digits.</summary>
    public int? ShortYear(DateOrder order) => Parts(order).Year is { Length: 2 } year ? NumberOf(year) : null;

    /// <summary>Whether there is such a date. The century decides that only for 29 February 00.</summary>
    public bool IsReadIn(DateOrder order) => Days(DateStyle.Trial(order)) is not null;

    /// <summary>Days since 1970-01-01, or null if there is no such date.</summary>
    public double? Days(DateStyle style)
    {
        var (yearText, monthText, dayText) = Parts(style.Order);
        int? year = yearText.Length switch
        {
            2 when style.LastYear is { } last => Century.WholeYear(NumberOf(yearText), last),
            4 => NumberOf(yearText),
            _ => null,
        };
        int month = char.IsAsciiDigit(monthText[0])
            ? NumberOf(monthText)
            : 1 + Array.FindIndex(MonthNames, name => name.StartsWith(monthText, StringComparison.OrdinalIgnoreCase));
        int day = NumberOf(dayText);
        if (year is not > 0 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year.Value, month))
            return null;

        var date = new DateTime(year.Value, month, day);
        string time = OraclesTime().Replace(_parts["time"].Value, "$1:$2:");
        bool isRead =
            time == ""
            || DateTime.TryParse($"{date:yyyy-MM-dd} {time}", CultureInfo.InvariantCulture, AsUniversal, out date);
        return isRead ? (date - DateTime.UnixEpoch).TotalDays : null;
    }

    private (string Year, string Month, string Day) Parts(DateOrder order)
    {
        var (year, month, day) = order switch
        {
            _ when !DependsOnOrder => ("y", "m", "d"),
            DateOrder.Dmy => ("c", "b", "a"),
            DateOrder.Mdy => ("c", "a", "b"),
            _ => ("a", "b", "c"),
        };
        return (_parts[year].Value, _parts[month].Value, _parts[day].Value);
    }

    private static int NumberOf(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        $"^({YearFirst}|{Dotted}|{Numbers}|{DayThenName}|{NameThenDay}){Time}$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Form();

    [GeneratedRegex(@"^([0-9]{2})\.([0-9]{2})\.")]
    private static partial Regex OraclesTime();
}
