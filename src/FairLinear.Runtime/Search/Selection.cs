using System.Numerics;

namespace FairLinear;

/// <summary>
/// Favours a given share of some rows by their links. Candidates that all favour one share differ only in whom they
/// rank first, so none gains by drawing its scores to one side of a cut-off, or by where its ties happen to fall.
/// </summary>
/// <param name="At">The link at which the share is reached.</param>
/// <param name="LowPartOfTies">How much of each row at that link counts with the rows below it.</param>
/// <param name="LowIsFavorable">Which side is favoured.</param>
internal sealed record Selection(double At, double LowPartOfTies, bool LowIsFavorable)
{
    /// <summary>Null if all links are equal, and rank no one.</summary>
    public static Selection? Of(GroupLinks[] groups, double share, bool lowIsFavorable)
    {
        double least = groups.Min(group => group.Links.Min());
        double most = groups.Max(group => group.Links.Max());
        if (least == most)
            return null;

        double WeightUpTo(double link) => groups.Sum(group => group.WeightUpTo(link));
        double wanted = (lowIsFavorable ? share : 1 - share) * WeightUpTo(most);
        double at = CutoffRule.LeastThatReaches(least, most, link => WeightUpTo(link) >= wanted);
        double below = WeightUpTo(Math.BitDecrement(at));
        return new(at, wanted > below ? (wanted - below) / (WeightUpTo(at) - below) : 0, lowIsFavorable);
    }

    /// <summary>1 for a favoured row, 0 for another, and between for a tie.</summary>
    public double FavourOf(double link)
    {
        double low = link < At ? 1 : 0;
        return Favoured(link == At ? LowPartOfTies : low);
    }

    public double RateOf(GroupLinks group)
    {
        double below = group.WeightUpTo(Math.BitDecrement(At));
        double ties = group.WeightUpTo(At) - below;
        return Favoured((below + (LowPartOfTies * ties)) / group.WeightUpTo(double.MaxValue));
    }

    private double Favoured(double low) => LowIsFavorable ? low : 1 - low;
}

/// <summary>One group's links and weights. A few dozen passes of vectors find a rank sooner than one sort.</summary>
internal sealed record GroupLinks(double[] Links, double[] Weights)
{
    public double WeightUpTo(double link)
    {
        Vector<double> sums = default;
        int i = 0;
        for (; i <= Links.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var isUpTo = Vector.LessThanOrEqual<double>(new(Links, i), new(link));
            sums += isUpTo & new Vector<double>(Weights, i);
        }

        double sum = Vector.Sum(sums);
        for (; i < Links.Length; i++)
            sum += Links[i] <= link ? Weights[i] : 0;
        return sum;
    }
}
