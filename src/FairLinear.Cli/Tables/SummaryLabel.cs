using System.Collections.Frozen;
using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Tables;

/// <summary>How strongly a word says that its row is a figure of other rows.</summary>
internal enum SummaryWord
{
    /// <summary>Such as Max or Count, which could be a name.</summary>
    Figure,

    /// <summary>Such as Average or All, which are common as levels.</summary>
    Middle,
    Total,
    Subtotal,
}

/// <summary>A cell that starts or ends with a word for a figure of other rows, such as "Sales Total" or "Subtotal".</summary>
/// <param name="Text">The cell.</param>
/// <param name="Name">The rest of it, which may name the rows that are summed.</param>
/// <param name="Word">What kind of word it has.</param>
internal sealed record SummaryLabel(string Text, string Name, SummaryWord Word)
{
    private const string Separators = " :-_(";
    private const string Around = $"{Separators})–";

    // In the order of SummaryWord.
    private static readonly string[][] WordsOfEachKind =
    [
        "min,max,minimum,maximum,median,count,stdev".Split(','),
        "all,overall,average,mean".Split(','),
        [
            .. "total,totals,grand total,sum,summe,gesamt,totale,totaal,total général".Split(','),
            .. "ergebnis,gesamtergebnis,summa,suma,итог,итого,合計,合计,集計,汇总".Split(','),
        ],
        "subtotal,subtotals,subtotaal,subtotale,zwischensumme,teilergebnis,delsumma,小計,小计".Split(','),
    ];

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Words = WordsOfEachKind
        .SelectMany(words => words)
        .ToFrozenSet(StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Null for any other cell.</summary>
    public static SummaryLabel? Of(ReadOnlySpan<char> trimmed)
    {
        if (trimmed.Length < 2 || (!char.IsLetter(trimmed[0]) && char.IsAsciiDigit(trimmed[^1])))
            return null;

        ReadOnlySpan<char> words = trimmed.Trim(Around);
        int endOfFirst = words.IndexOfAny(Separators);
        if (endOfFirst < 0)
            return Of(trimmed, words, name: "");

        int startOfLast = words.LastIndexOfAny(Separators) + 1;
        return Of(trimmed, words[startOfLast..], words[..startOfLast])
            ?? Of(trimmed, words[..endOfFirst], words[endOfFirst..]);
    }

    /// <summary>Whether a row's first value is the label of a figure of all the rows above, such as "Total:" or "Total (200)".</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsOfAllRows(ReadOnlySpan<char> first, bool isBelowOne)
    {
        // Numbers, which nearly every row starts with, are ruled out at once.
        if (first.Length < 2 || !char.IsLetter(first[0]))
            return false;
        ReadOnlySpan<char> word = first.IndexOfAny('(', ':') is > 0 and int end ? first[..end].TrimEnd() : first;
        return Words.Contains(word)
            && (isBelowOne || KindOf(word.ToString()) is SummaryWord.Middle or SummaryWord.Total);
    }

    private static SummaryLabel? Of(ReadOnlySpan<char> cell, ReadOnlySpan<char> word, ReadOnlySpan<char> name)
    {
        if (!Words.Contains(word))
            return null;

        // "Sub-total" and "Sous-total" are one word, and "Total for Sales" names Sales.
        string rest = name.Trim(Around).ToString();
        if (rest.ToUpperInvariant() is "SUB" or "SOUS")
            return new(cell.ToString(), "", SummaryWord.Subtotal);
        return new(
            cell.ToString(),
            rest.Split(' ', 2) is ["for" or "of", var named] ? named : rest,
            KindOf(word.ToString())
        );
    }

    private static SummaryWord KindOf(string word) =>
        (SummaryWord)Array.FindIndex(WordsOfEachKind, words => words.Contains(word, StringComparer.OrdinalIgnoreCase));
}
