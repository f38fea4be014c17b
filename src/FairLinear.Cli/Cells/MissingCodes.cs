namespace FairLinear.Cli.Cells;

/// <summary>One of the user's own codes for a missing value.</summary>
internal sealed class MissingCode(string text)
{
    public string Text => text;

    /// <summary>NaN for a code that is no number.</summary>
    public double Number { get; } = NumberText.ParseInvariant(text) ?? double.NaN;

    /// <summary>Whether a cell has been read as missing because of this code.</summary>
    public bool IsUsed { get; set; }
}

/// <summary>A column's codes for a missing value. A numeric code matches that number however it is written, so -999 matches -999.00.</summary>
internal sealed class MissingCodes(IEnumerable<MissingCode> codes)
{
    private readonly MissingCode[] _codes = [.. codes];

    public string[] Texts => field ??= [.. _codes.Select(code => code.Text).Distinct()];

    public bool Has(string trimmed) => Find(trimmed) is not null;

    public bool Has(double number) => Find(number) is not null;

    /// <summary>Whether a cell among numbers is read as missing. The code that it matches then counts as used.</summary>
    public bool Takes(string trimmed) => Use(Find(trimmed));

    public bool Takes(double number) => Use(Find(number));

    /// <summary>
    /// Whether a label is read as missing. Case and leading zeros can tell two labels apart, so only a label with a
    /// decimal point, such as -999.0, is compared as a number.
    /// </summary>
    public bool TakesLabel(string trimmed)
    {
        MissingCode? spelledAlike = Array.Find(_codes, code => code.Text == trimmed);
        return Use(spelledAlike ?? (trimmed.Contains('.') ? FindNumber(trimmed) : null));
    }

    private static bool Use(MissingCode? code)
    {
        code?.IsUsed = true;
        return code is not null;
    }

    private MissingCode? Find(string trimmed)
    {
        foreach (MissingCode code in _codes)
        {
            if (code.Text.Equals(trimmed, StringComparison.OrdinalIgnoreCase))
                return code;
        }

        return FindNumber(trimmed);
    }

    private MissingCode? FindNumber(string trimmed) =>
        _codes.Length > 0 && NumberText.ParseInvariant(trimmed) is { } number ? Find(number) : null;

    private MissingCode? Find(double number)
    {
        foreach (MissingCode code in _codes)
        {
            if (code.Number == number && double.IsFinite(number))
                return code;
        }

        return null;
    }
}
