namespace FairLinear.Cli.Columns;

/// <summary>What the points and commas in one column's own cells say of its decimal mark.</summary>
/// <param name="values">The column's first values, or none if it does not hold numbers.</param>
/// <param name="isTyped">Whether the file stores numbers in it. Their points are ours, and prove nothing.</param>
internal sealed class MarkEvidence(IReadOnlyList<string> values, bool isTyped)
{
    // This many values with a point or a comma are examined, which keeps start-up quick.
    private const int ValuesExamined = 300;

    // The column's decimal mark is the commonest among this many values that can be read under only one mark.
    private const int MarksExamined = 9;

    private readonly string[] _marked =
    [
        .. values.Where(cell => cell.AsSpan().ContainsAny('.', ',')).Take(ValuesExamined),
    ];

    private bool _isExamined;

    /// <summary>The decimal mark that the values prove, because they cannot be read under the other.</summary>
    public char? Proven
    {
        get
        {
            if (!_isExamined && !isTyped)
                field = CommonestProven();
            _isExamined = true;
            return field;
        }
    }

    /// <summary>A value that proves the mark.</summary>
    public string Example => _marked.First(cell => NumberText.Parse(cell)?.ProvenMark == Proven);

    /// <summary>An amount such as $82,703, whose one separator could be either kind, or null if there is none.</summary>
    public NumberText? AmbiguousMoney =>
        _marked
            .Where(cell => NumberText.ParseInvariant(cell) is null)
            .Take(MarksExamined)
            .Select(NumberText.Parse)
            .FirstOrDefault(number => number is { IsAmbiguous: true, HasCents: true });

    /// <summary>Whether every value has one digit before its point or comma, as $3.459 has.</summary>
    public bool CouldBePrices => Numbers.All(number => number.Digits is [_, '.' or ',', ..]);

    /// <summary>Whether the values are few and bare enough to be a category's levels, as 1.2 and 1.10 can be.</summary>
    public bool CouldBeCodes =>
        _marked.All(cell => cell[0] != '-' && (!PlainNumber.Of(cell).IsNone || ChoicesIn(cell) is not null))
        && values.Distinct().Count() <= IdColumns.MostLevels;

    /// <summary>
    /// Whether the values are like a survey's answers to "tick all that apply", such as 1,3. No list repeats a choice, and
    /// most choices that follow a comma also start some answer. Decimals seldom keep to both for long.
    /// </summary>
    public bool CouldBeLists => _marked is not [] && _marked.All(cell => ChoicesIn(cell) is not null) && ChoicesRecur();

    /// <summary>Whether each such list also rises, which leaves little doubt.</summary>
    public bool LooksLikeLists =>
        CouldBeLists && _marked.Select(ChoicesIn).All(list => list!.SequenceEqual(list!.Order()));

    private IEnumerable<NumberText> Numbers => _marked.Select(NumberText.Parse).OfType<NumberText>();

    /// <summary>Null unless the cell is several different numbers from 1 to 99, with commas between them.</summary>
    private static int[]? ChoicesIn(string cell)
    {
        static bool IsAChoice(string text) => text is [>= '1' and <= '9'] or [>= '1' and <= '9', >= '0' and <= '9'];
        string[] choices = cell.Split(',');
        bool isList = choices.Length > 1 && choices.All(IsAChoice) && choices.Distinct().Count() == choices.Length;
        return isList ? Array.ConvertAll(choices, int.Parse) : null;
    }

    /// <summary>Ratings in half steps have only 5 after their comma, so one such choice is not enough.</summary>
    private bool ChoicesRecur()
    {
        HashSet<string> first = [.. values.Distinct().Select(cell => cell.Split(',')[0])];
        HashSet<string> later = [.. _marked.SelectMany(cell => cell.Split(',')[1..])];
        return later.Count > 1 && 2 * later.Count(first.Contains) > later.Count;
    }

    private char? CommonestProven()
    {
        char[] proven = [.. Numbers.Select(number => number.ProvenMark).OfType<char>().Take(MarksExamined)];
        return proven.Length == 0 ? null : proven.CountBy(mark => mark).MaxBy(count => count.Value).Key;
    }
}
