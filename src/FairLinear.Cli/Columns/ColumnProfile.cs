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

    // The commonest decimal mark among this many values that prove one is the column's.
    private const int MarksExamined = 9;

    // Fewer rows might count from 0 or 1 by chance.
    private const int RowsThatProveCounting = 50;

    // Labels that are mostly different say little until there are this many. An id is not expected to have so few.
    private const int ValuesThatProveNames = 8;
    private const int MostLevelsOfAnId = 20;
    private const int MostLevels = 100;

    // With more different values than this, one word among numbers is taken for a missing value.
    private const int MostLevelsBesideAWord = 6;

    private readonly List<string> _cells;
    private readonly List<string> _present;
    private readonly string[] _examined;

    public ColumnProfile(string name, int index, List<string> cells, bool typed, IReadOnlyList<string> missing)
    {
        Name = name;
        Index = index;
        _cells = cells;
        _present = cells.FindAll(cell => !CellText.IsMissing(cell) && !missing.Contains(cell));
        _examined = [.. _present.Take(ValuesExamined)];
        Content = Classify();
        DecimalMark = Content == Content.Numbers && !typed ? CommonestMark() : null;
    }

    public string Name { get; }

    public int Index { get; }

    public Content Content { get; }

    /// <summary>The decimal mark that the column's own values prove.</summary>
    public char? DecimalMark { get; }

    public bool HasGaps => _present.Count < _cells.Count;

    /// <summary>The spellings in the column, the commonest first.</summary>
    public List<string> Spellings => field ??= CommonestFirst(_cells.Where(cell => cell != ""));

    /// <summary>The order of day and month, or null if both orders read every date, and differently.</summary>
    public DateOrder? Order
    {
        get
        {
            var readings = _present.Distinct().Select(BothWays).ToList();
            int onlyDayFirst =
                readings.Count(date => date.Dmy is not null) - readings.Count(date => date.Mdy is not null);
            if (onlyDayFirst != 0)
                return onlyDayFirst > 0 ? DateOrder.Dmy : DateOrder.Mdy;
            return readings.All(date => date.Dmy == date.Mdy) ? DateOrder.Mdy : null;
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
            Content.Numbers when CountsRows() => "as row numbers",
            _ => null,
        };

    /// <summary>Why a column with this many values, and this many different ones, would be no use as a category.</summary>
    public static string? UnusableLabels(bool namedAsId, long values, long different)
    {
        bool mostlyDifferent = 2 * different > values;
        bool isId = namedAsId
            ? mostlyDifferent || different > MostLevelsOfAnId
            : mostlyDifferent && values >= ValuesThatProveNames;
        if (isId)
            return "as an id or a name";
        return different > MostLevels ? $"for having over {MostLevels} different values" : null;
    }

    private static bool IsNumber(string cell)
    {
        bool isPlain = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return (isPlain && double.IsFinite(value)) || NumberText.Parse(cell) is not null;
    }

    private static bool IsDate(string cell) =>
        (DateText.Days(cell, DateOrder.Dmy) ?? DateText.Days(cell, DateOrder.Mdy)) is not null;

    private static (double? Dmy, double? Mdy) BothWays(string cell) =>
        (DateText.Days(cell, DateOrder.Dmy), DateText.Days(cell, DateOrder.Mdy));

    private static List<string> CommonestFirst(IEnumerable<string> cells)
    {
        var counts = cells.CountBy(cell => cell).OrderByDescending(count => count.Value);
        return [.. counts.ThenBy(count => count.Key, StringComparer.Ordinal).Select(count => count.Key)];
    }

    private Content Classify()
    {
        bool Most(Func<string, bool> test) => 2 * _examined.Count(test) > _examined.Length;
        if (_examined.Length == 0)
            return Content.Empty;
        if (Most(IsNumber) || IsNumbersAndOneWord())
            return Content.Numbers;
        if (_present.TrueForAll(cell => CellText.AsTruth(cell) is not null))
            return Content.Truths;
        return Most(IsDate) ? Content.Dates : Content.Text;
    }

    /// <summary>Such a word is more likely the file's own way to say missing than a level among dozens of numeric ones.</summary>
    private bool IsNumbersAndOneWord()
    {
        string[] values = [.. _examined.Distinct()];
        return values.Length > MostLevelsBesideAWord && values.Count(cell => !IsNumber(cell)) == 1;
    }

    private char? CommonestMark()
    {
        var withMarks = _present.Where(cell => cell.AsSpan().ContainsAny('.', ',')).Take(ValuesExamined);
        char[] proven =
        [
            .. withMarks.Select(cell => NumberText.Parse(cell)?.ProvenMark).OfType<char>().Take(MarksExamined),
        ];
        return proven.Length == 0 ? null : proven.CountBy(mark => mark).MaxBy(count => count.Value).Key;
    }

    private bool CountsRows()
    {
        if (_examined.Length < RowsThatProveCounting || HasGaps || !RowName().IsMatch(Name))
            return false;
        int first = _present[0] == "0" ? 0 : 1;
        return _present.Index().All(cell => cell.Item == $"{first + cell.Index}");
    }

    [GeneratedRegex(
        @"(?i:(^|[^a-z])(id|uuid|guid|key|name|surname|email|phone|ssn)$|^unnamed|^index$)|[a-z](Id|ID|Name)$"
    )]
    private static partial Regex IdName();

    [GeneratedRegex(@"(?i)row|line|num|obs|rec|case|seq|^(n|no|nr|#)\.?$")]
    private static partial Regex RowName();
}
