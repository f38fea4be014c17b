namespace FairLinear.Cli.Sources;

/// <summary>The model that the user asked for.</summary>
internal sealed record Fitting(FairMethod Method, double Epsilon, FitOptions Options)
{
    public (FairModel Model, GroupStatistics Statistics) To(RowSet rows, Action<GroupStatistics> onRead)
    {
        onRead(rows.Statistics);
        return (rows.Fit(Epsilon, Method, Options), rows.Statistics);
    }

    public (FairModel Model, GroupStatistics Statistics) To(
        GroupStatistics statistics,
        Action<GroupStatistics> onRead,
        Func<LinearModel, ScoreSummary> summarize
    )
    {
        onRead(statistics);
        return (FairModel.Fit(statistics, Epsilon, Method, Options, summarize), statistics);
    }
}
