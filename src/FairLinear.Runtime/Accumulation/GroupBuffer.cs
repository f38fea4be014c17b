using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>
/// The labelled or the unlabelled rows of one group. Each number is measured from its first value here, so
/// a large offset costs no digits and a constant is exactly 0. A missing number stands at that first value too.
/// </summary>
internal sealed class GroupBuffer(GroupKey key, bool labelled, RowEncoder encoder)
{
    private readonly RunningMoments _moments = new(encoder.TargetSlot + 1);
    private readonly double[] _origin = new double[RunningMoments.StrideFor(encoder.TargetSlot + 1)];
    private readonly bool[] _hasOrigin = new bool[encoder.TargetSlot + 1];
    private int _originsWanted = encoder.TargetSlot + 1;

    public bool IsEmpty => _originsWanted == _hasOrigin.Length;

    /// <param name="values">The numbers and the target, padded with zeros to a stride.</param>
    /// <param name="complete">Whether no number is missing.</param>
    /// <param name="indicators">The slots that are 1 in this row.</param>
    /// <param name="weight">The row's weight, above 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Span<double> values, bool complete, ReadOnlySpan<int> indicators, double weight)
    {
        if (!complete || _originsWanted > 0)
            FillFromOrigin(values);
        foreach (int slot in indicators)
        {
            if (slot >= _moments.Width)
                _moments.Widen(slot + 1);
        }

        Span<double> row = _moments.Append(weight);
        ref double from = ref MemoryMarshal.GetReference(values), to = ref MemoryMarshal.GetReference(row);
        ref double origin = ref MemoryMarshal.GetArrayDataReference(_origin);
        nuint j = 0;
        for (; j < (nuint)_origin.Length; j += (nuint)Vector<double>.Count)
            (Vector.LoadUnsafe(ref from, j) - Vector.LoadUnsafe(ref origin, j)).StoreUnsafe(ref to, j);
        for (; j < (nuint)row.Length; j += (nuint)Vector<double>.Count)
            Vector<double>.Zero.StoreUnsafe(ref to, j);
        foreach (int slot in indicators)
            row[slot] = 1;
    }

    public StatisticsPart ToPart()
    {
        int target = encoder.TargetSlot;
        int[] slots = [.. Enumerable.Range(0, _moments.Width).Where(slot => slot != target), target];
        Moments moments = _moments.ToMoments(slots, [.. slots.Select(slot => slot <= target ? _origin[slot] : 0)]);
        return new StatisticsPart(encoder.Layout(_moments.Width, _origin), labelled ? new(key, moments, null) : new(key, null, moments));
    }

    private void FillFromOrigin(Span<double> values)
    {
        for (int j = 0; j < _hasOrigin.Length; j++)
        {
            if (MissingValue.Is(values[j]))
            {
                values[j] = _origin[j];
            }
            else if (!_hasOrigin[j])
            {
                _origin[j] = values[j];
                _hasOrigin[j] = true;
                _originsWanted--;
            }
        }
    }
}
