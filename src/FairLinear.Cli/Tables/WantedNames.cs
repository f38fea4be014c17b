namespace FairLinear.Cli.Tables;

/// <summary>Some names of columns, before the header is known. A name with commas may still be in its pieces.</summary>
internal sealed class WantedNames(IEnumerable<string> names)
{
    private readonly HashSet<string> _keys = [.. names.Select(CellText.NameKey)];

    public int Count => _keys.Count;

    public bool Has(string name) =>
        _keys.Contains(CellText.NameKey(name))
        || (name.Contains(',') && CommaList.PiecesOf(name) is [_, ..] pieces && pieces.All(_keys.Contains));
}
