using System.Buffers;
using System.Collections.Frozen;
using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Tables;

/// <summary>A cell that starts or ends with a word for a figure of other rows, such as "Sales Total" or "Subtotal".</summary>
/// <param name="Text">The cell.</param>
/// <param name="Name">The rest of it, which may name the rows that are summed.</param>
/// <param name="IsOnlyForSubtotals">Whether the word has no other use.</param>
internal sealed record SummaryLabel(string Text, string Name, bool IsOnlyForSubtotals)
{
    private const string Separators = " :-–_()";

    private static readonly SearchValues<char> BetweenWords = SearchValues.Create(Separators);

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Subtotals = Words(
        "subtotal,subtotals,subtotaal,subtotale,zwischensumme,teilergebnis,delsumma,小計,小计"
    );

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Sums = Words(
        "total,totals,grand total,sum,all,overall,average,mean,summe,gesamt,totale,totaal,total général,"
            + "ergebnis,gesamtergebnis,summa,suma,итог,итого,合計,合计,集計,汇总"
    );

    /// <summary>Alone, these could be a person's name or a level.</summary>
    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> OtherFigures = Words(
        "min,max,minimum,maximum,median,count,stdev"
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
        return Sums.Contains(word) || (isBelowOne && OtherFigures.Contains(word));
    }

    private static SummaryLabel? Of(ReadOnlySpan<char> cell, ReadOnlySpan<char> word, ReadOnlySpan<char> name)
    {
        bool isSubtotal = Subtotals.Contains(word);
        if (!isSubtotal && !Sums.Contains(word) && (name.IsEmpty || !OtherFigures.Contains(word)))
            return null;

        // "Sub-total" and "Sous-total" are one word, and "Total for Sales" names Sales.
        string rest = name.Trim(Separators).ToString();
        isSubtotal |= rest.ToUpperInvariant() is "SUB" or "SOUS";
        return new(cell.ToString(), rest.Split(' ', 2) is ["for" or "of", var named] ? named : rest, isSubtotal);
    }

    private static FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Words(string list) =>
        list.Split(',').ToFrozenSet(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
}
