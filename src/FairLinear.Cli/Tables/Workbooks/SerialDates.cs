using ExcelDataReader;

namespace FairLinear.Cli.Tables;

/// <summary>A workbook stores a date as a number of days, and only the cell's format says that it is one.</summary>
/// <param name="countsFrom1904">Whether the workbook counts days from 1904, as old Macs did.</param>
internal sealed class SerialDates(bool countsFrom1904)
{
    private const int DaysFrom1900To1904 = 1462;

    // Excel counts a 29 February 1900 that never was, so its days before this one are a day late.
    private const int FirstTrueDay = 60;
    private const int DayAfter9999 = 2_958_466;

    private static readonly DateTime FirstDayOf1904 = new(1904, 1, 1);

    /// <summary>The day that a time without a date is given, in either system of dates.</summary>
    public static DateTime DayOfTimes { get; } = new(1899, 12, 31);

    public object? ValueOf(IExcelDataReader sheet, int column)
    {
        object? value = sheet.GetValue(column);
        if (value is double serial && IsALocalDateFormat(sheet, column))
            value = DateOf(serial) ?? value;
        bool isATime = countsFrom1904 && value is DateTime date && date.Date == FirstDayOf1904;
        return isATime ? DayOfTimes + ((DateTime)value!).TimeOfDay : value;
    }

    /// <summary>The built-in formats of Chinese, Japanese, Korean and Thai dates and times, which ExcelDataReader 3.6 does not know.</summary>
    private static bool IsALocalDateFormat(IExcelDataReader sheet, int column) =>
        sheet.GetNumberFormatIndex(column) is (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81 and not 79)
        && string.IsNullOrEmpty(sheet.GetNumberFormatString(column));

    private DateTime? DateOf(double serial)
    {
        double days = countsFrom1904 ? serial + DaysFrom1900To1904 : serial;
        if (days is not (>= 0 and < DayAfter9999))
            return null;
        return DateTime.FromOADate(days < FirstTrueDay ? days + 1 : days);
    }
}
