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

    /// <summary>A cell's rows in random shards, measured from an origin.</summary>
    public static Tally[] Shard(Cell cell, double origin, CutoffRule cut, ShardPicker picker)
    {
        var shards = new Tally[Resampling.Shards];
        foreach (ScoredPeople row in cell.Rows)
        {
            double distance = row.Score - origin;
            foreach (var (shard, people) in picker.Place(row.People, row.Cluster))
            {
                double weight = people * row.Weight;
                shards[shard] += new Tally(
                    weight,
                    Favoured: cut.Favours(row.Score) ? weight : 0,
                    Sum: weight * distance,
                    Squares: weight * distance * distance,
                    WeightSquares: weight * row.Weight
                );
            }
        }

        return shards;
    }
}
