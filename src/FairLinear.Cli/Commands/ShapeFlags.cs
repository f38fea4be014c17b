using System.CommandLine;
using System.Globalization;

namespace FairLinear.Cli.Commands;

/// <summary>The flags for curves, bands, directions and pairs.</summary>
internal static class ShapeFlags
{
    private const string Every = "all";

    public static readonly Option<string[]> Curves = Flag.Of<string[]>(
        "--curves",
        "A,B|all",
        "Numeric features whose effects are curves, and not straight lines. The rows decide their shapes."
    );

    public static readonly Option<string[]> Bands = Flag.Of<string[]>(
        "--bands",
        "A=30,50",
        "Cut a numeric feature or protected attribute into bands that start at these values. It may be repeated."
    );

    public static readonly Option<string[]> Increasing = Flag.Of<string[]>(
        "--increasing",
        "A,B",
        "Numeric features whose larger values may never lower the score."
    );

    public static readonly Option<string[]> Decreasing = Flag.Of<string[]>(
        "--decreasing",
        "A,B",
        "Numeric features whose larger values may never raise the score."
    );

    public static readonly Option<int?> Pairs = Flag.Of<int?>(
        "--pairs",
        "N",
        "Give up to N pairs of features a joint effect. The rows decide which."
    );

    public static ColumnShapes Shapes(this ParseResult given) =>
        new(
            given.CurvesEveryNumber() ? [] : given.List(Curves),
            [.. (given.GetValue(Bands) ?? []).Select(text => ParseBands(text, given))],
            given.List(Increasing),
            given.List(Decreasing)
        );

    public static bool CurvesEveryNumber(this ParseResult given) =>
        given.List(Curves) is [var only] && only.Equals(Every, StringComparison.OrdinalIgnoreCase);

    /// <summary>A protected attribute's edges may come in any order, as they always could. A feature's may not, since that is likely a slip.</summary>
    private static (string, Bands) ParseBands(string text, ParseResult given)
    {
        int equals = text.LastIndexOf('=');
        double[] cuts = [.. text[(equals + 1)..].Split(',').Select(ParseCut)];
        if (equals <= 0 || !cuts.All(double.IsFinite))
            throw new FairLinearException($"--bands {text} is not a column and its cuts, such as age=30,45,60.");

        string column = text[..equals].Trim();
        bool rise = cuts.Zip(cuts.Skip(1), (cut, next) => cut < next).All(rises => rises);
        return rise || given.IsSensitive(column)
            ? (column, new Bands(cuts))
            : throw new FairLinearException(
                $"--bands {text} has edges out of order. Give them in rising order, each once."
            );
    }

    /// <summary>A number, or a date such as 2020-01-31 as days since 1970. Anything else is NaN.</summary>
    private static double ParseCut(string cut)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        if (DateOnly.TryParseExact(cut.Trim(), "yyyy-MM-dd", invariant, DateTimeStyles.None, out DateOnly date))
            return CompilerServices.Days.Of(date);
        return double.TryParse(cut, invariant, out double value) ? value : double.NaN;
    }
}
