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

    [GeneratedRegex($"^({RowCount}|{Timing}|{Credit}|{End})$", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Usual();
}
