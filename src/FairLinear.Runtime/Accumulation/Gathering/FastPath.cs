using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>
/// The short way into a block, for rows of numbers, a target and one sensitive label. It takes only rows that bring
/// nothing new: no group, no gap, no fault and no least target.
/// </summary>
/// <param name="reader">Reads the rows.</param>
/// <param name="mostTarget">The largest target that is sound.</param>
internal sealed class FastPath<T>(RecordReader<T> reader, double mostTarget)
{
    private Label _label;
    private LabelMap<GroupBuffer> _buffers = new();
    private double _leastTarget;

    /// <summary>Notes a row that the gatherer has added itself, so that later rows of its group can take this path.</summary>
    public void Admit(in Label label, GroupBuffer buffer, double leastTarget)
    {
        _leastTarget = leastTarget;
        if (_buffers.Find(in label) is null)
            _buffers.Add(in label, buffer);
    }

    /// <summary>Adds rows up to the first that needs the long way, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Add(ReadOnlySpan<T> rows)
    {
        int count = 0;
        foreach (ref readonly T row in rows)
        {
            Prefetch.After(in row);
            if (!TryAdd(in row))
                break;
            count++;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(in T row)
    {
        if (!typeof(T).IsValueType && row is null)
            return false;
        RecordReader<T> members = reader;
        members.ReadGroup(in row, new Span<Label>(ref _label));
        if (_buffers.Find(in _label) is not { } buffer)
            return false;

        Span<double> numbers = buffer.Next;
        members.ReadFeatures(in row, numbers, []);
        double target = members.ReadTarget(in row);
        if (!NumberCheck.AllAreUsable(numbers) || !(target >= _leastTarget && target <= mostTarget))
            return false;
        buffer.Commit(target);
        return true;
    }
}
