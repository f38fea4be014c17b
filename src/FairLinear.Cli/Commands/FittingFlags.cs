using System.CommandLine;

namespace FairLinear.Cli.Commands;

/// <summary>The flags that choose the model.</summary>
internal static class FittingFlags
{
    private static readonly Option<double?> Epsilon = Flag.Number(
        "--epsilon",
        "E",
        "The share of the unfairness to keep: 0 (the default) is parity, and 1 is the base model. "
            + "For --method blind it is a share of the variance of the groups' means alone."
    );
    private static readonly Option<string> Method = Flag.Choice(
        "--method",
        "How to be fair. The default is gaussian. The blind ones never read the group when scoring: blind-gaussian keeps "
            + "--epsilon of the unaware model's whole unfairness, and blind bounds only that of the groups' means.",
        [.. MethodTraits.Offered.Select(method => method.AsKeyword())]
    );
    private static readonly Option<double?> Ridge = Flag.Number(
        "--ridge",
        "A",
        "Add A times the sum of the squared slopes to the squared error, or to a family's deviance. "
            + "In scikit-learn's terms, A is Ridge's alpha, 1 / C of LogisticRegression, and the rows' total weight times the alpha of "
            + "PoissonRegressor, GammaRegressor or TweedieRegressor."
    );
    private static readonly Option<double?> Lasso = Flag.Number(
        "--lasso",
        "A",
        "Add A times the sum of the slopes' sizes to half the mean squared error, or to half a family's mean deviance. "
            + "In scikit-learn's terms, A is Lasso's alpha, and 1 / (C times the rows' total weight) of LogisticRegression."
    );
    private static readonly Option<bool> Standardize = Flag.Switch(
        "--standardize",
        "Penalise the slopes of standardised columns."
    );
    private static readonly Option<int?> PoolUnder = Flag.Of<int?>(
        "--pool-under",
        "N",
        "Pool the groups of under N rows into one."
    );
    private static readonly Option<string> Effect = Flag.Choice(
        "--group-effect",
        "How the group enters the base model. The default is free.",
        "free",
        "numeric",
        "none"
    );
    private static readonly Option<bool> NoIntercept = Flag.Switch("--no-intercept", "Fit without an intercept.");

    public static Option[] All =>
        [Epsilon, Method, ShapeFlags.Pairs, Ridge, Lasso, Standardize, PoolUnder, Effect, NoIntercept];

    /// <summary>Those that only a fit of features has.</summary>
    public static Option[] ForTheBaseModel => [ShapeFlags.Pairs, Ridge, Lasso, Standardize, Effect, NoIntercept];

    public static Option[] ForAnUnawareModel => [ShapeFlags.Pairs, Ridge, Lasso, Standardize, PoolUnder, NoIntercept];

    /// <summary>Refuses a blind method, for a reason that follows its flag.</summary>
    public static void ForbidBlind(this ParseResult given, string because)
    {
        if (MethodOf(given).IsBlind())
            throw new FairLinearException($"--method {given.GetValue(Method)} {because}");
    }

    public static FitRequest Fitting(this ParseResult given)
    {
        double? epsilon = given.Checked(
            Epsilon,
            e => e is >= 0 and <= 1,
            "must be between 0 (parity) and 1 (the base model)"
        );

        if (MethodOf(given).IsBlind())
            given.Forbid($"with --method {given.GetValue(Method)}, whose base model has no group effect", Effect);

        var options = new FitOptions
        {
            GroupEffect = Enum.Parse<GroupEffect>(given.GetValue(Effect) ?? "free", ignoreCase: true),
            Intercept = !given.GetValue(NoIntercept),
            Penalty = PenaltyOf(given),
            Curves = given.CurvesEveryNumber(),
            Pairs = given.Checked(ShapeFlags.Pairs, pairs => pairs >= 0, "cannot be negative") ?? 0,
            PoolGroupsUnder = given.Checked(PoolUnder, rows => rows >= 0, "cannot be negative") ?? 0,
        };
        return new FitRequest(MethodOf(given), epsilon ?? 0, options);
    }

    private static FairMethod MethodOf(ParseResult given) =>
        MethodTraits.Offered.FirstOrDefault(
            method => method.AsKeyword() == given.GetValue(Method),
            FairMethod.Gaussian
        );

    private static Penalty? PenaltyOf(ParseResult given)
    {
        double? Strength(Option<double?> flag) =>
            given.Checked(
                flag,
                alpha => alpha >= 0 && double.IsFinite(alpha),
                "must be a finite number, and cannot be negative"
            );

        if (Strength(Ridge) is { } ridge)
        {
            given.Forbid("with --ridge", Lasso);
            return Penalty.Ridge(ridge, given.GetValue(Standardize));
        }

        if (Strength(Lasso) is { } lasso)
            return Penalty.Lasso(lasso, given.GetValue(Standardize));
        given.Forbid("without --ridge or --lasso", Standardize);
        return null;
    }
}
