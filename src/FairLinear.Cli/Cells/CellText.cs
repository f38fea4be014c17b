using System.Collections.Frozen;
using System.Text;
using System.Text.RegularExpressions;

namespace FairLinear.Cli.Cells;

/// <summary>What a cell's text means, whatever program or person wrote it.</summary>
internal static partial class CellText
{
    /// <summary>How ClickHouse, MySQL and PostgreSQL export NULL. No label is spelled so.</summary>
    public const string DatabaseNull = @"\N";

    private const int LongestTruth = 6;
    private const int MostQuoted = 60;

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingWords = FrozenSet
        .Create(
            StringComparer.OrdinalIgnoreCase,
            ["", .. @"NA N/A <NA> N.A. NaN NaT null None \N ? . - – —".Split(' ')]
        )
        .GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Without the spaces, marks and padding that exports leave around a value.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) => cell.Trim().Trim("\0\uFEFF\u200B").Trim();

    public static bool IsMissing(ReadOnlySpan<char> trimmed) => MissingWords.Contains(trimmed) || IsError(trimmed);

    /// <summary>What a spreadsheet shows for a formula that failed, in any of its languages, or for a cell that is too narrow.</summary>
    public static bool IsError(ReadOnlySpan<char> trimmed) =>
        trimmed is ['#' or 'E', _, _, ..] && ErrorValue().IsMatch(trimmed);

    public static bool? AsTruth(string trimmed)
    {
        if (trimmed.Length > LongestTruth)
            return null;
        return trimmed.ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "Y" or "WAHR" or "VRAI" => true,
            "FALSE" or "NO" or "N" or "FALSCH" or "FAUX" => false,
            _ => null,
        };
    }

    /// <summary>Where a Boolean is expected, also the spellings that could otherwise be a sex, a grade or a count.</summary>
    public static bool? AsExpectedTruth(string trimmed) =>
        trimmed switch
        {
            "1" or "t" or "T" => true,
            "0" or "f" or "F" => false,
            _ => AsTruth(trimmed),
        };

    /// <summary>Full-width letters and digits become plain ones, and an accent has one encoding.</summary>
    public static string Plain(string text, NormalizationForm form = NormalizationForm.FormKC) =>
        Ascii.IsValid(text)
            ? text
            : string.Concat(text.EnumerateRunes().Where(rune => rune.Value != 0xFFFE)).Normalize(form);

    /// <summary>Equal for labels that differ only in case, spacing, encoding, a full stop after a word, or the .0 that pandas puts after integers.</summary>
    public static string LabelKey(string trimmed)
    {
        string[] words = Plain(trimmed).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string key = string.Join(' ', words).ToUpperInvariant();
        return key switch
        {
            [.., _, char last, '.'] when char.IsLetter(last) => key[..^1],
            [_, .., '.', '0'] when key[..^2].TrimStart('-').All(char.IsAsciiDigit) => key[..^2],
            _ => key,
        };
    }

    /// <summary>Equal for column names that differ only in case, spaces and underscores.</summary>
    public static string NameKey(string name) =>
        string.Concat(Plain(name).Where(c => c is not ('_' or '\uFEFF') && !char.IsWhiteSpace(c))).ToUpperInvariant();

    public static string Quote(ReadOnlySpan<char> cell) =>
        cell.Length <= MostQuoted ? $"'{cell}'" : $"'{cell[..MostQuoted]}…'";

    [GeneratedRegex(@"^(#[¡¿]?\p{Lu}[\p{Lu}/0_. ]+[!?]|#(?i:N/A)|#N/[DB]|#NV|#Н/Д|#GETTING_DATA|#{3,}|Err:[0-9]{3})$")]
    private static partial Regex ErrorValue();
}
