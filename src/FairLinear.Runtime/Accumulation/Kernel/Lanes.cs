using System.Numerics;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>The few operations that let one kernel serve every vector width.</summary>
internal interface ILanes<TSelf> : IAdditionOperators<TSelf, TSelf, TSelf>, ISubtractionOperators<TSelf, TSelf, TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf Load(ref double source, nuint offset);

    static abstract TSelf All(double value);

    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf addend);

    static abstract void Store(TSelf value, ref double target, nuint offset);
}

/// <summary>AVX-512, which <see cref="Vector{T}"/> does not use by default.</summary>
internal readonly struct WideLanes(Vector512<double> value) : ILanes<WideLanes>
{
    private readonly Vector512<double> _value = value;

    public static int Count => Vector512<double>.Count;

    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a._value + b._value);

    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a._value - b._value);

    public static WideLanes Load(ref double source, nuint offset) => new(Vector512.LoadUnsafe(ref source, offset));

    public static WideLanes All(double value) => new(Vector512.Create(value));

    public static WideLanes MultiplyAdd(WideLanes a, WideLanes b, WideLanes addend) =>
        new(Vector512.MultiplyAddEstimate(a._value, b._value, addend._value));

    public static void Store(WideLanes value, ref double target, nuint offset) =>
        value._value.StoreUnsafe(ref target, offset);
}

/// <summary>AVX2, SSE, Arm's Neon, or plain arithmetic.</summary>
internal readonly struct PortableLanes(Vector<double> value) : ILanes<PortableLanes>
{
    private readonly Vector<double> _value = value;

    public static int Count => Vector<double>.Count;

    public static PortableLanes operator +(PortableLanes a, PortableLanes b) => new(a._value + b._value);

    public static PortableLanes operator -(PortableLanes a, PortableLanes b) => new(a._value - b._value);

    public static PortableLanes Load(ref double source, nuint offset) => new(Vector.LoadUnsafe(ref source, offset));

    public static PortableLanes All(double value) => new(new Vector<double>(value));

    public static PortableLanes MultiplyAdd(PortableLanes a, PortableLanes b, PortableLanes addend) =>
        new(Vector.MultiplyAddEstimate(a._value, b._value, addend._value));

    public static void Store(PortableLanes value, ref double target, nuint offset) =>
        value._value.StoreUnsafe(ref target, offset);
}
