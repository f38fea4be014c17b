using System.Text;

namespace FairLinear.Cli.Cells;

/// <summary>Reads one column's cells as labels, and gives spellings of one label one form. An empty cell is null.</summary>
internal sealed class LabelColumn
{
    private const int MostRemembered = 50_000;

    private readonly Dictionary<string, string?> _bySpelling = [];
    private readonly Dictionary<string, string?>.AlternateLookup<ReadOnlySpan<char>> _bySpan;
    private readonly Dictionary<string, string> _byKey = [];
    private readonly SortedSet<string> _merged = new(StringComparer.Ordinal);
    private readonly bool _truths;
    private readonly Func<string, bool> _isMissing;
    private bool _holdsIds;

    /// <param name="known">Labels whose spelling is kept, the preferred first: a model's, or the commonest in the file.</param>
    /// <param name="exact">Whether those are a model's, which stay apart even if they differ only in case.</param>
    /// <param name="isMissing">Which other texts stand for a missing value.</param>
    public LabelColumn(IReadOnlyList<string> known, bool exact, Func<string, bool> isMissing)
    {
        _bySpan = _bySpelling.GetAlternateLookup<ReadOnlySpan<char>>();
        _isMissing = isMissing;
        _truths = known.Count > 0 && known.All(label => CellText.AsTruth(label) is not null);
        foreach (string label in known)
        {
            _byKey.TryAdd(KeyOf(label), exact ? label : CellText.Plain(label, NormalizationForm.FormC));
            if (exact)
                _bySpelling[label] = label;
        }
    }

    /// <summary>Such as "'FEMALE' as 'Female'".</summary>
    public IReadOnlyCollection<string> Merged => _merged;

    /// <summary>Ids that differ only in case are of different people, so no spellings are merged.</summary>
    public static LabelColumn OfIds(Func<string, bool> isMissing) =>
        new([], exact: true, isMissing) { _holdsIds = true };

    public string? Read(ReadOnlySpan<char> cell) =>
        _bySpan.TryGetValue(cell, out string? label) ? label : Learn(cell.ToString());

    private string? Learn(string cell)
    {
        string text = CellText.Trim(cell).ToString();
        if (_holdsIds)
            return text == "" || _isMissing(text) ? null : text;
        string? label = LabelOf(text);

        if (_bySpelling.Count < MostRemembered)
        {
            _bySpelling[cell] = label;
            if (label is not null && label != CellText.Plain(text, NormalizationForm.FormC))
                _merged.Add($"{CellText.Quote(text)} as {CellText.Quote(label)}");
        }

        return label;
    }

    private string? LabelOf(string text)
    {
        if (_bySpelling.TryGetValue(text, out string? label) || text == "")
            return label;
        string key = KeyOf(text);
        if (_byKey.TryGetValue(key, out label) || _isMissing(text))
            return label;

        label = CellText.Plain(text, NormalizationForm.FormC);
        if (_byKey.Count < MostRemembered)
            _byKey[key] = label;
        return label;
    }

    private string KeyOf(string text) =>
        _truths && CellText.AsExpectedTruth(text) is { } truth ? $"\0{truth}" : CellText.LabelKey(text);
}
