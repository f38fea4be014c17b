using System.Numerics;

namespace FairLinear.Hosting;

/// <summary>One group's scores in the window.</summary>
internal sealed record LiveGroup(GroupKey Key, double Rows, double Mean, double Deviation);

/// <summary>
/// Each group's count, mean and deviation of scores over the last few slices of time. It holds three
/// sums for each group, slice and processor, and no row. Scoring threads never read a clock.
/// </summary>
/// <param name="model">Gives the groups.</param>
/// <param name="origin">A value near a group's mean. Sums are of distances from it, so that large scores cancel no digits.</param>
internal sealed class SlidingMoments(FairModel model, Func<FairGroup, double> origin)
{
    public const int Slices = 12;

    private readonly double[] _origins = [.. model.Groups.Select(origin)];
    private readonly Stripe[] _stripes =
    [
        .. Enumerable.Range(0, StripeCount).Select(_ => new Stripe(model.Groups.Length)),
    ];
    private readonly Sums[][] _slices = [.. Enumerable.Range(0, Slices).Select(_ => new Sums[model.Groups.Length])];
    private readonly Lock _reading = new();
    private int _newest;

    /// <summary>A power of two, so that a mask picks a processor's stripe.</summary>
    private static int StripeCount => (int)BitOperations.RoundUpToPowerOf2((uint)Environment.ProcessorCount);

    public void Add(int group, double score)
    {
        double distance = score - _origins[group];
        Stripe stripe = _stripes[Thread.GetCurrentProcessorId() & (_stripes.Length - 1)];
        stripe.Add(group, new Sums(1, distance, distance * distance));
    }

    /// <summary>Starts a new slice in place of the oldest.</summary>
    public void Advance()
    {
        lock (_reading)
        {
            Drain();
            _newest = (_newest + 1) % Slices;
            Array.Clear(_slices[_newest]);
        }
    }

    public LiveGroup[] Read()
    {
        lock (_reading)
        {
            Drain();
            return [.. model.Groups.Select(OverAllSlices)];
        }
    }

    private LiveGroup OverAllSlices(FairGroup group, int s)
    {
        var (rows, sum, squares) = _slices.Aggregate(default(Sums), (total, slice) => total + slice[s]);
        double offset = sum / rows;
        double variance = Math.Max((squares / rows) - (offset * offset), 0);
        return new LiveGroup(group.Key, rows, _origins[s] + offset, Math.Sqrt(variance));
    }

    private void Drain() => Array.ForEach(_stripes, stripe => stripe.MoveTo(_slices[_newest]));

    private readonly record struct Sums(double Rows, double Sum, double Squares)
    {
        public static Sums operator +(Sums a, Sums b) => new(a.Rows + b.Rows, a.Sum + b.Sum, a.Squares + b.Squares);
    }

    /// <summary>One processor's sums. Its lock is almost never contended, and spare entries keep it off other stripes' cache lines.</summary>
    private sealed class Stripe(int groups)
    {
        private const int Spare = 8;

        private readonly Sums[] _sums = new Sums[groups + Spare];
        private readonly int[] _locks = new int[64];

        private ref int Held => ref _locks[32];

        public void Add(int group, Sums row)
        {
            ref Sums sums = ref _sums[group];
            Enter();
            sums += row;
            Volatile.Write(ref Held, 0);
        }

        public void MoveTo(Sums[] slice)
        {
            Enter();
            for (int s = 0; s < slice.Length; s++)
                slice[s] += _sums[s];
            Array.Clear(_sums);
            Volatile.Write(ref Held, 0);
        }

        private void Enter()
        {
            while (Interlocked.Exchange(ref Held, 1) != 0)
                Thread.Yield();
        }
    }
}
