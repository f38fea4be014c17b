namespace FairLinear;

/// <summary>Adjusts another model's scores, as the one feature of a base model that passes it through.</summary>
/// <param name="rows">The rows, whose one feature is the score as a plain number.</param>
/// <param name="epsilon">The share of the unfairness to keep.</param>
/// <param name="method">How to be fair.</param>
/// <param name="poolGroupsUnder">Smaller groups are adjusted as one.</param>
internal sealed class GivenScoresFit(RowSet rows, double epsilon, FairMethod method, int poolGroupsUnder)
{
    // A Tweedie field needs a power, but no figure of given scores depends on it.
    private const double AnyPower = 1.5;

    // If more than this share of the scores are exactly 0 or 1, those scores alone set the spread of the log-odds.
    private const double MostCertain = 0.01;

    private const double Rounding = 1e-9;

    private static IEnumerable<FairMethod> MethodsForScores => MethodTraits.Offered.Where(one => !one.IsBlind());

    /// <summary>Without a family, scores that all lie between 0 and 1 are probabilities.</summary>
    public FairModel Fit(Family? family)
    {
        if (!MethodsForScores.Contains(method))
            throw NotForScores(method);
        RequireOneNumber();
        RequireMoreThanDecisions();
        if (family is not null || !CouldBeProbabilities())
            return As(family ?? Family.LeastSquares);
        try
        {
            return As(Family.Logistic);
        }
        catch (FairLinearException refusal) when (refusal.Notice.Code == NoticeCode.InvalidScore)
        {
            return As(Family.LeastSquares);
        }
    }

    private static ArgumentException NotForScores(FairMethod method)
    {
        string able = string.Join(" or ", MethodsForScores);
        return new($"Scores alone can be made fair only by their group. Choose {able}, not {method}.", nameof(method));
    }

    /// <summary>The largest variance that numbers between 0 and 1 can have at the group's mean. Only 0s and 1s reach it.</summary>
    private static double MostVariance(GroupMoments group) => group.Mean(0) * (1 - group.Mean(0));

    private static FairLinearNotice[] CertainScores(RowSet scores, LinearModel passThrough)
    {
        double certain = -passThrough.Likelihood!.LinkOfGiven(0) - 0.01;
        WeightedSum[] all = [.. scores.BaseScoresOf(passThrough).Groups.SelectMany(group => group.All)];
        double share =
            all.Where(point => Math.Abs(point.Sum) >= certain).Sum(point => point.Weight)
            / all.Sum(point => point.Weight);
        if (share <= MostCertain)
            return [];
        string name = scores.Statistics.Schema.Features[0].Name;
        string cause =
            $"{Figure.Percent(share)} of the probabilities in {name} are 0 or 1. "
            + "They have no log-odds, and swamp the groups' means and spreads.";
        return
        [
            new(NoticeCode.CertainScores, [name], cause, "Quantile transport suits such scores.") { Value = share },
        ];
    }

    private void RequireOneNumber()
    {
        var features = rows.Statistics.Schema.Features;
        if (features is [{ Role: FieldRole.Number }])
            return;
        string[] names = [.. features.Select(feature => feature.Name)];
        string cause = $"The scores must be the one feature, and a number. The features are {Wording.List(names)}.";
        throw new FairLinearException(NoticeCode.InvalidSchema, names, cause);
    }

    /// <summary>An adjustment keeps a group's order and its ties, so it would lower the unfairness and change no decision.</summary>
    private void RequireMoreThanDecisions()
    {
        static bool IsBinary(GroupMoments group) =>
            Math.Abs(group.Covariance(0, 0) - MostVariance(group)) <= Rounding * MostVariance(group);
        if (!rows.Statistics.Groups.All(IsBinary))
            return;

        string name = rows.Statistics.Schema.Features[0].Name;
        string cause =
            $"{name} holds only 0 and 1. Those are decisions, and no adjustment can tell which of them to change.";
        const string advice = "Adjust the scores that they were made from.";
        throw new FairLinearException(NoticeCode.InvalidScore, [name], cause, advice);
    }

    /// <summary>Most scores that are no probabilities vary too much to be, and so are spared the pass that would show it.</summary>
    private bool CouldBeProbabilities() =>
        rows.Statistics.Groups.All(group => group.Covariance(0, 0) <= MostVariance(group) + Rounding);

    private FairModel As(Family family)
    {
        RecordSchema plain = rows.Statistics.Schema;
        RecordField field = plain.Features[0] with
        {
            HoldsScores = true,
            Family = family,
            Power = family == Family.Tweedie ? AnyPower : null,
        };
        var others = plain.Fields.Where(other => other.Role is not (FieldRole.Number or FieldRole.Target));
        var schema = new RecordSchema([field, .. others]) { TypeOf = plain.TypeOf };

        // Where nothing is to be refused or turned into a link, the statistics stay as they are.
        bool isAsRead = family == Family.LeastSquares && rows.Statistics.Columns.Length == 1;
        RowSet scores = isAsRead ? rows : rows.As(schema);
        var statistics = new GroupStatistics(
            new ColumnLayout(schema, scores.Statistics.Columns),
            scores.Statistics.Groups
        );
        var passThrough = LinearModel.FromCoefficients(
            statistics,
            [new(field.Name, 1)],
            intercept: 0,
            poolGroupsUnder: poolGroupsUnder
        );

        FairModel model = scores.Adjust(passThrough, epsilon, method);
        bool isOnLogOdds = family == Family.Logistic && model.Method == FairMethod.Gaussian;
        return isOnLogOdds ? model.WithNotices(CertainScores(scores, passThrough)) : model;
    }
}
