namespace FairLinear;

/// <summary>Sizes past which input is refused before the memory is taken. docs/limits.md lists them.</summary>
internal static class Limits
{
    public const int Features = 2_000;
    public const int Sensitive = 16;
    public const int Levels = 1_000;
    public const int Columns = 4_000;
    public const int Groups = 20_000;

    /// <summary>The entries of a model's metadata.</summary>
    public const int Metadata = 1_000;

    /// <summary>The knots of one group's quantile map.</summary>
    public const int Knots = 257;

    /// <summary>Groups times columns squared: 2 GiB of co-moments.</summary>
    public const long Comoments = 1L << 28;

    /// <summary>The largest size of a value or a weight, so that weighted sums of squares stay finite.</summary>
    public const double Magnitude = 1e90;

    public const string WhyNoLarger =
        "Sizes above 1E+90 are not supported, because sums of their squares could overflow. Use a larger unit.";

    /// <summary>Whether a number is finite, and still past <see cref="Magnitude"/>.</summary>
    public static bool IsTooLarge(double value) => Math.Abs(value) is > Magnitude and <= double.MaxValue;

    public static void CheckSize(int groups, int columns)
    {
        if (groups > Groups)
        {
            throw Exceeded(
                Groups,
                $"There are more than {Groups} groups, which is the limit.",
                "Is a sensitive member an identifier, or a number that should be cut into bands?"
            );
        }

        if (columns > Columns)
        {
            throw Exceeded(
                Columns,
                $"The features' levels, knots, bands, pairs and missing values need more than {Columns} columns, "
                    + "which is the limit.",
                "Leave some features out, or ask for fewer curves or pairs."
            );
        }

        if ((long)groups * columns * columns > Comoments)
        {
            throw Exceeded(
                Comoments,
                $"{groups} groups with {columns} columns need more than 2 GiB of co-moments, which is the limit.",
                "Use fewer groups, features or levels."
            );
        }
    }

    public static void CheckFields(int features, int sensitive)
    {
        if (features > Features)
            throw Exceeded(Features, $"There are {features} features, and the limit is {Features}.", "Leave some out.");
        if (sensitive > Sensitive)
        {
            throw Exceeded(
                Sensitive,
                $"There are {sensitive} sensitive fields, and the limit is {Sensitive}.",
                "Leave some out."
            );
        }
    }

    public static void CheckLevels(string feature, int levels)
    {
        if (levels <= Levels)
            return;
        string cause = $"{feature} has more than {Levels} levels, which is the limit.";
        string advice = "If it is an identifier, leave it out; otherwise merge its rare levels.";
        throw new FairLinearException(
            new FairLinearNotice(NoticeCode.TooManyLevels, [feature], cause, advice) { Value = Levels }
        );
    }

    private static FairLinearException Exceeded(long limit, string cause, string advice = "") =>
        new(new FairLinearNotice(NoticeCode.TooLarge, [], cause, advice) { Value = limit });
}
