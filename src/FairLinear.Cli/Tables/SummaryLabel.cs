using System.Buffers;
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
    private const string Separators = " :-–_()";

    private static readonly SearchValues<char> BetweenWords = SearchValues.Create(Separators);

    private static readonly FrozenDictionary<string, SummaryWord>.AlternateLookup<ReadOnlySpan<char>> Words = Table(
        (SummaryWord.Figure, "min,max,minimum,maximum,median,count,stdev"),
        (SummaryWord.Middle, "all,overall,average,mean"),
        (SummaryWord.Total, "total,totals,grand total,sum,summe,gesamt,totale,totaal,total général"),
        (SummaryWord.Total, "ergebnis,gesamtergebnis,summa,suma,итог,итого,合計,合计,集計,汇总"),
        (SummaryWord.Subtotal, "subtotal,subtotals,subtotaal,subtotale,zwischensumme,teilergebnis,delsumma,小計,小计")
    );

    /// <summary>Null for any other cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SummaryLabel? Of(ReadOnlySpan<char> trimmed)
    {
        if (trimmed.Length < 2 || !(char.IsLetter(trimmed[0]) || !char.IsAsciiDigit(trimmed[^1])))
            return null;

        ReadOnlySpan<char> words = trimmed.Trim(Separators);
        int endOfFirst = words.IndexOfAny(BetweenWords);
        if (endOfFirst < 0)
            return Of(trimmed, words, name: "");

        int startOfLast = words.LastIndexOfAny(BetweenWords) + 1;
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
        return Words.TryGetValue(word, out SummaryWord kind)
            && (isBelowOne || kind is SummaryWord.Middle or SummaryWord.Total);
    }

    private static SummaryLabel? Of(ReadOnlySpan<char> cell, ReadOnlySpan<char> word, ReadOnlySpan<char> name)
    {
        if (!Words.TryGetValue(word, out SummaryWord kind))
            return null;

        // "Sub-total" and "Sous-total" are one word, and "Total for Sales" names Sales.
        string rest = name.Trim(Separators).ToString();
        if (rest.ToUpperInvariant() is "SUB" or "SOUS")
            return new(cell.ToString(), "", SummaryWord.Subtotal);
        return new(cell.ToString(), rest.Split(' ', 2) is ["for" or "of", var named] ? named : rest, kind);
    }

    private static FrozenDictionary<string, SummaryWord>.AlternateLookup<ReadOnlySpan<char>> Table(
        params (SummaryWord Kind, string List)[] rows
    ) =>
        rows.SelectMany(row => row.List.Split(','), (row, word) => KeyValuePair.Create(word, row.Kind))
            .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();
}
