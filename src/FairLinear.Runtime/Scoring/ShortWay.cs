using System.ComponentModel;
using System.Runtime.InteropServices;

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

    /// <summary>Fits rows, and returns their fair scorer. Quantile transport reads the rows twice.</summary>
    public static Scorer<T> Fit<T>(this RecordReader<T> reader, IEnumerable<T> rows, double epsilon = 0, FairMethod method = FairMethod.Gaussian, FitOptions? options = null) =>
        new(reader, FitModel(reader, rows, epsilon, method, options));

    /// <summary>For generated code: accumulates, fits and adjusts.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static FairModel FitModel<T>(RecordReader<T> reader, IEnumerable<T> rows, double epsilon, FairMethod method, FitOptions? options)
    {
        FairModel.CheckEpsilon(epsilon);
        GroupStatistics statistics = reader.Accumulate(rows);

        // A blind model starts from the unaware fit, so that it too is its base model at ε = 1.
        LinearModel baseModel = LinearModel.Fit(statistics, method == FairMethod.Blind ? (options ?? new FitOptions()) with { GroupEffect = GroupEffect.None } : options);
        return method == FairMethod.Quantile
            ? FairModel.From(baseModel, statistics, epsilon, reader.Summarize(baseModel, rows))
            : FairModel.From(baseModel, statistics, epsilon, method);
    }

    /// <summary>The second pass that quantile transport needs: a base model's scores on some rows, in bounded memory.</summary>
    public static ScoreSummary Summarize<T>(this RecordReader<T> reader, LinearModel baseModel, IEnumerable<T> rows)
    {
        var scorer = new Scorer<T>(reader, FairModel.Unadjusted(baseModel ?? throw new ArgumentNullException(nameof(baseModel))));
        var groups = new Dictionary<GroupKey, (long Rows, ScoreSketch? Sketch)>();
        foreach (ScoredRow row in scorer.Scored(rows).Where(row => row.Group is not null))
        {
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, row.Group!, out _);
            (group.Sketch ??= new ScoreSketch()).Add(row.Score, row.Weight);
            group.Rows++;
        }

        return new ScoreSummary(baseModel, groups.Select(group => (group.Key, group.Value.Rows, group.Value.Sketch!.ToDistribution())));
    }
}
