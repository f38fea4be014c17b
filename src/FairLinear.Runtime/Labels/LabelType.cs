using System.Globalization;

namespace FairLinear.CompilerServices;

/// <summary>For generated code: how a member's values are spelled as labels, and read back from a model's labels.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LabelType
{
    private readonly Func<long, string> _format;
    private readonly Func<string, long?> _parse;

    private LabelType(Func<long, string> format, Func<string, long?> parse)
    {
        _format = format;
        _parse = parse;
    }

    /// <summary>A string, which is its own label.</summary>
    public static LabelType Text { get; } = new(Digits, _ => null);

    /// <summary>A Boolean, spelled True or False. A model may also say yes and no, or 1 and 0.</summary>
    public static LabelType Truth { get; } =
        new(
            code => code != 0 ? "True" : "False",
            text =>
                text.ToUpperInvariant() switch
                {
                    "TRUE" or "YES" or "1" => 1,
                    "FALSE" or "NO" or "0" => 0,
                    _ => null,
                }
        );

    /// <summary>A character.</summary>
    public static LabelType Character { get; } =
        new(code => ((char)code).ToString(), text => text.Length == 1 ? text[0] : null);

    /// <summary>An integer that fits in 64 bits with a sign. 01 is not its spelling of 1.</summary>
    public static LabelType Whole { get; } = new(Digits, ParseDigits);

    /// <summary>A 64-bit integer without a sign.</summary>
    public static LabelType Natural { get; } = new(UnsignedDigits, ParseUnsignedDigits);

    /// <summary>An enum, spelled by the first name of each value. A model may use an alias, another case, or the number.</summary>
    public static LabelType Named(params (string Name, long Code)[] members) =>
        new(
            code => members.FirstOrDefault(m => m.Code == code).Name ?? Digits(code),
            text => CodeOfName(members, text) ?? ParseDigits(text)
        );

    internal string Format(long code) => _format(code);

    internal long? Parse(string text) => _parse(text);

    /// <summary>The same for a database's text, which a column of fixed width pads with spaces.</summary>
    internal long? ParsePadded(string text) => Parse(text) ?? Parse(text.TrimEnd(' '));

    private static string Digits(long code) => code.ToString(CultureInfo.InvariantCulture);

    private static string UnsignedDigits(long code) => unchecked((ulong)code).ToString(CultureInfo.InvariantCulture);

    private static long? ParseDigits(string text)
    {
        bool parsed = long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long code);
        return parsed && Digits(code) == text ? code : null;
    }

    private static long? ParseUnsignedDigits(string text)
    {
        bool parsed = ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong value);
        long code = unchecked((long)value);
        return parsed && UnsignedDigits(code) == text ? code : null;
    }

    private static long? CodeOfName((string Name, long Code)[] members, string text)
    {
        var exact = members.Where(member => member.Name == text);
        var alike = members.Where(member => NameMatch.Fold(member.Name) == NameMatch.Fold(text));
        return exact.Concat(alike).Select(member => (long?)member.Code).FirstOrDefault();
    }
}
