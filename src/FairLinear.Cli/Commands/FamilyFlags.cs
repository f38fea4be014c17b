using System.CommandLine;

namespace FairLinear.Cli.Commands;

/// <summary>The flags that say what kind of number the target is.</summary>
internal static class FamilyFlags
{
    private static readonly Option<string> Name = Flag.Choice(
        "--family",
        "Score probabilities (logistic), counts (poisson), amounts above 0 (gamma) or amounts that may be 0 (tweedie). "
            + "The default is least squares.",
        "least-squares",
        "logistic",
        "poisson",
        "gamma",
        "tweedie"
    );

    private static readonly Option<double?> Power = Flag.Number(
        "--power",
        "P",
        "Tweedie's power, between 1 and 2, such as 1.5."
    );

    public static Option[] All => [Name, Power];

    public static Family? NamedFamily(this ParseResult given) =>
        given.GetValue(Name) is { } name ? Enum.Parse<Family>(name.Replace("-", ""), ignoreCase: true) : null;

    public static (Family Family, double? Power) TargetFamily(this ParseResult given)
    {
        Family family = given.NamedFamily() ?? Family.LeastSquares;
        if (family != Family.Tweedie)
        {
            given.Forbid("without --family tweedie", Power);
            return (family, null);
        }

        double? power = given.Checked(Power, p => p is > 1 and < 2, "must be above 1 and below 2");
        return (
            family,
            power ?? throw new FairLinearException("--family tweedie needs --power, between 1 and 2, such as 1.5.")
        );
    }

    public static void ForbidForStatistics(ParseResult given)
    {
        if (given.TargetFamily().Family != Family.LeastSquares)
        {
            given.Forbid(
                "with statistics files: each round of a family's fit needs the rows, in one file or one table",
                All
            );
        }
    }
}
