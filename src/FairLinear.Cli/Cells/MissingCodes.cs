using System.Globalization;

namespace FairLinear.Cli.Cells;

/// <summary>The user's own codes for a missing value. A numeric code matches that number however it is written, so -999 matches -999.00.</summary>
internal sealed class MissingCodes(IEnumerable<string> codes)
{
    public static MissingCodes None { get; } = new([]);

    public string[] Texts { get; } = [.. codes.Distinct()];

    private double[] Numbers => field ??= [.. Texts.Select(NumberOf).Where(double.IsFinite)];

    public bool Has(string trimmed) =>
        Texts.Length > 0 && (Texts.Contains(trimmed, StringComparer.OrdinalIgnoreCase) || Has(NumberOf(trimmed)));

    public bool Has(double number) => Numbers.Contains(number);

    /// <summary>
    /// Whether a label is one of the codes. Case and leading zeros can tell two labels apart, so only a label with a
    /// decimal point, such as -999.0, is compared as a number.
    /// </summary>
    public bool HasLabel(string trimmed) =>
        Texts.Contains(trimmed) || (trimmed.Contains('.') && Has(NumberOf(trimmed)));

    private static double NumberOf(string text) => NumberText.ParseInvariant(text) ?? double.NaN;
}
