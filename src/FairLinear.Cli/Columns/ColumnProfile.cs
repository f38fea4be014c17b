using System.Buffers;
using System.Globalization;

namespace FairLinear.Cli.Columns;

internal enum ColumnContent
{
    Empty,
    Numbers,
    Truths,
    Dates,
    Text,
}

/// <summary>What a column's first rows show. Most of the values decide what the column holds, and a value of another kind is refused when it is read.</summary>
internal sealed class ColumnProfile
{
    // This many values are enough to tell what a column holds, and few enough that start-up stays quick.
    private const int ValuesExamined = 300;

    // Fewer rows might count from 0 or 1 by chance.
    private const int RowsThatProveCounting = 50;
    private const int RowsThatProveRising = 20;

    // With more different values than this, one word among numbers is taken for a missing value.
    private const int MostLevelsBesideAWord = 6;

    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create("0123456789.-");

    private readonly List<string> _cells;
    private readonly List<string> _present;
    private readonly string[] _examined;

    public ColumnProfile(FirstRows first, int index, MissingCodes missing)
    {
        Name = first.Header[index];
        Index = index;
        Sample = first.Columns[index];
        _cells = Sample.Cells;
        _present = _cells.FindAll(cell => !CellText.IsMissing(cell) && !missing.Has(cell));
        _examined = [.. _present.Take(ValuesExamined)];
        Content = Classify();
        Missing = missing;
    }

    public string Name { get; }

    public int Index { get; }

    public ColumnContent Content { get; }

    public MissingCodes Missing { get; }

    public MarkEvidence Marks => field ??= new(Content == ColumnContent.Numbers ? _present : [], Sample.IsTyped);

    public bool HasGaps => _present.Count < _cells.Count;

    /// <summary>The spellings in the column, the commonest first.</summary>
    public List<string> Spellings => field ??= CommonestFirst(_cells.Where(cell => cell != ""));

    /// <summary>The values that are not missing.</summary>
    public IReadOnlyList<string> Present => _present;

    /// <summary>The examined values that have more than digits, points and minus signs, such as 7% or $5.</summary>
    public string[] Adorned => field ??= [.. _examined.Where(cell => cell.AsSpan().ContainsAnyExcept(PlainCharacters))];

    public SampledColumn Sample { get; }

    /// <summary>Whether the column is called an id, which makes its whole numbers codes and not amounts.</summary>
    public bool IsNamedAsId =>
        (Content != ColumnContent.Numbers || HoldsWholeNumbers) && IdColumns.Judge(Name) >= IdEvidence.Code;

    /// <summary>Whether the column's numbers are 0, 1, 2 and so on, or 1, 2, 3.</summary>
    public bool CountsRows =>
        _examined.Length >= RowsThatProveCounting
        && !HasGaps
        && _present.Index().All(cell => cell.Item == $"{cell.Index + (_present[0] == "0" ? 0 : 1)}");

    /// <summary>Whether the column has numbers other than 0 and 1.</summary>
    public bool HoldsAmounts =>
        _present.Distinct().Any(cell => IsNumber(cell) && CellText.LabelKey(cell) is not ("0" or "1"));

    private bool HoldsWholeNumbers => _examined.All(IsWhole);

    private bool OnlyRises =>
        _examined.Length >= RowsThatProveRising
        && !HasGaps
        && _present.TrueForAll(cell => cell.All(char.IsAsciiDigit))
        && _present
            .Zip(_present.Skip(1))
            .All(pair => (pair.First.Length, pair.First).CompareTo((pair.Second.Length, pair.Second)) < 0);

    /// <summary>Why the column would be no use as a feature, or null.</summary>
    /// <param name="wholeFile">Whether there are no more rows than the first.</param>
    /// <param name="name">How strongly the column seems to be an id.</param>
    public string? Unusable(bool wholeFile, IdEvidence name) =>
        Content switch
        {
            _ when Name == "" => "without a name",
            ColumnContent.Empty when wholeFile => "without values",
            ColumnContent.Text => IdColumns.UnusableLabels(name, _present.Count, Spellings.Count),
            ColumnContent.Numbers when !HoldsWholeNumbers => null,
            ColumnContent.Numbers when CountsRows && IdColumns.CouldCountRows(Name) => "as row numbers",
            ColumnContent.Numbers when Index == 0 && name == IdEvidence.Unnamed && OnlyRises => "as row numbers",
            ColumnContent.Numbers when name > IdEvidence.Unnamed => IdColumns.UnusableNumbers(
                name,
                _present.Count,
                _present.Distinct().Count()
            ),
            _ => null,
        };

    /// <summary>Whether rows with one value here always agree in another column, as a person's rows agree in their group.</summary>
    public bool Determines(ColumnProfile other)
    {
        var pairs = _cells.Zip(other._cells).Where(pair => pair.First != "" && pair.Second != "").Distinct();
        return pairs.CountBy(pair => pair.First).All(values => values.Value == 1);
    }

    /// <summary>What the column's other values say of a dash among them.</summary>
    public DashMeaning DashesGiven(bool? isZero)
    {
        static bool IsZero(string cell) => cell.Contains('0') && !cell.AsSpan().ContainsAnyInRange('1', '9');
        static bool IsMoney(string cell) => cell[0] == '(' || NumberText.Parse(cell)?.LooksLikeMoney == true;

        bool amongMoney = Adorned.Any(IsMoney);
        return new DashMeaning(isZero, _present.Exists(IsZero), amongMoney);
    }

    private static bool IsWhole(string cell) =>
        !cell.AsSpan().ContainsAnyExceptInRange('0', '9') || CellText.LabelKey(cell).All(char.IsAsciiDigit);

    public static bool IsNumber(string cell) =>
        (NumberText.ParseInvariant(cell) is { } plain && double.IsFinite(plain)) || NumberText.Parse(cell) is not null;

    public static bool IsDate(string cell) =>
        DateText.Parse(cell) is { } date && Enum.GetValues<DateOrder>().Any(order => date.IsReadIn(order));

    private static List<string> CommonestFirst(IEnumerable<string> cells)
    {
        var counts = cells.CountBy(cell => cell).OrderByDescending(count => count.Value);
        return [.. counts.ThenBy(count => count.Key, StringComparer.Ordinal).Select(count => count.Key)];
    }

    private ColumnContent Classify()
    {
        bool Most(Func<string, bool> test) => 2 * _examined.Count(test) > _examined.Length;
        if (_examined.Length == 0)
            return ColumnContent.Empty;
        if (Most(IsNumber) || IsNumbersAndOneWord())
            return ColumnContent.Numbers;
        if (_present.TrueForAll(cell => CellText.AsTruth(cell) is not null))
            return ColumnContent.Truths;
        return Most(IsDate) ? ColumnContent.Dates : ColumnContent.Text;
    }

    /// <summary>
    /// Whether the column has many different numbers and one word. Such a word is more likely the file's own way to say
    /// missing than a level among dozens of numeric levels.
    /// </summary>
    private bool IsNumbersAndOneWord()
    {
        string[] values = [.. _examined.Distinct()];
        return values.Length > MostLevelsBesideAWord && values.Count(cell => !IsNumber(cell)) == 1;
    }
}
