using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>An array that starts on a cache line, so that no vector straddles two. If the collector moves it, only speed is lost.</summary>
internal readonly struct AlignedDoubles
{
    private readonly double[] _array;
    private readonly int _start;

    public unsafe AlignedDoubles(int length)
    {
        _array = new double[length + 7];
        _start = (int)(-(nint)Unsafe.AsPointer(ref _array[0]) & 63) / sizeof(double);
    }

    public ref double this[int index] => ref _array[_start + index];

    public ref double Unchecked(int index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_array), (uint)(_start + index));

    public Span<double> Slice(int index, int length) => _array.AsSpan(_start + index, length);
}
