using System.Numerics;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>The few operations that let one kernel serve every vector width.</summary>
internal interface ILanes<TVector>
    where TVector : struct
{
    static abstract int Count { get; }

    static abstract TVector Load(ref double source, nuint offset);

    static abstract TVector Broadcast(double value);

    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector addend);

    static abstract void AddTo(ref double sum, nuint offset, TVector value);
}

/// <summary>AVX-512, which <see cref="Vector{T}"/> does not use by default.</summary>
internal readonly struct WideLanes : ILanes<Vector512<double>>
{
    public static int Count => Vector512<double>.Count;

    public static Vector512<double> Load(ref double source, nuint offset) => Vector512.LoadUnsafe(ref source, offset);

    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> addend) => Vector512.MultiplyAddEstimate(a, b, addend);

    public static void AddTo(ref double sum, nuint offset, Vector512<double> value) => (Load(ref sum, offset) + value).StoreUnsafe(ref sum, offset);
}

/// <summary>AVX2, SSE, Arm's Neon, or plain arithmetic.</summary>
internal readonly struct PortableLanes : ILanes<Vector<double>>
{
    public static int Count => Vector<double>.Count;

    public static Vector<double> Load(ref double source, nuint offset) => Vector.LoadUnsafe(ref source, offset);

    public static Vector<double> Broadcast(double value) => new(value);

    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> addend) => Vector.MultiplyAddEstimate(a, b, addend);

    public static void AddTo(ref double sum, nuint offset, Vector<double> value) => (Load(ref sum, offset) + value).StoreUnsafe(ref sum, offset);
}
