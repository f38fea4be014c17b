namespace FairLinear;

/// <summary>The running weighted mean and variance of one number, by Welford's update.</summary>
internal struct Spread
{
    private double _scatter;

    public double Weight { get; private set; }

    public double Mean { get; private set; }

    public readonly double Variance => _scatter / Weight;

    public readonly double Deviation => Math.Sqrt(Variance);

    public void Add(double value, double weight)
    {
        if (weight <= 0)
            return;
        double gap = value - Mean;
        double share = weight / (Weight + weight);
        _scatter += Weight * share * gap * gap;
        Mean += share * gap;
        Weight += weight;
    }
}
