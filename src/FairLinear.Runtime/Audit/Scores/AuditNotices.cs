namespace FairLinear;

/// <summary>What could make an audit of scores mislead.</summary>
internal static class AuditNotices
{
    // A table of counts has few rows, each of many people.
    private const int MostRowsOfCounts = 100;
    private const double LeastMeanCount = 3;

    // Fewer ties than this share of the rows cannot move a rate by much.
    private const double LeastShareOfTies = 0.01;

    public static IEnumerable<FairLinearNotice> Of(
        ScoredCells all,
        TableBuilder tables,
        Metrics metrics,
        ScoreAuditOptions options,
        RecordSchema? ofModel
    )
    {
        var rows = all.Groups.SelectMany(cell => cell.Rows);
        bool isBinary = tables.Targets.IsBinary || rows.All(row => row.Score is 0 or 1);
        FairLinearNotice?[] notices =
        [
            options.Side is null ? UnknownSide(isBinary, ofModel?.Family) : null,
            tables.Targets.LowPredictsOne ? OpposedTarget() : null,
            FewClusters(all.Clusters),
            OneSided(rows, tables.Cut),
            Ties(rows, tables.Cut),
            all.Cells.Any(cell => cell.HasCounts) ? null : WholeWeights(rows, ofModel?.Exposure),
            metrics.Mse is null || tables.Targets.InUnitsOfScores ? null : OtherScale(rows),
        ];
        return notices.OfType<FairLinearNotice>();
    }

    public static FairLinearNotice? UnknownSide(bool isBinary, Family? family)
    {
        isBinary |= family == Family.Logistic;
        if (!isBinary && family is null or Family.LeastSquares)
            return null;
        string question = isBinary
            ? "The outcome is 0 or 1: which is the good one? 1 was taken to be. If it is a denial or a default"
            : "The scores are rates or costs: is a high one good? It was taken to be. If it is a risk or a premium";
        string cause = $"{question}, the impact ratios name the wrong groups.";
        return new(NoticeCode.FavorableSideUnknown, [], cause, "Say which with ScoreAuditOptions.LowIsFavorable.");
    }

    private static FairLinearNotice OpposedTarget() =>
        new(
            NoticeCode.ScoresOpposeTarget,
            [],
            "High scores go with a target of 0, so the error rates take a low score to predict 1."
        );

    public static FairLinearNotice? FewClusters(long? clusters, string rows = "rows")
    {
        if (clusters is not (< Resampling.SmallGroup and { } few))
            return null;
        string consequence =
            few < Resampling.FewestClusters
                ? "there are no intervals"
                : "the intervals are rough, and a real gap can pass for noise";
        string cause = $"The {rows} are in only {Figure.Count(few, "cluster")}, so {consequence}.";
        return new(NoticeCode.FewClusters, [], cause) { Value = few };
    }

    private static FairLinearNotice? OneSided(IEnumerable<ScoredPeople> rows, CutoffRule cut)
    {
        if (cut.IsMedian)
            return null;

        double least = rows.Min(row => row.Score);
        double most = rows.Max(row => row.Score);
        if (cut.IsHigh(least) != cut.IsHigh(most))
            return null;

        string cause =
            $"The scores run from {Figure.Score(least)} to {Figure.Score(most)}, all on one side of the cut-off of "
            + $"{Figure.Score(cut.At)}. So the rates and the impact ratios say nothing.";
        return new(NoticeCode.CutoffOutsideScores, [], cause, "Give the cut-off in the scores' own units.")
        {
            Value = cut.At,
        };
    }

    private static FairLinearNotice? Ties(IEnumerable<ScoredPeople> rows, CutoffRule cut)
    {
        long tied = rows.Where(row => row.Score == cut.At).Sum(row => row.People);
        long people = rows.Sum(row => row.People);
        if (tied < 2 || tied < LeastShareOfTies * people || tied == people)
            return null;

        // Decisions of 0 or 1 that the cut-off tells apart leave nothing to choose.
        if (cut.IsHigh(1) && !cut.IsHigh(0) && rows.All(row => row.Score is 0 or 1))
            return null;
        string cause =
            $"{Figure.Count(tied)} rows ({Figure.Percent((double)tied / people)}) are exactly at the cut-off, "
            + $"{Figure.Score(cut.At)}, and count as {(cut.Inclusive ? "favoured" : "not favoured")}.";
        string advice = cut.Inclusive ? "" : "ScoreAuditOptions.Inclusive favours them.";
        return new(NoticeCode.TiesAtCutoff, [], cause, advice) { IsRemark = true, Value = tied };
    }

    private static FairLinearNotice? WholeWeights(IEnumerable<ScoredPeople> rows, RecordField? exposure)
    {
        double[] weights = [.. rows.Take(MostRowsOfCounts + 1).Select(row => row.Weight)];
        if (weights.Length > MostRowsOfCounts || !weights.All(double.IsInteger) || weights.Average() < LeastMeanCount)
            return null;
        string few = Figure.Count(weights.Length, "row");
        string amounts = exposure is null ? "weights" : "exposures";
        string cause = $"The {amounts} are whole numbers, and the intervals are those of only {few}.";

        // A row's target is the sum over its exposure, so that cannot simply be read as a count.
        string advice = exposure is null
            ? "If a row stands for that many people, read it with WithCount in place of a weight."
            : "For intervals that count people, give each outcome a row of its own, with a count of those who had it.";
        return new(NoticeCode.WeightsLookLikeCounts, exposure is null ? [] : [exposure.Name], cause, advice)
        {
            IsRemark = true,
        };
    }

    private static FairLinearNotice OtherScale(IEnumerable<ScoredPeople> rows)
    {
        var labelled = rows.Where(row => row.Target is not null);
        double weight = labelled.Sum(row => row.Weight * row.People);
        string Mean(Func<ScoredPeople, double> of) =>
            Figure.Score(labelled.Sum(row => row.Weight * row.People * of(row)) / weight);
        string cause =
            $"The scores average {Mean(row => row.Score)} and the target {Mean(row => row.Target!.Value)}, "
            + "and row by row they seem not to be in the same units. "
            + "So RMSE, R² and actual over predicted are left out.";
        return new(NoticeCode.ScoresOnAnotherScale, [], cause) { IsRemark = true };
    }
}
