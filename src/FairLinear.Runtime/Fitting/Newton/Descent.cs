namespace FairLinear;

/// <summary>Where a descent ended.</summary>
/// <param name="Fit">Its last model, and the solution of its last round.</param>
/// <param name="Converged">Whether that model is the best one.</param>
/// <param name="Runaways">The positions of the features whose slopes grow for ever, while the loss hardly falls.</param>
internal sealed record DescentEnd(BaseFit Fit, bool Converged, ImmutableArray<int> Runaways);

/// <summary>Iteratively reweighted least squares with step halving, from the model that gives everyone one score or from a better start.</summary>
/// <param name="step">Solves each round. In a smoothed fit, the first rounds replace it with one of better strengths.</param>
/// <param name="reweigh">Makes one pass over the rows.</param>
internal sealed class Descent(NewtonStep step, Func<LinearModel, WorkingMoments> reweigh)
{
    public const int MostRounds = 100;
    private const int MostHalvings = 30;

    // Steps are measured as the root of their mean square in η. After one this short, what is left is about its square.
    private const double Settled = 1e-6;

    // Far from the best model, a full step can be so long that halving it would take many passes.
    private const double LongestStep = 10;

    // A cell of a few rows can overshoot by far while the loss as a whole still falls, and would then mislead the smoothing.
    private const double LongestJump = 4;

    // The descent has nothing left to gain when a step lowers the loss by less than this share of the information.
    private const double NoGain = 1e-10;

    // Such a step runs away if it is this much longer on all rows than on the rows that still have working weight: it then
    // moves only rows that fit already.
    private const double RunawayRatio = 100;

    // A feature is named as the cause of a runaway step only if it makes up this share of the step.
    private const double LeastShareOfStep = 0.1;

    // A runaway step moves its rows' η by about 1. After this many, they weigh nothing, however wild their values.
    private const double StepsInALeap = 100;

    // A leap has left a plateau if it lowers the loss by this share of the information.
    private const double RealGain = 1e-7;

    // A wild value makes η vast, and its rounding too. So a step without gain has also settled at this share of η's deviation.
    private const double SettledShare = 1e-7;

    private const double RoundingOfTheLoss = 1e-10;

    // Strengths are chosen again in each round, until a step is this short and they free about as many coefficients as before.
    // They then stay, so that the descent has one aim.
    private const double Tuned = 0.05;
    private const double SteadyFreedom = 1;
    private const int MostTunings = 12;

    /// <param name="start">A fit to a sample of the rows, if there is one.</param>
    public DescentEnd Run(LinearModel? start)
    {
        Position at = PositionOf(
            start is null ? step.Regression.Constant(step.CommonLink) : step.Regression.Like(start)
        );
        bool isTuning = step.Regression.IsSmoothed;
        double lastLength = double.PositiveInfinity;
        for (int round = 1; ; round++)
        {
            double? freedom = step.Smoothing?.Freedom;
            if (isTuning)
            {
                step = step.Tuned(at.Rows);
                at = at with { Objective = step.Objective(at.Model, at.Rows.Loss) };
            }

            Move move = MoveFrom(at);
            bool isSteady =
                move is { Length: <= Tuned, Share: 1 }
                && step.Smoothing?.Freedom - freedom is > -SteadyFreedom and < SteadyFreedom;
            isTuning &= !isSteady && round < MostTunings;
            bool gains = move.Gain > NoGain * step.Information;
            bool hasSettled =
                move.Length <= Settled || (!gains && move.Length <= SettledShare * DeviationOfTheLink(move.Aim));
            bool hasStalled = !gains && move.Length > lastLength / 2;
            bool runsAway = move.Length > RunawayRatio * Math.Sqrt(move.Gain / step.Information);
            if (hasSettled || (hasStalled && !runsAway))
                return new(move.Fit, Converged: true, []);

            Position? next = hasStalled ? PastThePlateau(move) : Downhill(move);
            if (hasStalled && next is null)
                return new(move.Fit, Converged: false, FeaturesBehind(at.Model, move.Aim, move.Length));
            if (next is null || round == MostRounds)
                return new(move.Fit with { Model = at.Model }, Converged: false, []);
            at = next;
            lastLength = move.Length;
        }
    }

