namespace FairLinear;

/// <summary>What counts as a number of people in one row.</summary>
internal static class Headcount
{
    /// <summary>The most people in one row, so that a group's total stays a number that files can hold.</summary>
    public const double Most = 1e10;

    public const string Rule = "A count must be a whole number, from 0 to ten billion.";

    public static bool IsValid(double count) => count is >= 0 and <= Most && double.IsInteger(count);

    /// <summary>How many people a row that is left out stood for. A faulty count is no reason to refuse such a row, and counts as 1.</summary>
    public static long OfLeftOut(double count) => IsValid(count) ? (long)count : 1;
}
