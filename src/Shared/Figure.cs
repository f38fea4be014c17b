using System.Globalization;

namespace FairLinear;

/// <summary>Numbers for people, the same in every culture. Files and JSON keep full precision.</summary>
internal static class Figure
{
    public const string Undefined = "undefined";

    // A figure this much smaller than the one beside it is that one's rounding error.
    private const double Negligible = 1e-10;

    /// <summary>Three significant digits, or all those before the point. Rounding error beside a larger figure is 0.</summary>
    public static string Of(double? value, double beside = 0, int digits = 3)
    {
        if (value is not { } x)
            return Undefined;
        if (x == 0 || Math.Abs(x) <= Negligible * Math.Abs(beside))
            return "0";

        int magnitude = (int)Math.Floor(Math.Log10(Math.Abs(x)));
        int decimals = Math.Max(digits - 1 - magnitude, 0);
        return Format(x, magnitude is < -6 or > 12 ? "0.00e0" : $"N{decimals}");
    }

    /// <summary>A setting, as it was given.</summary>
    public static string Exact(double value) => Format(value, "R");

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Score(double? value) => Of(value, digits: 4);

    public static string Ratio(double? value) => value is { } x ? WithoutNegativeZero(x, "0.000") : Undefined;

    public static string Percent(double share, string format = "0.0") =>
        double.IsFinite(share) ? WithoutNegativeZero(100 * share, format) + "%" : Undefined;

    /// <summary>"1.2 to 3.4", or empty where there is no interval.</summary>
    public static string Interval(Estimate? estimate, Func<double?, string>? format = null)
    {
        format ??= end => Of(end);
        return estimate is { Low: { } low, High: { } high } ? $"{format(low)} to {format(high)}" : "";
    }

    private static string WithoutNegativeZero(double value, string format) =>
        Format(value, $"{format};-{format};{format}");

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
