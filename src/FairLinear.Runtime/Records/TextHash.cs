using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>A hash of short labels that reads four characters at a time.</summary>
internal static class TextHash
{
    public const ulong Mixer = 0x9E3779B97F4A7C15;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Of(string text)
    {
        ref char first = ref MemoryMarshal.GetReference(text.AsSpan());
        int length = text.Length;
        ulong hash = (uint)length;
        if (length >= 4)
        {
            for (int i = 0; i < length - 4; i += 4)
                hash = Mix(hash ^ Four(ref first, i));
            return (long)Mix(hash ^ Four(ref first, length - 4));
        }

        if (length > 0)
            hash ^= ((ulong)first << 16) | ((ulong)Unsafe.Add(ref first, length >> 1) << 32) | ((ulong)Unsafe.Add(ref first, length - 1) << 48);
        return (long)Mix(hash);
    }

    private static ulong Four(ref char first, int index) => Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<char, byte>(ref Unsafe.Add(ref first, index)));

    // Folding before and after the multiplication carries every character into the low bits, which pick the slot.
    private static ulong Mix(ulong value)
    {
        value = unchecked((value ^ (value >> 29)) * Mixer);
        return value ^ (value >> 32);
    }
}
