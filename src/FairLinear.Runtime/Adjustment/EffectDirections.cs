namespace FairLinear;

/// <summary>Holds a model to the directions that its features were given, and warns when an adjustment turns another feature round.</summary>
internal static class EffectDirections
{
    // A blind method's slopes are tried at this many steps of √ε. Every model is checked again at its own ε.
    private const int Steps = 64;

    // An effect whose deviation is under this share of the scores' is too small for its direction to matter.
    private const double LeastEffect = 0.01;

    /// <summary>Whether no group's score moves against a direction as one of the model's features rises.</summary>
    public static bool Keeps(this FairModel model, Monotone direction, RecordField feature) =>
        IsKeptBy(model.Groups.Select(group => group.Rule), direction, feature, model.BaseModel);

    /// <summary>Refuses some rules, if they break a direction of the base model's.</summary>
    public static void Require(IEnumerable<GroupRule> rules, LinearModel baseModel, FairMethod method, double epsilon)
    {
        var directed = baseModel.Schema.Numbers.Where(number => number.Monotone != Monotone.None);
        string[] broken =
        [
            .. directed.Where(one => !IsKeptBy(rules, one.Monotone, one, baseModel)).Select(one => one.Name),
        ];
        if (broken is [])
            return;

        string directions = $"the direction of {Wording.List(broken)}";
        if (!method.IsBlind())
        {
            throw new FairLinearException(
                NoticeCode.DirectionsNotKept,
                broken,
                $"The model's coefficients break {directions}."
            );
        }

        throw new FairLinearException(
            NoticeCode.DirectionsNotKept,
            broken,
            $"The {method.InWords()} method would break {directions} at ε = {Figure.Of(epsilon)}, "
                + "and a direction must hold at every ε.",
            "The blind method that keeps directions is FairMethod.BlindOutput. "
                + "Gaussian and Quantile keep them too, but read the group."
        );
    }

    public static void RequireAtEveryEpsilon(FairModel model)
    {
        if (!model.Method.IsBlind() || model.BaseModel.Schema.Numbers.All(number => number.Monotone == Monotone.None))
            return;

        var epsilons = Enumerable.Range(0, Steps + 1).Select(step => (double)(step * step) / (Steps * Steps));
        foreach (double epsilon in epsilons)
        {
            Require([.. model.Adjustment.Rules(model.Scores, epsilon)], model.BaseModel, model.Method, epsilon);
        }
    }

    /// <summary>Compares a blind model with the unaware one that it is at ε = 1.</summary>
    public static IEnumerable<FairLinearNotice> Warnings(FairModel model)
    {
        if (!model.Method.IsBlind() || model.Epsilon == 1)
            yield break;

        ImmutableArray<double> before = model.Adjustment.Rules(model.Scores, 1).First().Direction;
        ImmutableArray<double> after = model.Groups[0].Slopes;
        double least = LeastEffect * LeastEffect * model.Scores.VarianceWithinGroups;
        bool IsReversed(RecordField feature, int f) =>
            Covariance(model, f, before, after) < 0
            && Math.Min(Covariance(model, f, before, before), Covariance(model, f, after, after)) > least;
        string[] reversed = [.. model.BaseModel.Schema.Features.Where(IsReversed).Select(feature => feature.Name)];
        if (reversed is [])
            yield break;

        string cause =
            $"At ε = {Figure.Exact(model.Epsilon)}, adjusting reverses the effect of {Wording.List(reversed)}: "
            + "values that raise the unaware model's score now lower it.";
        yield return new(
            NoticeCode.EffectReversed,
            reversed,
            cause,
            "Raise epsilon, or leave such a feature out. With a direction, such a model is refused."
        );
    }

    private static bool IsKeptBy(
        IEnumerable<GroupRule> rules,
        Monotone direction,
        RecordField feature,
        LinearModel baseModel
    ) =>
        rules
            .Select(rule => rule.Direction)
            .Distinct()
            .All(slopes => direction.IsKeptBy(feature, baseModel.Schema, baseModel.Columns.Zip(slopes)));

    /// <summary>The covariance of a feature's effects under two sets of slopes, among its values. A curve's is that of its knots' heights.</summary>
    private static double Covariance(FairModel model, int feature, ImmutableArray<double> a, ImmutableArray<double> b)
    {
        ColumnLayout layout = model.BaseModel.Layout;
        int[] own = [.. layout.ColumnsOf(feature).Where(j => !layout.Columns[j].MarksGaps)];
        if (own is [int line] && !layout.Columns[line].IsIndicator)
        {
            double deviation = model.FeatureDeviations.GetValueOrDefault(layout.Columns[line].Feature);
            return a[line] * b[line] * deviation * deviation;
        }

        var shares = new Shares(own.Select(j => layout.Columns[j].Mean));
        return shares.Covariance(own.Select(j => a[j]), own.Select(j => b[j]));
    }
}
