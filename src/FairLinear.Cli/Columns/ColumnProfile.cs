using System.Globalization;
using System.Text.RegularExpressions;

namespace FairLinear.Cli.Columns;

internal enum Content
{
    Empty,
    Numbers,
    Truths,
    Dates,
    Text,
}

/// <summary>What a column's first rows show. What most of its values are decides; the rest are refused when they are read.</summary>
internal sealed partial class ColumnProfile
{
    // Enough to tell what a column holds, and few enough that start-up stays quick.
    private const int ValuesExamined = 300;

    private readonly List<string> _cells;
    private readonly List<string> _present;
    private readonly string[] _examined;

    public ColumnProfile(string name, int index, List<string> cells, bool typed, IReadOnlyList<string> missing)
    {
        (Name, Index, _cells) = (name, index, cells);
        _present = cells.FindAll(cell => !CellText.IsMissing(cell) && !missing.Contains(cell));
        _examined = [.. _present.Take(ValuesExamined)];
        bool Most(Func<string, bool> test) => 2 * _examined.Count(test) > _examined.Length;
        Content =
            _examined.Length == 0 ? Content.Empty
            : Most(IsNumber) || IsNumbersAndOneWord() ? Content.Numbers
            : _present.TrueForAll(cell => CellText.AsTruth(cell) is not null) ? Content.Truths
            : Most(cell => (DateText.Days(cell, DateOrder.Dmy) ?? DateText.Days(cell, DateOrder.Mdy)) is not null)
                ? Content.Dates
            : Content.Text;
        if (Content == Content.Numbers && !typed)
            DecimalMark = _present
                .Where(cell => cell.AsSpan().ContainsAny('.', ','))
                .Take(ValuesExamined)
                .Select(MarkOf)
                .OfType<char>()
                .Take(9)
                .CountBy(mark => mark)
                .OrderByDescending(c => c.Value)
                .Select(c => (char?)c.Key)
                .FirstOrDefault();
    }

    public string Name { get; }

    public int Index { get; }

    public Content Content { get; }

    /// <summary>The decimal mark that the column's own values prove.</summary>
    public char? DecimalMark { get; }

    public bool HasGaps => _present.Count < _cells.Count;

    /// <summary>The spellings in the column, the commonest first.</summary>
    public List<string> Spellings =>
        field ??= [
            .. _cells
                .Where(cell => cell != "")
                .CountBy(cell => cell)
                .OrderByDescending(c => c.Value)
                .ThenBy(c => c.Key, StringComparer.Ordinal)
                .Select(c => c.Key),
        ];

    /// <summary>The order of day and month, or null if both orders read every date, and differently.</summary>
    public DateOrder? Order
    {
        get
        {
            var both = _present
                .Distinct()
                .Select(cell => (Dmy: DateText.Days(cell, DateOrder.Dmy), Mdy: DateText.Days(cell, DateOrder.Mdy)))
                .ToList();
            int lead = both.Count(date => date.Dmy is not null) - both.Count(date => date.Mdy is not null);
            return lead > 0 ? DateOrder.Dmy
                : lead < 0 || both.All(date => date.Dmy == date.Mdy) ? DateOrder.Mdy
                : null;
        }
    }

    /// <summary>Whether it is called an id, which makes its whole numbers codes and not amounts.</summary>
    public bool IsNamedAsId =>
        IsIdName(Name)
        && (Content != Content.Numbers || _examined.All(cell => CellText.LabelKey(cell).All(char.IsAsciiDigit)));

    public static bool IsIdName(string name) => IdName().IsMatch(name);

    /// <summary>Why it would be no use as a feature, or null.</summary>
    public string? Unusable(bool wholeFile) =>
        Content switch
        {
            _ when Name == "" => "without a name",
            Content.Empty when wholeFile => "without values",
            Content.Text => UnusableLabels(IsNamedAsId, _present.Count, Spellings.Count),
            Content.Numbers when IsNamedAsId => UnusableLabels(true, _present.Count, Spellings.Count),
            Content.Numbers when _examined.Length >= 50 && _examined[0] is "0" or "1" && CountsRows() =>
                "as row numbers",
            _ => null,
        };

    /// <summary>Why a column with this many values, and this many different ones, would be no use as a category.</summary>
    public static string? UnusableLabels(bool namedAsId, long values, long different) =>
        (namedAsId && different > 20) || ((namedAsId || values >= 8) && 2 * different > values) ? "as an id or a name"
        : different > 100 ? "for having over 100 different values"
        : null;

    private static bool IsNumber(string cell) =>
        (
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
        ) || NumberText.Parse(cell) is not null;

    /// <summary>Such a word is more likely the file's own way to say missing than a level among dozens of numeric ones.</summary>
    private bool IsNumbersAndOneWord() =>
        _examined.Distinct().ToList() is { Count: > 6 } values && values.Count(cell => !IsNumber(cell)) == 1;

    private static char? MarkOf(string cell) => NumberText.Parse(cell)?.ProvenMark;

    private bool CountsRows() =>
        !HasGaps
        && RowName().IsMatch(Name)
        && _present.Index().All(cell => cell.Item == $"{cell.Index + (_present[0] == "0" ? 0 : 1)}");

    [GeneratedRegex(
        @"(?i:(^|[^a-z])(id|uuid|guid|key|name|surname|email|phone|ssn)$|^unnamed|^index$)|[a-z](Id|ID|Name)$"
    )]
    private static partial Regex IdName();

    [GeneratedRegex(@"(?i)row|line|num|obs|rec|case|seq|^(n|no|nr|#)\.?$")]
    private static partial Regex RowName();
}
