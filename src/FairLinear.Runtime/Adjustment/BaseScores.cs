namespace FairLinear;

/// <summary>How the base model scores each group. This, and not the rows' statistics, is what a model keeps.</summary>
internal sealed class BaseScores
{
    public BaseScores(LinearModel model, ImmutableArray<BaseGroup> groups)
    {
        Model = model;
        Groups = groups;
        Shares = new Shares(groups.Select(group => group.Weight));
        Effects = [.. groups.Select(group => model.EffectOf(group.Key))];
        FeatureMeans = [.. groups.Select(group => group.FeatureMean)];
        Deviations = [.. groups.Select(group => group.Deviation)];
        Means = [.. FeatureMeans.Zip(Effects, (a, g) => a + g + model.Intercept)];
    }

    public LinearModel Model { get; }

    public ImmutableArray<BaseGroup> Groups { get; }

    public Shares Shares { get; }

    public ImmutableArray<double> Effects { get; }

    public ImmutableArray<double> FeatureMeans { get; }

    public ImmutableArray<double> Means { get; }

    public ImmutableArray<double> Deviations { get; }

    /// <summary>V = E[σ²].</summary>
    public double VarianceWithinGroups => Shares.Mean(Deviations.Select(sigma => sigma * sigma));

    /// <summary>The scores of statistics that are aligned with the model.</summary>
    public static BaseScores Of(LinearModel model, GroupStatistics aligned)
    {
        double[] beta = [.. model.Slopes];
        BaseGroup Scored(GroupMoments group) =>
            new(group.Key, group.Rows, group.Weight, group.All.MeanOf(beta), group.All.DeviationOf(beta))
            {
                EffectiveRows = group.All.EffectiveRows,
            };
        return new BaseScores(model, [.. aligned.Groups.Select(Scored)]);
    }
}
