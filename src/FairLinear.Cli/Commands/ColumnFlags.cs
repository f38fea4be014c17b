using System.CommandLine;

namespace FairLinear.Cli.Commands;

/// <summary>The flags that give columns their roles.</summary>
internal static class ColumnFlags
{
    public static readonly Option<string> Score = Flag.Of<string>(
        "--score",
        "COLUMN",
        "Take these scores, from any model, and fit nothing."
    );

    private static readonly Option<string[]> Sensitive = Flag.Of<string[]>(
        "--sensitive",
        "A[,B]",
        "The protected attributes. Their combinations are the groups."
    );
    public static readonly Option<string> Target = Flag.Of<string>("--target", "Y", "The column to predict.");
    private static readonly Option<string[]> Features = Flag.Of<string[]>(
        "--features",
        "X1,X2",
        "The features. Without it, every other usable column is one."
    );
    private static readonly Option<string[]> Categorical = Flag.Of<string[]>(
        "--categorical",
        "C1,C2",
        "Features whose numbers are codes, not amounts."
    );
    private static readonly Option<string[]> Exclude = Flag.Of<string[]>(
        "--exclude",
        "X1,X2",
        "Columns that are not features."
    );
    private static readonly Option<string> Weight = Flag.Of<string>(
        "--weight",
        "W",
        "The column of the rows' weights."
    );
    private static readonly Option<string> Exposure = Flag.Of<string>(
        "--exposure",
        "E",
        "The column of the rows' exposures, such as years insured. Scores are for each unit of it."
    );

    public static Option[] ForFeatures =>
        [Features, Categorical, Exclude, ShapeFlags.Curves, ShapeFlags.Increasing, ShapeFlags.Decreasing];

    public static Option[] All =>
        [Sensitive, Target, .. FamilyFlags.All, .. ForFeatures, Weight, Exposure, ShapeFlags.Bands];

    public static ColumnChoice Columns(this ParseResult given, bool needsTarget = true)
    {
        if (given.List(Sensitive) is [])
            throw new FairLinearException("--sensitive is needed: name the column of the protected attribute.");
        if (needsTarget && given.GetValue(Target) is null)
            throw new FairLinearException("--target is needed: name the column to predict.");
        return new ColumnChoice(
            given.List(Sensitive),
            given.GetValue(Target),
            given.GetValue(Score),
            given.GetValue(Weight),
            given.List(Features),
            given.List(Categorical),
            given.List(Exclude),
            given.Shapes()
        )
        {
            Design = given.Design(),
            Exposure = given.GetValue(Exposure),
            Family = given.TargetFamily(),
        };
    }

    public static bool IsSensitive(this ParseResult given, string column) =>
        ColumnNames.Has([.. given.List(Sensitive), .. given.GetValue(Sensitive) ?? []], column);
}
