namespace FairLinear.Cli.Columns;

/// <summary>Gives each of a file's columns its codes for a missing value: those of --missing, and those that a model remembers.</summary>
internal sealed class FileCodes
{
    private readonly FirstRows _first;
    private readonly List<ScopedCode> _given = [];
    private readonly List<ScopedCode> _remembered = [];

    public FileCodes(FirstRows first, ReadingOptions options)
    {
        _first = first;
        _given.AddRange(options.Missing.SelectMany(Parse));
        if (options.FittedFields.Any(field => field.Reading is not null))
            _remembered.AddRange(RememberedBy(options.FittedFields));
    }

    public MissingCodes Of(int column)
    {
        bool Applies(ScopedCode code) => code.Column is null || ColumnNames.Has([code.Column], _first.Header[column]);
        return new(_remembered.Concat(_given).Where(Applies).Select(code => code.Code));
    }

    public void NoteRemembered(Notes notes)
    {
        var codes = _remembered.Select(code =>
            code.Column is null ? $"'{code.Text}'" : $"'{code.Text}' in {code.Column}"
        );
        if (_remembered.Count > 0)
            notes.Add($"As when the model was fitted, {Wording.List(codes)} is read as missing.");
    }

    /// <summary>A code that changed nothing is usually mistyped. Call this after a whole pass.</summary>
    public void NoteUnused(Notes notes)
    {
        if (_given.Count == 0)
            return;

        var spellings = _given.GroupBy(code => (code.Column, code.AsTyped));
        foreach (var (column, typed) in spellings.Where(same => !same.Any(IsInEffect)).Select(same => same.Key))
        {
            string place = column is null ? "" : $" in {column}";
            string why =
                column is null && typed.Split('=') is [[_, ..] name, _, ..] ? $" No column is called '{name}'." : "";
            notes.Add($"The code '{typed}' of --missing matches no cell that is read{place}.{why}");
        }
    }

    /// <summary>A code that all of a model's fields have was given for the whole file.</summary>
    private static IEnumerable<ScopedCode> RememberedBy(IReadOnlyList<RecordField> fields)
    {
        var holders = fields.SelectMany(field => field.Reading?.Missing ?? [], (field, text) => (field, text));
        foreach (var holding in holders.GroupBy(holder => holder.text, holder => holder.field))
        {
            bool isEverywhere = holding.Count() == fields.Count;
            var names = holding.SelectMany(field => new[] { field.ColumnName, field.Name });
            string?[] columns = isEverywhere ? [null] : [.. names.DistinctBy(CellText.NameKey)];
            foreach (string? column in columns)
                yield return new(column, new MissingCode(holding.Key), holding.Key);
        }
    }

    /// <summary>A code with a decimal comma, such as -99,9, also stands for its number.</summary>
    private static IEnumerable<ScopedCode> SpellingsOf(string typed, string? column)
    {
        yield return new(column, new MissingCode(typed), typed);
        if (typed.Contains(',') && NumberText.Parse(typed) is { ProvenMark: { } mark } number)
            yield return new(column, new MissingCode(Figure.Exact(number.Read(mark)!.Value)), typed);
    }

    /// <summary>Of equal codes, only the first is marked as used.</summary>
    private bool IsInEffect(ScopedCode code) =>
        _remembered.Concat(_given).Any(other => other.Code.IsUsed && other.Covers(code));

    /// <summary>Reads one value of --missing. After COLUMN=, the codes are that column's until another column is named.</summary>
    private IEnumerable<ScopedCode> Parse(string list)
    {
        List<(string? Column, string Text)> items = [];
        string? column = null;
        for (string? rest = list; rest is not null; )
        {
            if (EndOfAColumnsName(rest) is { } end)
                (column, rest) = (rest[..end].Trim(), rest[(end + 1)..]);
            (string item, rest) = CommaList.SplitFirst(rest);
            if (item != "")
                items.Add((column, item));
        }

        return items
            .GroupBy(item => item.Column, item => item.Text)
            .SelectMany(texts => Rejoin([.. texts], texts.Key).SelectMany(typed => SpellingsOf(typed, texts.Key)));
    }

    private int? EndOfAColumnsName(string list)
    {
        var equalSigns = Enumerable.Range(1, Math.Max(list.Length - 1, 0)).Where(at => list[at] == '=');
        return equalSigns.Cast<int?>().FirstOrDefault(at => ColumnNames.Has(_first.Header, list[..at!.Value]));
    }

    private string[] Rejoin(string[] items, string? column)
    {
        var inScope = _first.Columns.Where((_, j) => column is null || ColumnNames.Has([column], _first.Header[j]));
        return items.Length < 2 ? items : CommaList.Rejoin(items, inScope.SelectMany(sample => sample.Cells));
    }

    /// <param name="Column">The one column that the code is for, or null for all.</param>
    /// <param name="Code">The code.</param>
    /// <param name="AsTyped">How the user wrote it.</param>
    private sealed record ScopedCode(string? Column, MissingCode Code, string AsTyped)
    {
        public string Text => Code.Text;

        public bool Covers(ScopedCode other) =>
            (Text == other.Text || Code.Number == other.Code.Number)
            && (Column is null || other.Column is null || ColumnNames.Has([Column], other.Column));
    }
}
