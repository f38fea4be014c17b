namespace FairLinear;

/// <summary>A fit to a sample, without pairs and without groups, and what it leaves unexplained.</summary>
internal sealed class SampleFit
{
    private readonly HeldRow[] _rows;

    public SampleFit(ShapeSample sample, RecordSchema schema, bool curves)
    {
        _rows = sample.Rows;
        RowSet rows = sample.Set(schema);
        Statistics = rows.Statistics;
        Model = rows.FitBase(new FitOptions { GroupEffect = GroupEffect.None, Curves = curves });
    }

    public GroupStatistics Statistics { get; }

    public LinearModel Model { get; }

    /// <summary>Each row's weighted residual and its working weight.</summary>
    public (double Residual, double Weight)[] Left => field ??= [.. _rows.Zip(Links(), Weighted)];

    /// <summary>How many coefficients were fitted, in effect.</summary>
    public double Freedom => Model.Smoothing?.Freedom ?? Model.Slopes.Count(slope => slope != 0);

    /// <summary>φ.</summary>
    public double Dispersion()
    {
        if (Model.Smoothing is { } smoothing)
            return smoothing.Dispersion;

        var noise = new NoiseLevel(Statistics.Schema, Statistics.TargetMoments!);
        double leastWeight = noise.LeastWeight;
        double squares = Left.Sum(row => NoiseLevel.Square(row.Residual, row.Weight, leastWeight));
        return noise.Dispersion(squares, Freedom, squaresAtFirst: squares);
    }

    private double[] Links()
    {
        double[] numbers = [.. _rows.SelectMany(row => row.Numbers)];
        Label[] levels = [.. _rows.SelectMany(row => row.Levels)];
        var stored = new StoredFeatures(Statistics.Schema, numbers, levels);
        return stored.SumsOf(Model.Layout.RulesOf(Model.Slopes), Model.Intercept);
    }

    private (double Residual, double Weight) Weighted(HeldRow row, double link)
    {
        double target = row.Target / row.Exposure;
        var (residual, weight) = Model.Likelihood?.Working(target, link) ?? (target - link, 1);
        return (row.WeightOfAll * residual, row.WeightOfAll * weight);
    }
}
