namespace FairLinear;

/// <summary>A group's mean score less a reference group's, in the scores' own units. For a family's model, it is in those of the link.</summary>
/// <param name="Key">The group.</param>
/// <param name="Reference">The group that it is measured from.</param>
/// <param name="ReferenceMean">That group's mean score.</param>
/// <param name="Total">The gap. For least squares with free group effects, it is also the gap in the target.</param>
/// <param name="Explained">The part that the features explain, a_s − a_r. Null for scores without a model.</param>
/// <param name="Unexplained">The rest, g_s − g_r. Null for scores without a model.</param>
public sealed record GroupGap(
    GroupKey Key,
    GroupKey Reference,
    double ReferenceMean,
    Estimate Total,
    Estimate? Explained,
    Estimate? Unexplained
)
{
    // A percentage of a mean that is fewer standard errors than this above 0 could be of any size.
    private const double LeastErrorsAboveZero = 4;

    /// <summary>The standard error of the reference's mean.</summary>
    internal double ErrorOfReference { get; init; }

    internal bool IsOfLinks { get; init; }

    /// <summary>An amount as a percentage of the reference's mean, or null unless that mean is clearly above 0. A link has none.</summary>
    public double? Percent(double amount) =>
        !IsOfLinks && ReferenceMean > LeastErrorsAboveZero * ErrorOfReference ? 100 * amount / ReferenceMean : null;

    /// <summary>For a family's model, an amount as a ratio of odds, rates or costs. Otherwise null.</summary>
    public double? Ratio(double amount) => IsOfLinks ? Math.Min(Math.Exp(amount), double.MaxValue) : null;

    /// <summary>The two groups, and the gap with its parts.</summary>
    public override string ToString()
    {
        string parts = Explained is null
            ? ""
            : $", of which {Figure.Of(Explained.Value)} is explained and {Figure.Of(Unexplained?.Value)} is not";
        return $"{Key} less {Reference}: {Figure.Of(Total.Value)}{parts}";
    }

    /// <summary>The position of the reference, which may be in a pool, or else of the largest group.</summary>
    internal static int ReferenceAmong(IEnumerable<(GroupKey Key, double Weight)> groups, GroupKey? reference)
    {
        var all = groups.Index().ToList();
        if (reference is null)
            return all.MaxBy(group => group.Item.Weight).Index;
        int found = all.FindIndex(group =>
            group.Item.Key.Equals(reference) || group.Item.Key.Members.Contains(reference)
        );
        if (found < 0)
            found = all.FindIndex(group => group.Item.Key.Members.Any(member => Padding.IsFormOf(member, reference)));
        return found >= 0 ? found : throw NoSuchReference(reference, all.Select(group => group.Item.Key));
    }

    internal static FairLinearException NoSuchReference(GroupKey reference, IEnumerable<GroupKey> groups) =>
        new(
            NoticeCode.AbsentGroups,
            [$"{reference}"],
            $"No row is in the reference group '{reference}'. The groups are {Wording.List(groups)}."
        );
}
