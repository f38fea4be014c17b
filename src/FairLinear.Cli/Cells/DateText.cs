using System.Globalization;
using System.Text.RegularExpressions;

namespace FairLinear.Cli.Cells;

internal enum DateOrder
{
    Dmy,
    Mdy,
}

/// <summary>Dates in their usual spellings, as days since 1970-01-01.</summary>
internal static partial class DateText
{
    private const string YearFirst = @"(?<yearFirst>[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2})";
    private const string Dotted = @"(?<dotted>[0-9]{1,2}\.[0-9]{1,2}\.[0-9]{4})";
    private const string YearLast = @"[0-9]{1,2}[-/.][0-9]{1,2}[-/.]([0-9]{4}|[0-9]{2})";
    private const string DayThenName = @"[0-9]{1,2}[- ][A-Za-z]{3,9}[- ,]+[0-9]{2,4}";
    private const string NameThenDay = @"[A-Za-z]{3,9} [0-9]{1,2},? [0-9]{4}";
    private const string Time = @"([T ].*)?";
    private const DateTimeStyles AsUniversal = DateTimeStyles.AdjustToUniversal | DateTimeStyles.AssumeUniversal;

    private static readonly CultureInfo DayFirst = new("", useUserOverride: false)
    {
        DateTimeFormat = { ShortDatePattern = "dd/MM/yyyy", MonthDayPattern = "dd MMMM" },
    };

    public static double? Days(string trimmed, DateOrder order)
    {
        Match match = Form().Match(trimmed);
        if (!match.Success)
            return null;
        bool dayFirst =
            match.Groups["dotted"].Success || (order == DateOrder.Dmy && !match.Groups["yearFirst"].Success);
        CultureInfo culture = dayFirst ? DayFirst : CultureInfo.InvariantCulture;
        return DateTime.TryParse(trimmed, culture, AsUniversal, out DateTime date)
            ? (date - DateTime.UnixEpoch).TotalDays
            : null;
    }

    // The framework's parser also takes "1.5" and "May" for dates, so the shape is checked first.
    [GeneratedRegex(
        $"^({YearFirst}|{Dotted}|{YearLast}|{DayThenName}|{NameThenDay}){Time}$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Form();
}
