namespace FairLinear;

/// <summary>What an audit's targets are like. Without a target, all are false.</summary>
/// <param name="IsBinary">Whether every target is 0 or 1.</param>
/// <param name="InUnitsOfScores">Whether the scores are predictions of the target, and not on a scale of their own.</param>
/// <param name="LowPredictsOne">Whether the scores clearly run against a 0/1 target, as a credit score does against default.</param>
internal readonly record struct TargetKind(bool IsBinary, bool InUnitsOfScores, bool LowPredictsOne = false)
{
    // The mean for everyone errs by the target's variance. Scores that err this many times more are no predictions.
    private const double WorstPrediction = 2;

    public static bool Predicts(double squaredError, double targetVariance) =>
        squaredError <= WorstPrediction * targetVariance;

    public static TargetKind Of(ScoredCells rows, Metrics metrics, bool isAModelOfTheTarget)
    {
        if (metrics is not { Mse: { } error, Variances: { } variances })
            return default;
        var all = rows.Cells.SelectMany(cell => cell.Rows);
        bool isBinary = all.All(row => row.Target is null or 0 or 1);
        bool mayBeOpposed = isBinary && !isAModelOfTheTarget;
        if (mayBeOpposed && TargetComparison.Of(rows.Cells, withIntervals: true).Auc() is { High: < 0.5 })
            return new TargetKind(IsBinary: true, InUnitsOfScores: false, LowPredictsOne: true);
        bool areProbabilities = isBinary && all.All(row => row.Score is >= 0 and <= 1);
        bool predicts = Predicts(error, variances.TargetWithin + variances.TargetBetween);
        return new TargetKind(isBinary, isAModelOfTheTarget || areProbabilities || predicts);
    }
}
