namespace FairLinear;

/// <summary>Sizes past which input is refused before the memory is taken. docs/limits.md lists them.</summary>
internal static class Limits
{
    public const int Features = 2_000;
    public const int Sensitive = 16;
    public const int Levels = 1_000;
    public const int Columns = 4_000;
    public const int Groups = 20_000;

    /// <summary>Of one group's quantile map.</summary>
    public const int Knots = 257;

    /// <summary>Groups times columns squared: 2 GiB of co-moments.</summary>
    public const long Comoments = 1L << 28;

    /// <summary>The largest size of a value or a weight, so that weighted sums of squares stay finite.</summary>
    public const double Magnitude = 1e90;

    public static void CheckSize(int groups, int columns)
    {
        if (groups > Groups)
            throw new FairLinearException(
                $"There are more than {Groups} groups, which is the limit. Is a sensitive member an identifier, or a number that should be cut into bands?"
            );
        if (columns > Columns)
            throw new FairLinearException(
                $"The features, their levels and their missing values need more than {Columns} columns, which is the limit. Leave some out."
            );
        if ((long)groups * columns * columns > Comoments)
            throw new FairLinearException(
                $"{groups} groups with {columns} columns need more than 2 GiB of co-moments, which is the limit. Use fewer groups, features or levels."
            );
    }

    public static void CheckLevels(string feature, int levels)
    {
        if (levels > Levels)
            throw new FairLinearException(
                $"{feature} has more than {Levels} levels, which is the limit. If it is an identifier, leave it out; otherwise merge its rare levels."
            );
    }
}
