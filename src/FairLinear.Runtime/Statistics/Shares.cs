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

    /// <summary>Measured from the first value, so that equal values have exactly that mean, and no variance.</summary>
    public double Mean(IEnumerable<double> values)
    {
        double[] x = ArrayOf(values);
        double first = x is [] ? 0 : x[0];
        double sum = 0;
        for (int s = 0; s < x.Length; s++)
            sum += _shares[s] * (x[s] - first);
        return first + sum;
    }

    public double Covariance(IEnumerable<double> a, IEnumerable<double> b)
    {
        double[] x = ArrayOf(a);
        double[] y = ArrayOf(b);
        double meanX = Mean(x);
        double meanY = Mean(y);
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
}
