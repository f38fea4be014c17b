using System.Buffers;

namespace FairLinear;

/// <summary>Pooled room for one row's members, for the paths that have no generated code.</summary>
internal readonly ref struct MemberValues
{
    private readonly double[] _numbers;
    private readonly Label[] _labels;

    public MemberValues(RecordSchema schema)
    {
        _numbers = ArrayPool<double>.Shared.Rent(schema.Numbers.Length);
        _labels = ArrayPool<Label>.Shared.Rent(schema.Categories.Length + schema.Sensitive.Length);
        Numbers = _numbers.AsSpan(0, schema.Numbers.Length);
        Levels = _labels.AsSpan(0, schema.Categories.Length);
        Group = _labels.AsSpan(Levels.Length, schema.Sensitive.Length);
    }

    public Span<double> Numbers { get; }

    public Span<Label> Levels { get; }

    public Span<Label> Group { get; }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(_numbers);
        ArrayPool<Label>.Shared.Return(_labels, clearArray: true);
    }
}
