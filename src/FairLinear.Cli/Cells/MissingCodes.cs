using System.Globalization;

namespace FairLinear.Cli.Cells;

/// <summary>The user's own codes for a missing value. One that is a number is that number however it is written: -999 is -999.00.</summary>
internal sealed class MissingCodes(IEnumerable<string> codes)
{
    public static MissingCodes None { get; } = new([]);

    public string[] Texts { get; } = [.. codes.Distinct()];

    private double[] Numbers => field ??= [.. Texts.Select(NumberOf).Where(double.IsFinite)];

    public bool Has(string trimmed) =>
        Texts.Length > 0 && (Texts.Contains(trimmed, StringComparer.OrdinalIgnoreCase) || Has(NumberOf(trimmed)));

    public bool Has(double number) => Numbers.Contains(number);

    /// <summary>Among labels, case and leading zeros can tell two apart, so only a fraction of zeros is passed over.</summary>
    public bool HasLabel(string trimmed) =>
        Texts.Contains(trimmed) || (trimmed.Contains('.') && Has(NumberOf(trimmed)));

    private static double NumberOf(string text) => NumberText.ParseInvariant(text) ?? double.NaN;
}
