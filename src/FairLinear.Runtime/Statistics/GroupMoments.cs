namespace FairLinear;

/// <summary>One group's size, and the means and covariances of its columns.</summary>
public sealed class GroupMoments
{
    internal GroupMoments(GroupKey key, Moments? labelled, Moments? unlabelled)
    {
        Key = key;
        Labelled = labelled;
        Unlabelled = unlabelled;
    }

    /// <summary>The group.</summary>
    public GroupKey Key { get; }

    /// <summary>The number of rows, leaving out those of weight 0.</summary>
    public long Rows => LabeledRows + (Unlabelled?.Rows ?? 0);

    /// <summary>The number of rows that have a target.</summary>
    public long LabeledRows => Labelled?.Rows ?? 0;

    /// <summary>The total weight of the rows.</summary>
    public double Weight => All.Weight;

    /// <summary>The mean target, for each unit of exposure. Null if no row has one.</summary>
    public double? TargetMean => Labelled?.TargetMean;

    internal Moments? Labelled { get; }

    internal Moments? Unlabelled { get; }

    internal Moments All => field ??= Moments.Merge([Labelled, Unlabelled])!;

    /// <summary>The mean of one of <see cref="GroupStatistics.Columns"/>.</summary>
    public double Mean(int column) => All.MeanAt(Checked(column));

    /// <summary>The covariance of two columns, divided by the total weight.</summary>
    public double Covariance(int column, int otherColumn) => All.Covariance(Checked(column), Checked(otherColumn));

    /// <summary>The group and its size.</summary>
    public override string ToString() =>
        $"{Key}: {Figure.Count(Rows, "row")}, {Figure.Count(LabeledRows)} labelled, of weight {Figure.Of(Weight)}";

    /// <summary>Rows that all have a target, or that all lack one.</summary>
    internal static GroupMoments Of(GroupKey key, Moments moments, bool labelled) =>
        labelled ? new(key, moments, null) : new(key, null, moments);

    internal static GroupMoments Merge(GroupKey key, IReadOnlyCollection<GroupMoments> parts) =>
        new(key, Moments.Merge(parts.Select(p => p.Labelled)), Moments.Merge(parts.Select(p => p.Unlabelled)));

    internal GroupMoments Recode(ColumnLayout from, ColumnLayout to) =>
        new(Key, Labelled?.Recode(from, to), Unlabelled?.Recode(from, to));

    /// <summary>The same moments, with just these columns held in full.</summary>
    internal GroupMoments WithFull(int[] positions) =>
        new(Key, Labelled?.WithFull(positions), Unlabelled?.WithFull(positions));

    private int Checked(int column) =>
        (uint)column < (uint)All.Target
            ? column
            : throw new ArgumentOutOfRangeException(nameof(column), column, $"There are {All.Target} columns.");
}
