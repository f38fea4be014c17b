namespace FairLinear.Cli.Sources;

/// <summary>The model that the user asked for.</summary>
internal sealed record FitRequest(FairMethod Method, double Epsilon, FitOptions Options)
{
    /// <summary>Whether the one feature is another model's score, which is adjusted as it is.</summary>
    public bool IsOfScores { get; init; }

    /// <summary>What kind of number those scores are, if the user said.</summary>
    public Family? FamilyOfScores { get; init; }

    public (FairModel Model, GroupStatistics Statistics) To(RowSet rows, Action<GroupStatistics> onRead)
    {
        onRead(rows.Statistics);
        FairModel model = IsOfScores
            ? rows.AdjustScores(Epsilon, Method, FamilyOfScores, Options.PoolGroupsUnder)
            : rows.Fit(Epsilon, Method, Options);
        return (model, rows.InShapesOf(model.BaseModel).Statistics);
    }
}
