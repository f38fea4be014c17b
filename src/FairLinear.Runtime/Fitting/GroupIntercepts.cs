using System.Globalization;

namespace FairLinear;

/// <summary>The unpenalised part of the base model, β₀ + g_s, which least squares fits to the groups' means alone.</summary>
internal sealed class GroupIntercepts(IReadOnlyList<GroupMoments> groups, FitOptions options)
{
    private readonly Shares _shares = new(groups.Select(group => group.Weight));
    private readonly double[] _labels =
        options.GroupEffect == GroupEffect.Numeric ? [.. groups.Select(group => NumberOf(group.Key))] : [];

    /// <summary>Fits one value for each group. γ is 0 unless the effect is numeric.</summary>
    public (double Intercept, double Gamma) Fit(double[] values)
    {
        double gamma = options.GroupEffect == GroupEffect.Numeric ? SlopeOnLabels(values) : 0;
        double intercept = options.Intercept ? _shares.Mean(values) - (gamma * _shares.Mean(_labels)) : 0;
        return (intercept, gamma);
    }

    /// <summary>What these terms cannot fit of one value for each group.</summary>
    public double[] Residuals(double[] values)
    {
        if (options.GroupEffect == GroupEffect.Free)
            return new double[values.Length];
        var (intercept, gamma) = Fit(values);
        return [.. values.Select((value, s) => value - intercept - (gamma == 0 ? 0 : gamma * _labels[s]))];
    }

    public static double NumberOf(GroupKey group)
    {
        string? label = group.Labels is [string only] ? only : null;
        bool parsed = double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        if (parsed && Math.Abs(number) <= Limits.Magnitude)
            return number;
        string cause =
            "A numeric group effect needs one sensitive member whose labels are numbers, "
            + $"and the group '{group}' is not a number.";
        throw new FairLinearException(NoticeCode.GroupIsNotANumber, [$"{group}"], cause, "Use GroupEffect.Free.");
    }

    /// <summary>γ. Without an intercept, the line goes through the origin.</summary>
    private double SlopeOnLabels(double[] values)
    {
        double spread = options.Intercept ? _shares.Variance(_labels) : _shares.Mean(_labels.Select(s => s * s));
        double joint = options.Intercept
            ? _shares.Covariance(_labels, values)
            : _shares.Mean(_labels.Zip(values, (s, v) => s * v));
        return spread > 0 ? joint / spread : 0;
    }
}
