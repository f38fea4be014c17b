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

    // In log-odds: how exactly bins place a 0 or a 1, and how far those are put beyond the other probabilities.
    private const double ErrorAtAnEnd = 1e-5;
    private const double RoomAtAnEnd = 1;

    // The bulk reaches three times as far from the median as its 5% and 95% points do: for a bell curve, five deviations.
    private const double TailShare = 0.05;
    private const double TailsReach = 3;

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

    private static FairLinearNotice[] CertainScores(ScoreRows scores)
    {
        WeightedSum[] all = scores.Links;
        double certain = all.Where(point => scores.LogOdds.IsAtAnEnd(point.Sum, GivenLink.Margin / 10))
            .Sum(point => point.Weight);
        double share = certain / all.Sum(point => point.Weight);
        if (share <= MostCertain)
            return [];
        string name = scores.PassThrough.Schema.Features[0].Name;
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
        if (rows.Statistics.Schema is { HasOneNumber: true, HasShapes: false })
            return;
        string[] names = [.. features.Select(feature => feature.Name)];
        string number = rows.Statistics.Schema.HasShapes ? "a number without a shape" : "a number";
        string cause = $"The scores must be the one feature, and {number}. The features are {Wording.List(names)}.";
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
        ScoreRows scores = family == Family.Logistic ? AsProbabilities() : Read(family, ends: null);
        FairModel model = scores.Rows.Adjust(scores.PassThrough, epsilon, method);
        bool isOnLogOdds = family == Family.Logistic && model.Method == FairMethod.Gaussian;
        return isOnLogOdds ? model.WithNotices(CertainScores(scores)) : model;
    }

    /// <summary>Most probabilities lie between the usual ends. If many were squeezed, the ends are moved out beyond them.</summary>
    private ScoreRows AsProbabilities()
    {
        ScoreRows usual = Read(Family.Logistic, ends: null);
        if (!usual.Inside(ErrorAtAnEnd).Any(point => usual.LogOdds.IsAtAnEnd(point.Sum, 2 * GivenLink.Margin)))
            return usual;

        WeightedSum[] points = [.. Read(Family.Logistic, CertainOdds.Widest).Inside(RoomAtAnEnd)];
        var links = Distribution.Of([.. points.Select(point => point.Sum)], [.. points.Select(point => point.Weight)]);
        double zero = Math.Min(CertainOdds.Usual.OfZero, Math.Floor(EndOfTheBulk(links, TailShare)) - RoomAtAnEnd);
        double one = Math.Max(CertainOdds.Usual.OfOne, Math.Ceiling(EndOfTheBulk(links, 1 - TailShare)) + RoomAtAnEnd);
        var ends = new CertainOdds(zero, one);
        return ends == CertainOdds.Usual ? usual : Read(Family.Logistic, ends);
    }

    /// <summary>How far one tail of the log-odds reaches. A few strays beyond it stay squeezed, or they would set their group's deviation.</summary>
    private static double EndOfTheBulk(Distribution links, double share)
    {
        double median = links.Values[links.IndexOfShare(0.5)];
        double tail = links.Values[links.IndexOfShare(share)];
        return Math.Clamp(median + (TailsReach * (tail - median)), links.Values[0], links.Values[^1]);
    }

    private ScoreRows Read(Family family, CertainOdds? ends)
    {
        RecordSchema plain = rows.Statistics.Schema;
        RecordField field = plain.Features[0] with
        {
            HoldsScores = true,
            CertainOdds = ends,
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

        return new(scores, passThrough);
    }

    /// <summary>The rows read as scores of one family, and the base model that passes those through.</summary>
    private sealed record ScoreRows(RowSet Rows, LinearModel PassThrough)
    {
        public GivenLink LogOdds => field ??= ScoreTerm.ScaleOf(PassThrough.Schema.Features[0]).LogOdds!;

        public WeightedSum[] Links => [.. Rows.BaseScoresOf(PassThrough).Groups.SelectMany(group => group.All)];

        /// <summary>The links of the probabilities that are not 0 or 1.</summary>
        public IEnumerable<WeightedSum> Inside(double error) =>
            Links.Where(point => !LogOdds.IsAtAnEnd(point.Sum, error));
    }
}
