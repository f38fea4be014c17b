using System.Text.RegularExpressions;

namespace FairLinear.Cli.Cells;

/// <summary>Places a column's two-digit years, as the shortest run of years that holds them all.</summary>
internal static partial class Century
{
    // Long loans end this far ahead, and few records are of nothing later than this long ago.
    private const int FurthestAhead = 40;
    private const int FurthestBack = 90;

    // A run that is only this much shorter than another does not speak against it.
    private const int AboutAsShort = 20;

    /// <summary>The year that ends in these two digits, among the hundred up to <paramref name="lastYear"/>.</summary>
    public static int WholeYear(int shortYear, int lastYear) => lastYear - ((lastYear - shortYear) % 100);

    /// <summary>The latest year that two digits stand for, or null if two readings are plausible.</summary>
    /// <param name="shortYears">From 0 to 99.</param>
    /// <param name="column">Its name may say whether the dates have passed.</param>
    /// <param name="thisYear">The present.</param>
    public static int? LastYear(IEnumerable<int> shortYears, string column, int thisYear)
    {
        int[] past = [.. shortYears.Distinct().Select(year => WholeYear(year, thisYear)).Order()];
        var (first, last) = ShortestRun(past);
        bool isAllPast = last == past[^1];
        bool mayBeAhead = last + 100 <= thisYear + FurthestAhead && !OfThePast().IsMatch(column);

        if (mayBeAhead)
        {
            bool holdsThePresent = first + 100 <= thisYear && last < thisYear - FurthestBack;
            return holdsThePresent || OfTheFuture().IsMatch(column) ? ((first + last) / 2) + 150 : null;
        }

        if (isAllPast)
            return OfTheFuture().IsMatch(column) ? Math.Min(first + 99, thisYear + FurthestAhead) : thisYear;

        return past[^1] - past[0] > last - first + AboutAsShort && !OfTheFuture().IsMatch(column) ? first + 99 : null;
    }

    /// <summary>The run starts after the widest gap. Of its placings, this is the latest that has passed.</summary>
    private static (int First, int Last) ShortestRun(int[] past)
    {
        var wrapped = past.Zip(past.Skip(1), (last, next) => (First: next - 100, Last: last));
        return wrapped.Prepend((First: past[0], Last: past[^1])).MinBy(run => run.Last - run.First);
    }

    [GeneratedRegex("(?i)born|birth|dob|hire|join|since")]
    private static partial Regex OfThePast();

    [GeneratedRegex("(?i)expir|matur|due|until|retire|renew")]
    private static partial Regex OfTheFuture();
}
