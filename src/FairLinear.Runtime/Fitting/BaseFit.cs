namespace FairLinear;

/// <summary>A fitted base model, with the solution of its last least-squares problem.</summary>
internal sealed record BaseFit(LinearModel Model, Solution Solution)
{
    /// <summary>For a family, the step that each round took. An interval takes it once more for each resample.</summary>
    public NewtonStep? Step { get; init; }

    public static BaseFit OfLeastSquares(GroupStatistics statistics, FitOptions options)
    {
        var regression = Regression.Of(statistics, options);
        BaseFit fit = regression.Solve(regression.Groups, regression.Penalty);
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
