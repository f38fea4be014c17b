namespace FairLinear;

/// <summary>What a pass computes for each row: Scale·⟨Slopes, x⟩ + Intercept, in the rows' own columns and groups.</summary>
internal sealed record LinkLine(
    ColumnLayout Layout,
    ImmutableArray<double> Slopes,
    IReadOnlyDictionary<GroupKey, (double Scale, double Intercept)> Groups
)
{
    /// <summary>Set if a round also adds up its squared residuals, as a smoothed fit needs. It is <see cref="NoiseLevel.LeastWeight"/>.</summary>
    public double? LeastWeightInNoise { get; init; }

    /// <summary>The slopes as a rule for each feature.</summary>
    public FeatureRule[] Rules => field ??= Layout.RulesOf(Slopes);

    /// <summary>A base model's η on some rows.</summary>
    public static LinkLine Of(LinearModel model, GroupStatistics statistics) =>
        Of(model, model.Slopes, statistics, model.InterceptOf);

    /// <param name="model">The model whose columns the slopes are on. It may spell labels otherwise than the rows do.</param>
    /// <param name="slopes">The slopes.</param>
    /// <param name="statistics">The rows.</param>
    /// <param name="interceptOf">Gives the intercept of a group, which is spelled as in the model.</param>
    public static LinkLine Of(
        LinearModel model,
        ImmutableArray<double> slopes,
        GroupStatistics statistics,
        Func<GroupKey, double> interceptOf
    )
    {
        // Respelling keeps the order of the columns and of the groups.
        GroupStatistics respelled = Respelling.Like(statistics, model.Layout, model.Groups);
        var groups = statistics.Keys.Zip(respelled.Keys, (key, inModel) => (key, (1.0, interceptOf(inModel))));
        return new(
            statistics.Layout,
            [.. respelled.Layout.SlopesFor(model.Layout.RulesOf(slopes))],
            groups.ToDictionary()
        );
    }

    public (double Scale, double Intercept) For(GroupKey group) =>
        Groups.TryGetValue(group, out var line)
            ? line
            : throw PassTotals.Changed($"the group '{group}' came only later");
}
