using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>A tree with one level for each sensitive member. It finds a row's group without making text of its labels.</summary>
internal sealed class LabelTree<TValue>
{
    private LabelMap<LabelTree<TValue>> _children = new();

    public TValue? Value { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LabelTree<TValue>? Find(ReadOnlySpan<Label> labels)
    {
        LabelTree<TValue>? child = _children.Find(in labels[0]);
        return labels.Length == 1 ? child : child?.FindBelow(labels);
    }

    public LabelTree<TValue> FindOrAdd(ReadOnlySpan<Label> labels)
    {
        if (labels.IsEmpty)
            return this;
        if (_children.Find(in labels[0]) is not { } child)
        {
            child = new LabelTree<TValue>();
            _children.Add(in labels[0], child);
        }

        return child.FindOrAdd(labels[1..]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private LabelTree<TValue>? FindBelow(ReadOnlySpan<Label> labels) => Find(labels[1..]);
}
