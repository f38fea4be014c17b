using System.ComponentModel;

namespace FairLinear;

/// <summary>From rows to statistics or to a scorer in one call, for any reader.</summary>
public static class ShortWay
{
    /// <summary>The statistics of some rows.</summary>
    public static GroupStatistics Accumulate<T>(this RecordReader<T> reader, IEnumerable<T> rows)
    {
        var accumulator = new Accumulator<T>(reader);
        accumulator.AddRange(rows);
        return accumulator.ToStatistics();
    }

    /// <summary>Fits rows, and returns their fair scorer.</summary>
    public static Scorer<T> Fit<T>(this RecordReader<T> reader, IEnumerable<T> rows, double epsilon = 0, FairMethod method = FairMethod.Gaussian, FitOptions? options = null) =>
        new(reader, FitModel(reader, rows, epsilon, method, options));

    /// <summary>For generated code: accumulates, fits and adjusts.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static FairModel FitModel<T>(RecordReader<T> reader, IEnumerable<T> rows, double epsilon, FairMethod method, FitOptions? options)
    {
        FairModel.CheckEpsilon(epsilon);
        GroupStatistics statistics = reader.Accumulate(rows);
        return FairModel.From(LinearModel.Fit(statistics, options), statistics, epsilon);
    }
}
