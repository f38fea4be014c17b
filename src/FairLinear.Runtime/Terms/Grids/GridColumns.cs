namespace FairLinear;

/// <summary>The columns of one curve or one feature's bands, and the coefficients that can be made of them.</summary>
internal sealed class GridColumns
{
    public GridColumns(ColumnLayout layout, int feature)
    {
        Places = [.. layout.ColumnsOf(feature).Where(j => layout.Columns[j].HasPlace)];
        Missing = layout.Find(new(feature, ColumnKind.Missing));
        double present = Places.Sum(j => layout.Columns[j].Mean);
        Shares = Array.ConvertAll(Places, j => present > 0 ? layout.Columns[j].Mean / present : 0);
    }

    /// <summary>The column of each knot or band.</summary>
    public int[] Places { get; }

    /// <summary>The column that marks a missing value, or -1.</summary>
    public int Missing { get; }

    /// <summary>Each knot's or band's share of the rows that have a value.</summary>
    public double[] Shares { get; }

    /// <summary>Lifts the heights from one place on, and is read as that place's height less an earlier one's.</summary>
    public Coefficient Rise(int from, int to, double sign)
    {
        double[] heights = [.. Places.Select((_, place) => place >= to ? sign : 0)];
        return new(Places[to], new(Places, Centred(heights)), new([Places[from], Places[to]], [-sign, sign]));
    }

    /// <summary>What a missing value adds beyond the average value. Null if none is missing.</summary>
    public Coefficient? Gap() =>
        Missing < 0
            ? null
            : new(Missing, new([Missing], [1]), new([Missing, .. Places], [1, .. Shares.Select(share => -share)]));

    /// <summary>Heights are measured from their average, so that the intercept keeps its meaning.</summary>
    public double[] Centred(double[] heights)
    {
        double average = AverageOf(heights);
        return Array.ConvertAll(heights, height => height - average);
    }

    public double AverageOf(IEnumerable<double> heights) =>
        heights.Zip(Shares, (height, share) => height * share).Sum();
}
