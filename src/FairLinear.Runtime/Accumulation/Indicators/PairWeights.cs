using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>
/// The weight of the rows that have each pair of indicators, in memory that follows the pairs that occur. They start in a
/// dictionary, and go on in a triangle of cells, which is far faster, once they would fill enough of it.
/// </summary>
/// <param name="isWeighted">If not, a cell is one byte, so that the triangle stays in the cache. It carries into the dictionary.</param>
internal sealed class PairWeights(bool isWeighted)
{
    private const int MostBytesForAPair = 256;
    private const int Carry = byte.MaxValue + 1;

    private readonly Dictionary<ColumnPair, CompensatedSum> _others = [];
    private byte[] _counts = [];
    private CompensatedSum[] _weights = [];
    private int _slotsNeeded;
    private long _pairsWithoutCell;

    /// <summary>Adds a row to every pair of its indicators.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<int> slots, double weight)
    {
        for (int i = 1; i < slots.Length; i++)
        {
            foreach (int earlier in slots[..i])
                Add(new ColumnPair(earlier, slots[i]), weight);
        }
    }

    /// <summary>The pairs that occur.</summary>
    public PairSum[] ToArray()
    {
        int cells = Math.Max(_counts.Length, _weights.Length);
        var others = new Queue<ColumnPair>(_others.Keys.OrderBy(pair => pair.Cell));
        List<PairSum> pairs = new(_counts.Length - _counts.AsSpan().Count((byte)0) + others.Count);
        for (int second = 1, cell = 0; cell < cells; second++)
        {
            for (int first = 0; first < second; first++, cell++)
            {
                double weight = isWeighted ? _weights[cell].Value : _counts[cell];
                if (others.TryPeek(out ColumnPair other) && other.Cell == cell)
                    weight += _others[others.Dequeue()].Value;
                if (weight != 0)
                    pairs.Add(new(new(first, second), weight));
            }
        }

        return [.. pairs, .. others.Select(pair => new PairSum(pair, _others[pair].Value))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ColumnPair pair, double weight)
    {
        int cell = pair.Cell;
        if (cell < _counts.Length)
        {
            if (++_counts[cell] == 0)
                AddToOthers(pair, Carry);
        }
        else if (cell < _weights.Length)
        {
            _weights[cell].Add(weight);
        }
        else
        {
            AddToOthers(pair, weight);
            MakeRoomFor(pair);
        }
    }

    private void AddToOthers(ColumnPair pair, double weight) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_others, pair, out _).Add(weight);

    /// <summary>Growing copies every cell. So it leaves room for late levels, and waits for enough pairs to pay for it.</summary>
    private void MakeRoomFor(ColumnPair pair)
    {
        var (_, second) = pair;
        if (second >= _slotsNeeded)
            _slotsNeeded = second + 1 + (second / 16);
        int cells = new ColumnPair(0, _slotsNeeded).Cell;
        int bytesOfACell = isWeighted ? Unsafe.SizeOf<CompensatedSum>() : sizeof(byte);
        if (++_pairsWithoutCell * MostBytesForAPair < (long)cells * bytesOfACell)
            return;

        _pairsWithoutCell = 0;
        if (isWeighted)
            Array.Resize(ref _weights, cells);
        else
            Array.Resize(ref _counts, cells);
    }
}
