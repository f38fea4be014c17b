namespace FairLinear.Cli.Columns;

/// <summary>What the points and commas in one column's own cells say of its decimal mark.</summary>
/// <param name="values">The column's first values, or none if it does not hold numbers as text.</param>
internal sealed class MarkEvidence(IReadOnlyList<string> values)
{
    // This many values with a point or a comma are examined, which keeps start-up quick.
    private const int ValuesExamined = 300;

    // The column's decimal mark is the commonest among this many values that can be read under only one mark.
    private const int MarksExamined = 9;

    private readonly string[] _marked =
    [
        .. values.Where(cell => cell.AsSpan().ContainsAny('.', ',')).Take(ValuesExamined),
    ];

    private Lazy<char?>? _proven;
    private bool? _looksLikeLists;

    /// <summary>The decimal mark that the values prove, because they cannot be read under the other.</summary>
    public char? Proven => (_proven ??= new(CommonestProven)).Value;

    /// <summary>A value that proves the mark.</summary>
    public string Example => _marked.First(cell => NumberText.Parse(cell)?.ProvenMark == Proven);

    /// <summary>The decimal mark under which amounts such as $82,703 are whole, or null if there are none.</summary>
    public char? OfWholeMoney =>
        Numbers.Take(MarksExamined).FirstOrDefault(number => number is { IsAmbiguous: true, HasCents: true }) switch
        {
            null => null,
            var money => money.Digits.Contains('.') ? ',' : '.',
        };

    /// <summary>Whether every value has one digit before its point or comma, as $3.459 has.</summary>
    public bool CouldBePrices => Numbers.All(number => number.Digits is [_, '.' or ',', ..]);

    /// <summary>Whether the values are few and bare enough to be a category's levels, as 1.2 and 1.10 can be.</summary>
    public bool CouldBeCodes =>
        _marked.All(cell => cell[0] != '-' && (PlainNumber.Of(cell) is { IsNone: false } || IsList(cell)))
        && values.Distinct().Count() <= IdColumns.MostLevels;

    /// <summary>
    /// Whether the values are like a survey's answers to "tick all that apply", such as 1,3. Each list rises, and a choice
    /// that follows a comma usually also starts some answer. Decimals do neither for long.
    /// </summary>
    public bool LooksLikeLists => _looksLikeLists ??= _marked.Length > 0 && _marked.All(IsList) && ChoicesRecur();

    private IEnumerable<NumberText> Numbers => _marked.Select(NumberText.Parse).OfType<NumberText>();

    private static bool IsList(string cell)
    {
        string[] choices = cell.Split(',');
        if (
            choices.Length < 2
            || !choices.All(choice => choice is [>= '1' and <= '9'] or [>= '1' and <= '9', >= '0' and <= '9'])
        )
            return false;
        int[] numbers = Array.ConvertAll(choices, int.Parse);
        return numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
    }

    private bool ChoicesRecur()
    {
        HashSet<string> first = [.. values.Distinct().Select(cell => cell.Split(',')[0])];
        HashSet<string> later = [.. _marked.SelectMany(cell => cell.Split(',')[1..])];
        return 2 * later.Count(first.Contains) >= later.Count;
    }

    private char? CommonestProven()
    {
        char[] proven = [.. Numbers.Select(number => number.ProvenMark).OfType<char>().Take(MarksExamined)];
        return proven.Length == 0 ? null : proven.CountBy(mark => mark).MaxBy(count => count.Value).Key;
    }
}
