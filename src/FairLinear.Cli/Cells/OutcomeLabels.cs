namespace FairLinear.Cli.Cells;

/// <summary>Reads a column of two labels as 1 and 0.</summary>
/// <param name="positive">The label that is 1.</param>
/// <param name="negative">
/// The label that is 0. If this is null, the first other label that is read takes the role.
/// </param>
internal sealed class OutcomeLabels(string positive, string? negative)
{
    private readonly string _positiveKey = CellText.LabelKey(positive);
    private string? _negative = negative;

    /// <summary>Whether a text is one of the two labels. A label such as None must not be read as missing.</summary>
    public bool Has(string trimmed) => CellText.LabelKey(trimmed) == _positiveKey || trimmed == _negative;

    public double Read(string trimmed)
    {
        string key = CellText.LabelKey(trimmed);
        if (key == _positiveKey)
            return 1;

        _negative ??= trimmed;
        return key == CellText.LabelKey(_negative)
            ? 0
            : throw new FormatException(
                $"is neither '{positive}' nor '{_negative}'. Correct it, or name it with --missing."
            );
    }
}