    /// <summary>Σ w (η′ − η)².</summary>
    private static double SumOfSquares(LinearModel from, LinearModel to, ImmutableArray<GroupMoments> groups)
    {
        double[] change = [.. to.Slopes.Zip(from.Slopes, (after, before) => after - before)];
        return groups.Sum(g => g.Weight * g.All.MeanSquareOf(change, to.InterceptOf(g.Key) - from.InterceptOf(g.Key)));
    }

    private double DeviationOfTheLink(LinearModel model) => step.Rows.DeviationOf(model.Slopes.AsSpan());

    private Move MoveFrom(Position at)
    {
        var working = step.Regression.Align(at.Rows.Moments);
        BaseFit fit = step.Solve(working);
        LinearModel aim = fit.Model;
        double length = Math.Sqrt(SumOfSquares(at.Model, aim, step.Regression.Groups) / step.Rows.Weight);
        double gain = SumOfSquares(at.Model, aim, working);
        double weightedLength = Math.Sqrt(gain / working.Sum(group => group.Weight));
        return new(
            at,
            fit,
            length,
            gain,
            Share: Math.Min(Math.Min(LongestStep / weightedLength, LongestJump / JumpOf(at.Model, aim)), 1)
        );
    }

    /// <summary>The most that a step moves any one knot, band, level or cell of a smoothed fit.</summary>
    private static double JumpOf(LinearModel from, LinearModel to) =>
        to.Smoothing is null
            ? 0
            : to.Layout.Indicators.Select(j => Math.Abs(to.Slopes[j] - from.Slopes[j])).DefaultIfEmpty().Max();

    /// <summary>Null if no part of the step is an improvement.</summary>
    private Position? Downhill(Move move)
    {
        Position from = move.From;
        double highest = from.Objective + (RoundingOfTheLoss * (Math.Abs(from.Objective) + step.Information));
        double share = move.Share;
        for (int halving = 0; halving < MostHalvings && share > 0; halving++, share /= 2)
        {
            Position tried = PositionOf(share == 1 ? move.Aim : from.Model.Towards(move.Aim, share));
            if (tried.Objective <= highest)
                return tried;
        }

        return null;
    }

    /// <summary>
    /// A wild value that fits already holds its slope back until its row weighs nothing, which looks like separation
    /// for many rounds. This leaps ahead of them, and is null if nothing is to be gained there either.
    /// </summary>
    private Position? PastThePlateau(Move stalled)
    {
        Position far = PositionOf(stalled.From.Model.Towards(stalled.Aim, StepsInALeap));
        Position? next = Downhill(MoveFrom(far));
        return next?.Objective < stalled.From.Objective - (RealGain * step.Information) ? next : null;
    }

    private Position PositionOf(LinearModel model)
    {
        WorkingMoments rows = reweigh(model);
        return new(model, rows, step.Objective(model, rows.Loss));
    }

    private ImmutableArray<int> FeaturesBehind(LinearModel from, LinearModel to, double length)
    {
        double OwnLength(int feature)
        {
            var change = to.Layout.Ids.Select((id, j) => id.Feature == feature ? to.Slopes[j] - from.Slopes[j] : 0);
            return step.Rows.DeviationOf([.. change]);
        }

        return [.. Enumerable.Range(0, to.Schema.Terms.Length).Where(f => OwnLength(f) >= LeastShareOfStep * length)];
    }

    private sealed record Position(LinearModel Model, WorkingMoments Rows, double Objective);

    /// <summary>A Newton step: its length on all rows, the fall in deviance that it promises, and the share of it to try first.</summary>
    private sealed record Move(Position From, BaseFit Fit, double Length, double Gain, double Share)
    {
        public LinearModel Aim => Fit.Model;
    }
}
