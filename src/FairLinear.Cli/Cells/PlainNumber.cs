using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Cells;

/// <summary>A cell of digits, with at most a minus sign and one point or comma. Its column says whether that is a decimal mark.</summary>
/// <param name="Value">The number if it is, or NaN for any other cell.</param>
/// <param name="Mark">The point or the comma, or 0.</param>
internal readonly record struct PlainNumber(double Value, char Mark)
{
    private const int MostExactDigits = 15;

    public static PlainNumber None => new(double.NaN, '\0');

    public bool IsNone => double.IsNaN(Value);

    private static ReadOnlySpan<double> Powers =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Up to 15 digits and their power of ten are exact doubles, so one division rounds correctly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PlainNumber Of(ReadOnlySpan<char> cell)
    {
        if (cell.Length is 0 or > MostExactDigits)
            return None;

        // The sign takes no branch, since it cannot be predicted.
        int start = Unsafe.BitCast<bool, byte>(cell[0] == '-');
        long digits = 0;
        int point = ReadDigits(cell, start, ref digits);
        if (point == cell.Length)
            return point > start ? new((1 - (2 * start)) * digits, '\0') : None;

        bool isNumber =
            cell[point] is '.' or ','
            && ReadDigits(cell, point + 1, ref digits) == cell.Length
            && cell.Length > start + 1;
        return isNumber ? new((1 - (2 * start)) * digits / Powers[cell.Length - 1 - point], cell[point]) : None;
    }

    /// <summary>Appends a run of digits to a number, and returns where the run ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadDigits(ReadOnlySpan<char> cell, int at, ref long digits)
    {
        for (; (uint)at < (uint)cell.Length && char.IsAsciiDigit(cell[at]); at++)
            digits = (digits * 10) + (cell[at] - '0');
        return at;
    }
}
