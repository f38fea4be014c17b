using System.Numerics;
using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>
/// Hashes and compares labels. One of 4 to 16 characters is read as four overlapping
/// words, with no loop, so that labels of mixed lengths cause no mispredicted branch.
/// </summary>
internal static class ShortText
{
    public const ulong Mixer = 0x9E3779B97F4A7C15;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Hash(string text)
    {
        if (!IsShort(text))
            return HashAny(text);
        var (second, third, last) = Offsets(text.Length);
        ulong front = Word(text, 0) ^ BitOperations.RotateLeft(Word(text, second), 23);
        ulong back = Word(text, last) ^ BitOperations.RotateLeft(Word(text, third), 41);
        return (long)Mix(Mix(front) ^ back);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(string text, string? other)
    {
        if (other?.Length != text.Length || !IsShort(text))
            return text == other;
        var (second, third, last) = Offsets(text.Length);
        ulong front = (Word(text, 0) ^ Word(other, 0)) | (Word(text, second) ^ Word(other, second));
        ulong back = (Word(text, third) ^ Word(other, third)) | (Word(text, last) ^ Word(other, last));
        return (front | back) == 0;
    }

    private static bool IsShort(string text) => (uint)(text.Length - 4) <= 12;

    /// <summary>min(4, last) and max(last − 4, 0), without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Second, int Third, int Last) Offsets(int length)
    {
        int last = length - 4;
        int third = (last - 4) & ~((last - 4) >> 31);
        return (last - third, third, last);
    }

    private static long HashAny(string text)
    {
        ulong hash = (uint)text.Length;
        int i = 0;
        for (; i + 4 <= text.Length; i += 4)
            hash = Mix(hash ^ Word(text, i));
        for (; i < text.Length; i++)
            hash = BitOperations.RotateLeft(hash, 16) ^ text[i];
        return (long)Mix(hash);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Word(string text, int index)
    {
        ref char start = ref Unsafe.Add(ref Unsafe.AsRef(in text.GetPinnableReference()), (uint)index);
        return Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<char, byte>(ref start));
    }

    // Folding before and after the multiplication carries every character into the low bits, which pick the slot.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value = unchecked((value ^ (value >> 29)) * Mixer);
        return value ^ (value >> 32);
    }
}
