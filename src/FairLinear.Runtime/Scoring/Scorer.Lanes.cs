using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

// What generated code uses to move a row's numbers four at a time.
public partial class Scorer<T>
{
    private const int BytesInCache = 1 << 20;

    /// <summary>Reads members that are plain stored doubles, and nothing else.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected delegate double[] StoredDoubles(in T row);

    /// <summary>Four numbers as a vector.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Vector256<double> Lanes(double a, double b = 0, double c = 0, double d = 0) =>
        Vector256.Create(a, b, c, d);

    /// <summary>Four doubles that lie side by side in a struct, in one load. The position is counted in doubles.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Vector256<double> LanesAt(in T row, int position) =>
        Vector256.LoadUnsafe(ref Unsafe.As<T, double>(ref Unsafe.AsRef(in row)), (nuint)position);

    /// <summary>Writes four numbers.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static void Put(Span<double> numbers, int index, Vector256<double> lanes) =>
        lanes.StoreUnsafe(ref Unsafe.Subtract(ref numbers[index + 3], 3));

    /// <summary>
    /// Where some of a struct's doubles start, if they lie side by side in this order, or else -1. The runtime chooses
    /// the layout, so it is found by reading the members from memory in which each double holds its own position.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected static int StartOf(StoredDoubles read)
    {
        int doubles = (Unsafe.SizeOf<T>() / sizeof(double)) + 1;
        double[] memory = [.. Enumerable.Range(1, doubles).Select(position => (double)position)];
        double[] found = read(in Unsafe.As<double, T>(ref MemoryMarshal.GetArrayDataReference(memory)));
        return memory.AsSpan().IndexOf(found);
    }

    /// <summary>Asks for the rows that follow one in a batch, if the batch is too large to be in cache already.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static void PrefetchAfter(ReadOnlySpan<T> rows, int index)
    {
        if (rows.Length > BytesInCache / Unsafe.SizeOf<T>())
            Prefetch.After(in rows[index]);
    }
}
