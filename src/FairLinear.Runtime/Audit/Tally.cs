namespace FairLinear;

/// <summary>Some rows' weight, favoured weight, and sums of their scores' distances from one origin. Tallies add.</summary>
internal readonly record struct Tally(double Weight, double Favoured, double Sum, double Squares, double WeightSquares)
{
    public double Rate => Favoured / Weight;

    /// <summary>The number of equal rows that would be as precise as these weighted ones.</summary>
    public double EffectiveRows => Weight * (Weight / WeightSquares);

    /// <summary>The mean score, less the origin.</summary>
    public double Offset => Sum / Weight;

    public double Deviation => Math.Sqrt(Math.Max((Squares / Weight) - (Offset * Offset), 0));

    public static Tally operator +(Tally a, Tally b) =>
        new(
            a.Weight + b.Weight,
            a.Favoured + b.Favoured,
            a.Sum + b.Sum,
            a.Squares + b.Squares,
            a.WeightSquares + b.WeightSquares
        );

    public static Tally Total(IEnumerable<Tally> parts) => parts.Aggregate(default(Tally), (a, b) => a + b);

    /// <summary>A group's rows in random shards, measured from the group's mean.</summary>
    public static Tally[] Shard(GroupScores group, double mean, Func<double, bool> favoured, Random random)
    {
        var shards = new Tally[Resampling.Shards];
        for (int row = 0; row < group.Rows; row++)
        {
            var (score, weight) = group[row];
            double distance = score - mean;
            shards[random.Next(shards.Length)] += new Tally(
                weight,
                Favoured: favoured(score) ? weight : 0,
                Sum: weight * distance,
                Squares: weight * distance * distance,
                WeightSquares: weight * weight
            );
        }

        return shards;
    }
}
