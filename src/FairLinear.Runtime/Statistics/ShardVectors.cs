namespace FairLinear;

/// <summary>
/// Random shards of some rows, summed around one model. A shard's co-moments would take megabytes when there are curves, so
/// it has only their products with the model's slopes and residuals.
/// </summary>
/// <param name="Shards">Each shard's groups, as the model spells and pools them.</param>
/// <param name="OfClusters">Whether the rows came in clusters.</param>
/// <param name="Slices">Each group's rows in all the shards.</param>
internal sealed record ShardVectors(
    Dictionary<GroupKey, LinearSums>[] Shards,
    bool OfClusters,
    Dictionary<GroupKey, LinkSlices> Slices
);

/// <summary>Sums over some rows of one group. Here x is a row's columns, η its link and u its weighted residual.</summary>
/// <param name="columns">How many columns the model has.</param>
internal sealed class LinearSums(int columns)
{
    public long Labelled { get; set; }

    public long Unlabelled { get; set; }

    /// <summary>Σ w·x, and then Σ w.</summary>
    public double[] Plain { get; } = new double[columns + 1];

    /// <summary>Σ w·η·x, and then Σ w·η.</summary>
    public double[] WithLink { get; } = new double[columns + 1];

    /// <summary>Σ u·x, and then Σ u.</summary>
    public double[] WithResidual { get; } = new double[columns + 1];

    public void Add(LinearSums other, int times)
    {
        Labelled += times * other.Labelled;
        Unlabelled += times * other.Unlabelled;
        Vectors.AddScaled(Plain, times, other.Plain);
        Vectors.AddScaled(WithLink, times, other.WithLink);
        Vectors.AddScaled(WithResidual, times, other.WithResidual);
    }

    /// <summary>Moments that have only the numbers of rows.</summary>
    public GroupMoments ToCounts(GroupKey key)
    {
        static Moments? Of(long rows) => rows == 0 ? null : new(rows, rows, [0], [0]);
        return new(key, Of(Labelled), Of(Unlabelled));
    }
}
