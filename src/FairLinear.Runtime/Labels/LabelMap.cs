using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>
/// A hash table from labels, for the per-row path: a dense enum is found in one probe, and a short
/// string without a call. Reading is thread-safe once nothing more is added.
/// </summary>
internal struct LabelMap<TValue>()
    where TValue : class
{
    // A power of two, at most half full of codes or an eighth full of texts, so most searches end at the first probe.
    private Entry[] _entries = new Entry[4];
    private int _count;

    public TValue? ForNull { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TValue? Find(in Label label) => label.HasCode ? Find(label.Code) : Find(label.Text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TValue? Find(long code)
    {
        ref Entry entry = ref At(_entries, code);
        return entry.Hash == code ? entry.Value : Probe(_entries, code, null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TValue? Find(string? text)
    {
        if (text is null)
            return ForNull;
        long hash = ShortText.Hash(text);
        ref Entry entry = ref At(_entries, hash);
        return entry.Hash == hash && ShortText.Equal(text, entry.Text) ? entry.Value : Probe(_entries, hash, text);
    }

    public void Add(in Label label, TValue value)
    {
        if (label.IsNull)
        {
            ForNull = value;
            return;
        }

        _count++;
        int slotsForEach = label.HasCode ? 2 : 8;
        if (_count * slotsForEach > _entries.Length)
            Grow();
        long hash = label.Text is { } text ? ShortText.Hash(text) : label.Code;
        Place(_entries, new Entry(hash, label.Text, value));
    }

    private void Grow()
    {
        var grown = new Entry[_entries.Length * 2];
        foreach (Entry entry in _entries.Where(e => e.Value is not null))
            Place(grown, entry);
        _entries = grown;
    }

    private static void Place(Entry[] entries, Entry entry)
    {
        long slot = entry.Hash;
        while (At(entries, slot).Value is not null)
            slot += Step(entry.Hash);
        At(entries, slot) = entry;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TValue? Probe(Entry[] entries, long hash, string? text)
    {
        for (long slot = hash; ; slot += Step(hash))
        {
            ref Entry entry = ref At(entries, slot);
            if (entry.Value is null || (entry.Hash == hash && entry.Text == text))
                return entry.Value;
        }
    }

    // The step between probes. It is odd, so that it visits every slot. It comes from the high bits, so that codes such as
    // 1000, 2000 and 3000 get different steps.
    private static long Step(long hash) =>
        (long)BitOperations.RotateRight(unchecked((ulong)hash * ShortText.Mixer), 44) | 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Entry At(Entry[] entries, long slot) =>
        ref Unsafe.Add(
            ref MemoryMarshal.GetArrayDataReference(entries),
            (nuint)((uint)slot & (uint)(entries.Length - 1))
        );

    private readonly record struct Entry(long Hash, string? Text, TValue? Value);
}
