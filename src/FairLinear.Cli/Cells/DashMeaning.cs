namespace FairLinear.Cli.Cells;

/// <summary>
/// Decides what a dash among a column's numbers means. An accounting format writes 0 as a dash, and people write a dash
/// for a value that they lack.
/// </summary>
/// <param name="Given">Whether a dash is 0, if the user or a saved model has said so.</param>
/// <param name="AmongZeros">Whether the column also has zeros in digits, which an accounting format never does.</param>
/// <param name="AmongMoney">Whether the column's numbers have currencies, brackets or thousands separators.</param>
internal sealed record DashMeaning(bool? Given, bool AmongZeros, bool AmongMoney)
{
    public static bool IsDash(ReadOnlySpan<char> trimmed) => trimmed is "-" or "–" or "—" or "−";

    /// <summary>
    /// Whether this dash is 0, or null if the dash could as well be a missing value. An accounting format pads its dash
    /// with spaces to line up with the digits, so padding speaks for 0.
    /// </summary>
    public bool? IsZero(ReadOnlySpan<char> untrimmed)
    {
        if (Given is not null || AmongZeros)
            return Given ?? false;

        bool isPadded = untrimmed is [' ' or '\u00A0', .., ' ' or '\u00A0'];
        bool isWidelyPadded = isPadded && untrimmed is [.., ' ' or '\u00A0', _];
        if (AmongMoney)
            return isPadded ? true : null;

        return isWidelyPadded;
    }
}
