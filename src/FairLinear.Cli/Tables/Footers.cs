using System.Collections.Frozen;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace FairLinear.Cli.Tables;

/// <summary>What programs and people write below the data.</summary>
internal static partial class Footers
{
    /// <summary>The length of "Note:" and of "1 row".</summary>
    public const int Shortest = 5;

    // SQL Server, psql, SQL*Plus, MySQL, Db2 and others.
    private const string RowCount = @"\(?[0-9][0-9,. ]* (rows?|records?|Zeilen|lignes|filas)(\(s\))?\b.*";
    private const string Timing = @"(completion time|elapsed|time taken|total rows|row count|record count)\b.*";
    private const string Credit =
        @"(sources?|notes?|quelle|fuente)\s*:.*|(generated|exported|printed|created|run) (on|by|at|from)\b.*|"
        + @"(©|copyright |\*).*";
    private const string End = @"[-=*]* ?end of (report|file|data)\b.*";

    private const int WordsOfASentence = 3;

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Sums = Words(
        "total,totals,grand total,sum,all,overall,average,mean,summe,gesamt,totale,totaal,total général"
    );

    /// <summary>Alone, these could be a person's name or a level.</summary>
    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> BelowASum = Words(
        "min,max,minimum,maximum,median,count,stdev"
    );

    /// <summary>Whether a row's first value is the label of a figure of the rows above, such as "Total:" or "Total (200)".</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool LabelsASummary(ReadOnlySpan<char> first, bool isBelowOne)
    {
        // Numbers, which nearly every row starts with, are ruled out at once.
        if (first.Length < "sum".Length || !char.IsLetter(first[0]))
            return false;

        ReadOnlySpan<char> word = first.IndexOfAny('(', ':') is > 0 and int end ? first[..end].TrimEnd() : first;
        return Sums.Contains(word) || (isBelowOne && BelowASum.Contains(word));
    }

    /// <summary>Whether a row could start a footer. A file that is cut short also ends in a short row, and that is no footer.</summary>
    /// <param name="first">Its first value.</param>
    /// <param name="filled">How many values it has.</param>
    /// <param name="columns">How many the header has.</param>
    /// <param name="isShortAfterGap">Whether it follows an empty line, and has fewer cells than the header.</param>
    public static bool CouldStart(ReadOnlySpan<char> first, int filled, int columns, bool isShortAfterGap)
    {
        if (filled >= columns || !first.ContainsAny(" :*©"))
            return false;

        bool isSentence = filled == 1 && first.Count(' ') + 1 >= WordsOfASentence && char.IsLetter(first[0]);
        bool isApart = isShortAfterGap && char.IsLetter(first[0]) && first.ContainsAny(' ', ':');
        return isSentence || isApart || Usual().IsMatch(first);
    }

    private static FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Words(string list) =>
        list.Split(',').ToFrozenSet(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    [GeneratedRegex($"^({RowCount}|{Timing}|{Credit}|{End})$", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Usual();
}
