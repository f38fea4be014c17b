namespace FairLinear.Cli.Output;

/// <summary>Numbers for people. Files and JSON keep full precision.</summary>
internal static class Figure
{
    public const string Undefined = "undefined";

    /// <summary>Three significant digits, or all those before the point. Rounding error beside a larger figure is 0.</summary>
    public static string Of(double? value, double beside = 0, int digits = 3)
    {
        if (value is not { } x)
            return Undefined;
        if (Math.Abs(x) <= 1e-10 * Math.Abs(beside) || x == 0)
            return "0";
        int magnitude = (int)Math.Floor(Math.Log10(Math.Abs(x)));
        return magnitude is < -6 or > 12 ? $"{x:0.00e0}" : x.ToString($"N{Math.Max(digits - 1 - magnitude, 0)}", null);
    }

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Score(double? value) => Of(value, digits: 4);

    public static string Ratio(double? value) => value is { } x ? $"{x:0.000;-0.000;0.000}" : Undefined;

    public static string Percent(double share, string format = "0.0") =>
        double.IsFinite(share) ? (100 * share).ToString($"{format};-{format};{format}", null) + "%" : Undefined;

    public static string Interval(Estimate? estimate, Func<double?, string>? format = null) =>
        estimate is { Low: { } low, High: { } high } && (format ??= x => Of(x)) is var show
            ? $"{show(low)} to {show(high)}"
            : "";
}
