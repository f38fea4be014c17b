using System.Collections.Concurrent;
using System.Data.SqlTypes;
using System.Globalization;

namespace FairLinear;

/// <summary>Turns any value into a label: its invariant text, or null for every way of saying that there is none.</summary>
internal static class LabelText
{
    // Past this many, the values are ids, and not worth remembering.
    private const int MostRemembered = 4 * Limits.Levels;

    public static Func<T, string?> Of<T, TValue>(Func<T, TValue> read)
    {
        if (read is Func<T, string?> text)
            return text;
        if (!IsSpelledByItsValue(Nullable.GetUnderlyingType(typeof(TValue)) ?? typeof(TValue)))
            return row => Spell(read(row));

        // Spelling allocates, and for an F# union it takes reflection and kilobytes.
        var known = new ConcurrentDictionary<ValueTuple<TValue>, string?>();
        int count = 0;
        return row => Recall(read(row));

        string? Recall(TValue value)
        {
            if (known.TryGetValue(new(value), out string? label))
                return label;
            label = Spell(value);
            if (count < MostRemembered && known.TryAdd(new(value), label))
                Interlocked.Increment(ref count);
            return label;
        }
    }

    public static string? Spell(object? value) =>
        value is null or DBNull or INullable { IsNull: true } || IsValueNone(value)
            ? null
            : Convert.ToString(value, CultureInfo.InvariantCulture);

    /// <summary>F#'s ValueNone is the default of its struct. It is known by name, so that this library need not carry F#'s.</summary>
    private static bool IsValueNone(object value) =>
        value.GetType().Name == "FSharpValueOption`1" && value.ToString() == "ValueNone";

    /// <summary>Whether equal values always have one text. 1.0 and 1.00 do not, and neither does an object that changes.</summary>
    private static bool IsSpelledByItsValue(Type type)
    {
        const int unionKind = 1;
        const int kindMask = 31;
        bool isUnion = type.CustomAttributes.Any(attribute =>
            attribute
                is { AttributeType.Name: "CompilationMappingAttribute", ConstructorArguments: [{ Value: int flags }] }
            && (flags & kindMask) == unionKind
        );
        bool isExact = Type.GetTypeCode(type) is (>= TypeCode.Boolean and <= TypeCode.UInt64) or TypeCode.String;
        return isExact || (isUnion && type.GenericTypeArguments.All(IsSpelledByItsValue));
    }
}
