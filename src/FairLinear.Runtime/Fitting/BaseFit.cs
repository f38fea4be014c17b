namespace FairLinear;

/// <summary>A fitted base model, with the solution of its last least-squares problem.</summary>
/// <param name="Model">The model.</param>
/// <param name="Solution">The solution.</param>
/// <param name="Regression">What solved the problem.</param>
/// <param name="Groups">The problem's rows. A family's are under their working weights.</param>
internal sealed record BaseFit(
    LinearModel Model,
    Solution Solution,
    Regression Regression,
    IReadOnlyList<GroupMoments> Groups
)
{
    /// <summary>For a family, the step that each round took. An interval takes it once more for each resample.</summary>
    public NewtonStep? Step { get; init; }

    /// <summary>Fits statistics in the shapes that they have. Any smoothing that is given is kept.</summary>
    public static BaseFit OfLeastSquares(GroupStatistics statistics, FitOptions options, Smoothing? smoothing = null)
    {
        var regression = Regression.Of(statistics, options);
        smoothing ??= regression.Tune(regression.Groups, regression.Penalty);
        BaseFit fit = regression.Solve(regression.Groups, regression.Penalty, smoothing);
        return fit.Warned([.. InputWarnings.Of(statistics), .. ScoreRange.Warnings(statistics, fit.Model)]);
    }

    public static FairLinearException RowsNeededFor(RecordField target) =>
        new(
            NoticeCode.RowsNeeded,
            [target.Name],
            $"{target.Name} is {target.DescribeFamily()}, and statistics cannot fit that: each round needs the rows.",
            "Use the scorer's Fit, reader.ToRowSet(rows), or SqlTable.FitAsync."
        );

    /// <summary>The same fit, whose model carries the solution's warnings and then these.</summary>
    public BaseFit Warned(IEnumerable<FairLinearNotice> more) =>
        this with
        {
            Model = Model.WithNotices([.. Solution.Warnings(Model.Layout), .. more]),
        };
}
