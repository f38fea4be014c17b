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
    private static readonly CultureInfo DayFirst = new("", useUserOverride: false)
    {
        DateTimeFormat = { ShortDatePattern = "dd/MM/yyyy", MonthDayPattern = "dd MMMM" },
    };

    public static double? Days(string trimmed, DateOrder order)
    {
        Match match = Form().Match(trimmed);
        bool dayFirst =
            match.Groups["dotted"].Success || (order == DateOrder.Dmy && !match.Groups["yearFirst"].Success);
        return
            match.Success
            && DateTime.TryParse(
                trimmed,
                dayFirst ? DayFirst : CultureInfo.InvariantCulture,
                DateTimeStyles.AdjustToUniversal | DateTimeStyles.AssumeUniversal,
                out DateTime date
            )
            ? (date - DateTime.UnixEpoch).TotalDays
            : null;
    }

    // The framework's parser also takes "1.5" and "May" for dates, so the shape is checked first.
    [GeneratedRegex(
        @"^((?<yearFirst>[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2})|(?<dotted>[0-9]{1,2}\.[0-9]{1,2}\.[0-9]{4})|[0-9]{1,2}[-/.][0-9]{1,2}[-/.]([0-9]{4}|[0-9]{2})|[0-9]{1,2}[- ][A-Za-z]{3,9}[- ,]+[0-9]{2,4}|[A-Za-z]{3,9} [0-9]{1,2},? [0-9]{4})([T ].*)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Form();
}
