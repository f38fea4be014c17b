namespace FairLinear;

/// <summary>Scores rows of one type. Every implementation here is thread-safe.</summary>
public interface IScorer<T>
{
    /// <summary>The model that gives the scores.</summary>
    FairModel Model { get; }

    /// <summary>Scores a row. Its target and weight are not read.</summary>
    /// <exception cref="RowException">A number is NaN or infinite, or the group is null or was never seen.</exception>
    double Score(T row);

    /// <summary>Scores a row, or returns false and NaN where <see cref="Score(T)"/> would throw.</summary>
    bool TryScore(T row, out double score);

    /// <summary>Scores rows into a span of the same length, with the same bits as one at a time.</summary>
    /// <exception cref="RowException">A row is refused. The scores before it are written.</exception>
    void Score(ReadOnlySpan<T> rows, Span<double> scores);
}

/// <summary>The static side of a generated scorer, so that generic code can fit and load one for any annotated type.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design",
    "CA1000",
    Justification = "They are called through a type parameter."
)]
public interface IScorer<TSelf, T> : IScorer<T>
    where TSelf : IScorer<TSelf, T>
{
    /// <summary>Reads the annotated type's members.</summary>
    static abstract RecordReader<T> Reader { get; }

    /// <summary>Creates a scorer for a model of this record.</summary>
    static abstract TSelf Create(FairModel model);

    /// <summary>Fits rows, and returns their fair scorer.</summary>
    static abstract TSelf Fit(
        IEnumerable<T> rows,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian,
        FitOptions? options = null
    );
}
