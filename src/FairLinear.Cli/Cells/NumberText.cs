using System.Globalization;
using System.Text.RegularExpressions;

namespace FairLinear.Cli.Cells;

/// <summary>A number as people write it, taken apart: 1.234,50 €, (12.5), 7%, −3 000.</summary>
/// <param name="Digits">The digits, with their points and commas.</param>
/// <param name="Exponent">The power of ten, with a percent sign counted in.</param>
/// <param name="Negative">Whether the number has a minus sign, or an accountant's brackets.</param>
/// <param name="Currency">The currency sign or code, or empty.</param>
internal sealed partial record NumberText(string Digits, int Exponent, bool Negative, string Currency)
{
    private const string Money =
        @"(?<money>[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|CNY|INR|SEK|NOK|DKK|PLN|CZK|kr\.?|S?Fr\.?|Rs\.?|zł|Kč)";

    // A spreadsheet's apostrophe, and then a sign, a bracket and a currency in either order.
    private const string Before = $@"'?(?:\+|(?<minus>-))? ?(?<open>\()? ?{Money}? ?(?<open>\()?(?<minus>-)? ?";
    private const string Number = @"(?<digits>[0-9.,](?:[0-9.,'’]| (?=[0-9]))*)(?:[eE](?<exponent>[-+]?[0-9]{1,4}))?";
    private const string After = $@"(?<minus>-)? ?(?:(?<percent>%)|{Money})? ?(?<close>\))?";

    /// <summary>Whether the text is a currency and a dash, which always means 0.</summary>
    public bool IsDash { get; private init; }

    /// <summary>The only decimal mark under which the digits can be read. This is null for digits that can be read under both marks, such as 1234 and 1,234.</summary>
    public char? ProvenMark =>
        (Read('.'), Read(',')) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    public bool IsAmbiguous => Read('.') is { } point && Read(',') is { } comma && point != comma;

    /// <summary>Whether the number has a currency that is divided in hundredths at most. Bitcoins and rials are not.</summary>
    public bool HasCents => Currency is not ("" or "₿" or "﷼");

    /// <summary>The decimal mark of most countries that use the number's currency.</summary>
    public char UsualMark =>
        Currency is "€" or "EUR" or "SEK" or "NOK" or "DKK" or "PLN" or "CZK" or "kr" or "kr." or "zł" or "Kč" or "R$"
            ? ','
            : '.';

    /// <summary>Whether the number has a currency or several separators, as amounts of money do.</summary>
    public bool LooksLikeMoney => Currency != "" || Digits.Count(c => !char.IsAsciiDigit(c)) > 1;

    public static NumberText? Parse(string trimmed)
    {
        string text = CellText.Plain(trimmed).Replace('−', '-').Replace('–', '-');

        // An accounting format pads with spaces between the currency and the digits.
        text = text.Contains("  ", StringComparison.Ordinal) ? SpacesBesideMoney().Replace(text, " ") : text;
        if (MoneyAndDash().Match(text) is { Success: true } zero)
            return new NumberText("0", 0, false, zero.Groups["money"].Value) { IsDash = true };

        // A leading minus sign is by far the commonest dash, and needs no second look.
        text = text.AsSpan().LastIndexOfAny('-', '—', '=') > 0 ? DashForCents().Replace(text, NoCents) : text;
        Match match = Form().Match(text);
        int signs = match.Groups["minus"].Captures.Count + match.Groups["open"].Captures.Count;
        if (!match.Success || signs > 1 || match.Groups["open"].Success != match.Groups["close"].Success)
            return null;
        Group written = match.Groups["exponent"];
        int exponent = written.Success ? int.Parse(written.ValueSpan, CultureInfo.InvariantCulture) : 0;
        if (match.Groups["percent"].Success)
            exponent -= 2;
        var number = new NumberText(match.Groups["digits"].Value, exponent, signs == 1, match.Groups["money"].Value);
        return (number.Read('.') ?? number.Read(',')) is null ? null : number;
    }

    /// <summary>The value under one decimal mark, or null if the digits are not grouped as that would need.</summary>
    public double? Read(char mark)
    {
        string[] halves = Digits.Split(mark);
        string[] groups = halves[0].Split(mark == '.' ? ',' : '.', ' ', '\'', '’');
        if (halves.Length > 2 || !AreGrouped(groups, mark))
            return null;
        string plain = $"{(Negative ? "-" : "")}{string.Concat(groups)}.{halves.ElementAtOrDefault(1)}e{Exponent}";
        return ParseInvariant(plain);
    }

    public static string NameOf(char? mark) => mark == '.' ? "point" : "comma";

    /// <summary>A number as programs write it, with a decimal point and no separators, or null for any other text.</summary>
    public static double? ParseInvariant(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    /// <summary>Writes out the cents that a dash stands for. A colon or a slash is no decimal mark, and any point or comma before it groups thousands.</summary>
    private static string NoCents(Match amount)
    {
        string whole = amount.Groups["whole"].Value;
        string mark = amount.Groups["mark"].Value;
        return mark is ":" or "/" or "" ? whole.Replace('.', ' ').Replace(',', ' ') : $"{whole}{mark}00";
    }

    /// <summary>Whether the digits are grouped in thousands, as 1,234,567, or in the Indian way, as 12,34,567.</summary>
    private static bool AreGrouped(string[] groups, char mark)
    {
        if (groups is not [var first, .. var middle, var last])
            return true;
        bool inThousands = first.Length <= 3 && middle.All(group => group.Length == 3);
        bool inLakhs = mark == '.' && first.Length <= 2 && middle.All(group => group.Length == 2);
        return first is [not '0', ..] && last.Length == 3 && (inThousands || inLakhs);
    }

    [GeneratedRegex($"^{Before}{Number}{After}$", RegexOptions.ExplicitCapture)]
    private static partial Regex Form();

    [GeneratedRegex($"^({Money} ?[-—]|[-—] ?{Money})$", RegexOptions.ExplicitCapture)]
    private static partial Regex MoneyAndDash();

    // 57.984,- and 57'984.– and 57 984:- and 57,984/- are whole amounts, and so is ¥57,984- since the yen has no cents.
    // In SAP's 1234,56- the dash is a minus sign.
    [GeneratedRegex(
        "(?<whole>[0-9]([0-9.,]*[0-9])?)(?<mark>[.,:/]) ?(--?|—|=)(?![0-9])|(?<=¥ ?)(?<whole>[0-9,]+)-$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex DashForCents();

    [GeneratedRegex("(?<![0-9 ]) +| +(?![0-9 ])")]
    private static partial Regex SpacesBesideMoney();
}
