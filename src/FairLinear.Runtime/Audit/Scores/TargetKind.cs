namespace FairLinear;

/// <summary>What an audit's targets are like. Without a target, both are false.</summary>
/// <param name="IsBinary">Whether every target is 0 or 1.</param>
/// <param name="InUnitsOfScores">Whether the scores are predictions of the target, and not on a scale of their own.</param>
internal readonly record struct TargetKind(bool IsBinary, bool InUnitsOfScores)
{
    // Predicting the mean for everyone errs by the target's variance. Scores that err this many times more are no predictions.
    private const double WorstPrediction = 2;

    public static bool Predicts(double squaredError, double targetVariance) =>
        squaredError <= WorstPrediction * targetVariance;

    public static TargetKind Of(AuditRows rows, Metrics metrics, bool isAModelOfTheTarget)
    {
        if (metrics is not { Mse: { } error, Variances: { } variances })
            return default;
        var all = rows.Cells.SelectMany(cell => cell.Rows);
        bool isBinary = all.All(row => row.Target is null or 0 or 1);
        bool areProbabilities = isBinary && all.All(row => row.Score is >= 0 and <= 1);
        bool predicts = Predicts(error, variances.TargetWithin + variances.TargetBetween);
        return new TargetKind(isBinary, isAModelOfTheTarget || areProbabilities || predicts);
    }
}
