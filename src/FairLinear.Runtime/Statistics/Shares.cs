namespace FairLinear;

/// <summary>The groups' shares p_s, and E, Var and Cov over groups.</summary>
internal sealed class Shares
{
    private readonly double[] _shares;

    public Shares(IEnumerable<double> weights)
    {
        double[] all = [.. weights];
        double total = all.Sum();
        _shares = [.. all.Select(weight => weight / total)];
    }

    public double this[int group] => _shares[group];

    public double Mean(IEnumerable<double> values) => MeanOf(ArrayOf(values));

    public double Covariance(IEnumerable<double> a, IEnumerable<double> b)
    {
        double[] x = ArrayOf(a);
        double[] y = ArrayOf(b);
        double meanX = MeanOf(x);
        double meanY = MeanOf(y);
        double sum = 0;
        for (int s = 0; s < _shares.Length; s++)
            sum += _shares[s] * (x[s] - meanX) * (y[s] - meanY);
        return sum;
    }

    public double Variance(IEnumerable<double> values)
    {
        double[] x = ArrayOf(values);
        return Covariance(x, x);
    }

    private static double[] ArrayOf(IEnumerable<double> values) => values as double[] ?? [.. values];

    /// <summary>Measured from the first value, so that equal values have exactly that mean, and no variance.</summary>
    private double MeanOf(double[] values)
    {
        double first = values is [] ? 0 : values[0];
        double sum = 0;
        for (int s = 0; s < values.Length; s++)
            sum += _shares[s] * (values[s] - first);
        return first + sum;
    }
}
