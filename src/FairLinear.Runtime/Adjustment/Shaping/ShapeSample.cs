namespace FairLinear;

/// <summary>Labelled rows in memory, on which knots and pairs are chosen. They all have one group, so that no choice depends on it.</summary>
/// <param name="Rows">The rows.</param>
/// <param name="Ends">Each number's least and greatest value in all the rows, or NaN if there is none to add.</param>
/// <param name="Set">Makes a row set of them, under a schema with other shapes.</param>
internal sealed record ShapeSample(HeldRow[] Rows, (double Least, double Most)[] Ends, Func<RecordSchema, RowSet> Set)
{
    // So many rows place a knot within a sixth of a percentile, and show any pair that would matter to a larger fit.
    private const int MostRows = 100_000;
    private const int MostValues = 4_000_000;

    public static int RoomFor(RecordSchema schema) => Math.Min(MostRows, MostValues / schema.Features.Length);

    public static Label[] OneGroup(RecordSchema schema) => [.. schema.Sensitive.Select(_ => new Label(""))];

    /// <summary>The distinct values that the rows have for one of their numbers, in rising order, and the share of each.</summary>
    public (double[] Values, double[] Shares) ValuesOf(int number)
    {
        HeldRow[] present = [.. Rows.Where(row => !MissingValue.Is(row.Numbers[number]))];
        if (present is [])
            return ([], []);

        // Adding 0 turns −0 into 0.
        double[] values = Array.ConvertAll(present, row => row.Numbers[number] + 0.0);
        var all = Distribution.InPlace(values, Array.ConvertAll(present, row => row.WeightOfAll));
        return ([.. all.Values], [.. Enumerable.Range(0, all.Count).Select(all.ShareAt)]);
    }

    /// <summary>The same with the ends of all the rows, which have no share if the sample lacks them.</summary>
    public (double[] Values, double[] Shares) ValuesAndEndsOf(int number)
    {
        var (values, shares) = ValuesOf(number);
        var shareOf = values.Zip(shares).ToDictionary();
        double[] ends = [Ends[number].Least + 0.0, Ends[number].Most + 0.0];
        double[] all = [.. values.Union(ends.Where(double.IsFinite)).Order()];
        return (all, Array.ConvertAll(all, shareOf.GetValueOrDefault));
    }
}
