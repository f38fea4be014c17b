using System.Globalization;
using System.Text.RegularExpressions;

namespace FairLinear.Cli.Cells;

/// <summary>A number as people write it, taken apart: 1.234,50 €, (12.5), 7%, −3 000.</summary>
/// <param name="Digits">The digits, with their points and commas.</param>
/// <param name="Exponent">The power of ten, with a percent sign counted in.</param>
/// <param name="Negative">Whether it has a minus sign, or an accountant's brackets.</param>
/// <param name="Currency">Its currency sign or code, or empty.</param>
internal sealed partial record NumberText(string Digits, int Exponent, bool Negative, string Currency)
{
    private const string Money =
        @"(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|CNY|INR|SEK|NOK|DKK|PLN|CZK|kr\.?|zł|Kč)";

    /// <summary>The decimal mark that the digits prove, or null when they have none, or 1,234 could be read both ways.</summary>
    public char? ProvenMark =>
        (Read('.'), Read(',')) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    public bool IsAmbiguous => Read('.') is { } point && Read(',') is { } comma && point != comma;

    public static NumberText? Parse(string trimmed)
    {
        Match match = Form().Match(CellText.Plain(trimmed).Replace('−', '-').Replace('–', '-'));
        int signs = match.Groups["minus"].Captures.Count + match.Groups["open"].Captures.Count;
        if (!match.Success || signs > 1 || match.Groups["open"].Success != match.Groups["close"].Success)
            return null;
        int exponent = match.Groups["exponent"] is { Success: true } given
            ? int.Parse(given.ValueSpan, CultureInfo.InvariantCulture)
            : 0;
        var number = new NumberText(
            match.Groups["digits"].Value,
            exponent - (match.Groups["percent"].Success ? 2 : 0),
            signs == 1,
            match.Groups["money"].Value
        );
        return (number.Read('.') ?? number.Read(',')) is null ? null : number;
    }

    /// <summary>The value under one decimal mark, or null if the digits are not grouped as that would need.</summary>
    public double? Read(char mark)
    {
        string[] halves = Digits.Split(mark),
            groups = halves[0].Split(mark == '.' ? ',' : '.', ' ', '\'', '’');
        bool grouped =
            groups.Length == 1
            || (
                groups[0] is [not '0', ..] and { Length: <= 3 }
                && groups[^1].Length == 3
                && (
                    groups[1..^1].All(group => group.Length == 3)
                    || (
                        mark == '.'
                        && groups[..^1].All(group => group.Length <= 2)
                        && groups[1..^1].All(group => group.Length == 2)
                    )
                )
            );
        return
            halves.Length <= 2
            && grouped
            && double.TryParse(
                $"{(Negative ? "-" : "")}{string.Concat(groups)}.{halves.ElementAtOrDefault(1)}e{Exponent}",
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double value
            )
            ? value
            : null;
    }

    [GeneratedRegex(
        @"^'?(?:\+|(?<minus>-))? ?(?<open>\()? ?(?<money>"
            + Money
            + @")? ?(?<open>\()?(?<minus>-)? ?(?<digits>[0-9.,](?:[0-9.,'’]| (?=[0-9]))*)(?:[eE](?<exponent>[-+]?[0-9]{1,4}))?(?<minus>-)? ?(?:(?<percent>%)|(?<money>"
            + Money
            + @"))? ?(?<close>\))?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Form();
}
