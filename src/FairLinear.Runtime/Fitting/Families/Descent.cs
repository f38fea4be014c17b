namespace FairLinear;

/// <summary>Where a descent ended.</summary>
/// <param name="Model">Its last model.</param>
/// <param name="Converged">Whether that is the best one.</param>
/// <param name="Runaways">The positions of the features whose slopes grow for ever, while the loss hardly falls.</param>
internal sealed record DescentEnd(LinearModel Model, bool Converged, ImmutableArray<int> Runaways);

/// <summary>Iteratively reweighted least squares with step halving, from the model that gives everyone one score.</summary>
/// <param name="step">Solves each round.</param>
/// <param name="reweigh">Makes one pass over the rows.</param>
internal sealed class Descent(NewtonStep step, Func<LinearModel, WorkingRows> reweigh)
{
    public const int MostRounds = 100;
    private const int MostHalvings = 30;

    // Steps are measured as the root of their mean square in η. After one this short, what is left is about its square.
    private const double Settled = 1e-6;

    // Far from the best model, a full step can be so long that halving it would take many passes.
    private const double LongestStep = 10;

    // A step that gains under this share of the information has nothing left to gain.
    private const double NoGain = 1e-10;

    // If such a step is this much longer on all rows than on those that still carry weight, it moves only rows that fit already.
    private const double RunawayRatio = 100;

    // A feature with less than this share of a runaway step is only carried along.
    private const double LeastShareOfStep = 0.1;

    private const double RoundingOfTheLoss = 1e-10;

    public DescentEnd Run()
    {
        Position? at = PositionOf(step.Regression.Constant(step.CommonLink));
        double lastLength = double.PositiveInfinity;
        LinearModel reached = at.Model;
        for (int round = 0; round < MostRounds && at is not null; round++)
        {
            reached = at.Model;
            var working = step.Regression.Align(at.Rows.Moments);
            LinearModel next = step.Solve(working);
            double length = Math.Sqrt(SumOfSquares(at.Model, next, step.Regression.Groups) / step.Rows.Weight);
            if (length <= Settled)
                return new(next, Converged: true, []);

            double gain = SumOfSquares(at.Model, next, working);
            if (gain <= NoGain * step.Information && length > lastLength / 2)
            {
                bool runsAway = length > RunawayRatio * Math.Sqrt(gain / step.Information);
                return new(next, Converged: !runsAway, runsAway ? FeaturesBehind(at.Model, next, length) : []);
            }

            double weightedLength = Math.Sqrt(gain / working.Sum(group => group.Weight));
            at = Downhill(at, next, share: Math.Min(LongestStep / weightedLength, 1));
            lastLength = length;
        }

        return new(reached, Converged: false, []);
    }

    /// <summary>Σ w (η′ − η)².</summary>
    private static double SumOfSquares(LinearModel from, LinearModel to, ImmutableArray<GroupMoments> groups)
    {
        double[] change = [.. to.Slopes.Zip(from.Slopes, (after, before) => after - before)];
        return groups.Sum(g => g.Weight * g.All.MeanSquareOf(change, to.InterceptOf(g.Key) - from.InterceptOf(g.Key)));
    }

    /// <summary>Null if no part of the step is an improvement.</summary>
    private Position? Downhill(Position from, LinearModel aim, double share)
    {
        double highest = from.Objective + (RoundingOfTheLoss * (Math.Abs(from.Objective) + step.Information));
        for (int halving = 0; halving < MostHalvings && share > 0; halving++, share /= 2)
        {
            Position tried = PositionOf(share == 1 ? aim : from.Model.Towards(aim, share));
            if (tried.Objective <= highest)
                return tried;
        }

        return null;
    }

    private Position PositionOf(LinearModel model)
    {
        WorkingRows rows = reweigh(model);
        return new(model, rows, step.Objective(model, rows.Loss));
    }

    private ImmutableArray<int> FeaturesBehind(LinearModel from, LinearModel to, double length)
    {
        double OwnLength(int feature)
        {
            var change = to.Layout.Ids.Select((id, j) => id.Feature == feature ? to.Slopes[j] - from.Slopes[j] : 0);
            return step.Rows.DeviationOf([.. change]);
        }

        return
        [
            .. Enumerable.Range(0, to.Schema.Features.Length).Where(f => OwnLength(f) >= LeastShareOfStep * length),
        ];
    }

    private sealed record Position(LinearModel Model, WorkingRows Rows, double Objective);
}
