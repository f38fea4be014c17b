namespace FairLinear;

// Rows that come asynchronously are read once, and one at a time.
public static partial class RecordReaderExtensions
{
    /// <summary>Adds rows as they come.</summary>
    /// <exception cref="RowException">A row is refused. Those before it are added, and those after it are not.</exception>
    public static async Task AddRangeAsync<T>(
        this Accumulator<T> accumulator,
        IAsyncEnumerable<T> rows,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(accumulator);
        ArgumentNullException.ThrowIfNull(rows);
        await foreach (T row in rows.WithCancellation(cancellation).ConfigureAwait(false))
        {
            // Not every sequence looks at the token.
            cancellation.ThrowIfCancellationRequested();
            accumulator.Add(row);
        }

        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>The statistics of rows as they come.</summary>
    /// <exception cref="RowException">A row is refused.</exception>
    public static async Task<GroupStatistics> AccumulateAsync<T>(
        this RecordReader<T> reader,
        IAsyncEnumerable<T> rows,
        CancellationToken cancellation = default
    )
    {
        var accumulator = new Accumulator<T>(reader);
        await accumulator.AddRangeAsync(rows, cancellation).ConfigureAwait(false);
        return accumulator.ToStatistics();
    }

    /// <summary>Fits rows as they come, and returns their fair scorer.</summary>
    /// <exception cref="FairLinearException">No model can be fitted, or one pass is not enough, as for a family, quantile transport, or knots and pairs that are still to be chosen.</exception>
    public static async Task<Scorer<T>> FitAsync<T>(
        this RecordReader<T> reader,
        IAsyncEnumerable<T> rows,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian,
        FitOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(reader);
        FairModel.CheckEpsilon(epsilon);
        if (!method.IsLinear() || reader.Schema.Family != Family.LeastSquares)
        {
            string subject = method.IsLinear() ? "A family" : $"The {method.InWords()} method";
            string advice = "Give Fit a list or a query that can be run again, or use SqlTable.FitAsync.";
            string cause = $"{subject} reads its rows more than once, and these come once.";
            throw new FairLinearException(NoticeCode.RowsNeeded, [], cause, advice);
        }

        options?.RequireNoChoiceFor(reader.Schema);
        GroupStatistics statistics = await reader.AccumulateAsync(rows, cancellation).ConfigureAwait(false);
        return new Scorer<T>(reader, RowSet.Of(statistics).Fit(epsilon, method, options));
    }
}
