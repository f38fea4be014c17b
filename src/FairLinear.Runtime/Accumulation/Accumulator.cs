using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>
/// Turns rows into <see cref="GroupStatistics"/> in one pass, in memory that does not grow with the rows.
/// It is not thread-safe: give each thread its own, and merge their statistics.
/// </summary>
public class Accumulator<T>
{
    private const int RowsPerPart = 1 << 16;
    private const int RowsPerBuffer = 2000;
    private const int RowsPerSumOfLevels = 3;
    private const int FirstRows = 2048;
    private const int MostParts = 16;

    private readonly RecordReader<T> _reader;
    private readonly Gatherer<T> _gatherer;
    private readonly BlockWork.Factory? _work;
    private readonly ProbePicker<T>? _probes;
    private PassResult _largeSpans = PassResult.Nothing;

    /// <summary>Creates an empty accumulator for rows that the reader describes.</summary>
    /// <exception cref="FairLinearException">The reader has a curve without knots. A scorer's <c>GetReader()</c> has its model's.</exception>
    public Accumulator(RecordReader<T> reader)
        : this(reader, work: null) => reader.Schema.RequireKnots();

    /// <summary>For any pass of a fit. A later one does some work on each block of rows.</summary>
    internal Accumulator(RecordReader<T> reader, BlockWork.Factory? work)
    {
        _reader = reader ?? throw new ArgumentNullException(nameof(reader));
        _work = work;
        _gatherer = new Gatherer<T>(reader, work);
        _probes = work is null ? ProbePicker<T>.For(reader) : null;
    }

    /// <summary>The most threads that a large span is split over. It changes no bit of the result.</summary>
    public int MaxThreads
    {
        get;
        init => field = Argument.Checked(value, value > 0, nameof(MaxThreads), "At least one thread is needed.");
    } = Environment.ProcessorCount;

    /// <summary>Adds a row.</summary>
    /// <exception cref="RowException">The row is refused, and the accumulator is as it was.</exception>
    public void Add(T row)
    {
        _gatherer.Add(in row);
        Sample(new ReadOnlySpan<T>(in row));
    }

    /// <summary>Adds rows. An array or a list is read as a span.</summary>
    /// <exception cref="RowException">A row is refused. Those before it are added, and those after it are not.</exception>
    public void AddRange(IEnumerable<T> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        switch (rows)
        {
            case T[] array:
                AddRange(new ReadOnlySpan<T>(array));
                break;
            case List<T> list:
                AddRange(CollectionsMarshal.AsSpan(list));
                break;
            default:
                using (IEnumerator<T> sequence = rows.GetEnumerator())
                {
                    while (AddARun(sequence)) { }
                }

                break;
        }
    }

    /// <summary>Adds rows. A large span is split over threads, so its members must be safe to read from several.</summary>
    /// <exception cref="RowException">A row is refused. Those before it are added, and those after it are not.</exception>
    public void AddRange(ReadOnlySpan<T> rows)
    {
        // Every part has buffers for every group, so the first rows show how many parts are worth their cost.
        int first = Math.Min(rows.Length, FirstRows);
        _gatherer.Add(rows[..first]);
        long worthAPart = _gatherer.Buffers * (RowsPerBuffer + (RowsPerSumOfLevels * _gatherer.SumsOfLevels));
        long parts = Math.Min(rows.Length / Math.Max(RowsPerPart, worthAPart), MostParts);
        if (parts < 2)
            _gatherer.Add(rows[first..]);
        else
            AddInParts(rows[first..], 1 << BitOperations.Log2((uint)parts));
        Sample(rows);
    }

    /// <summary>The statistics of the rows so far. More rows may be added afterwards.</summary>
    public GroupStatistics ToStatistics() =>
        Finish().ToStatistics(_reader.TypedSchema, _probes?.ToProbes() ?? []).FullIfSmall();

    internal PassResult Finish() => PassResult.Together(_largeSpans, _gatherer.Finish());

    /// <summary>Adds rows one by one, since a sequence may refill one object. Returns false when the sequence ends.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool AddARun(IEnumerator<T> sequence)
    {
        for (int i = 0; i < Gatherer<T>.LongestRun; i++)
        {
            if (!sequence.MoveNext())
                return false;
            T row = sequence.Current;
            _gatherer.Add(in row);
            Sample(new ReadOnlySpan<T>(in row));
        }

        return true;
    }

    /// <summary>Offers rows as probes. They serve to warn of negative scores, so a negative target makes them needless.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Sample(ReadOnlySpan<T> rows)
    {
        if (_gatherer.LeastTarget >= 0)
            _probes?.Offer(rows);
    }

    /// <summary>Splits rows over threads. The parts depend on the rows alone and are merged in order, so timing changes no bit.</summary>
    private unsafe void AddInParts(ReadOnlySpan<T> rows, int count)
    {
        var parts = new Part[count];
        long first = _gatherer.Position;
        long length = rows.Length;
#pragma warning disable CS8500 // The pointer is only turned back into a span, while the rows are pinned.
        fixed (T* pinned = rows)
        {
            T* start = pinned;
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = MaxThreads }, part =>
            {
                int from = (int)(length * part / count);
                int to = (int)(length * (part + 1) / count);
                parts[part] = Gather(MemoryMarshal.CreateReadOnlySpan(ref start[from], to - from), first + from);
            });
        }
#pragma warning restore CS8500

        int failed = Array.FindIndex(parts, part => part.Failure is not null);
        var kept = failed < 0 ? parts : parts[..(failed + 1)];
        PassResult all = PassResult.Together([_largeSpans, .. kept.Select(part => part.Rows)]);
        _largeSpans = all with { Parts = [.. GroupStatistics.Combine(_reader.TypedSchema, all.Parts).Parts] };
        _gatherer.Position = kept[^1].End;
        kept[^1].Failure?.Throw();
    }

    private Part Gather(ReadOnlySpan<T> rows, long position)
    {
        var gatherer = new Gatherer<T>(_reader, _work) { Position = position };
        ExceptionDispatchInfo? failure = null;
        try
        {
            gatherer.Add(rows);
        }
        catch (Exception exception)
        {
            failure = ExceptionDispatchInfo.Capture(exception);
        }

        return new Part(gatherer.Finish(), gatherer.Position, failure);
    }

    /// <summary>One part's rows up to its end, or up to the row that failed.</summary>
    private sealed record Part(PassResult Rows, long End, ExceptionDispatchInfo? Failure);
}
