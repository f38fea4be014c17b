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
        LabelTree<TValue> node = this;
        foreach (ref readonly Label label in labels)
        {
            if (node._children.Find(in label) is not { } child)
                return null;
            node = child;
        }

        return node;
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
}
