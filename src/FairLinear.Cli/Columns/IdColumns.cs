using System.Text.RegularExpressions;

namespace FairLinear.Cli.Columns;

/// <summary>How strongly a column's name says that its values only tell rows apart.</summary>
internal enum IdEvidence
{
    None,

    /// <summary>Programs give such a name to any column that has none. The column numbers the rows if its values only rise.</summary>
    Unnamed,

    /// <summary>The column is an id if no value repeats. Such names are also given to counts and codes.</summary>
    Possible,

    /// <summary>The column is an id if no value repeats, or if it has very many values, as when a person has several rows.</summary>
    Likely,

    /// <summary>The column names things that many rows may share, such as departments. Its whole numbers are codes, and never amounts.</summary>
    Code,

    /// <summary>The column names a person or a record. Its whole numbers are codes too.</summary>
    Certain,

    /// <summary>A program labelled the rows.</summary>
    RowLabels,
}

/// <summary>Tells ids from measurements. Having no repeats is not enough: incomes have none.</summary>
internal static partial class IdColumns
{
    /// <summary>A column with more different values is no category, unless the user says so.</summary>
    public const int MostLevels = 100;

    private const string Person =
        "employee|empl?|cust|staff|personnel|badge|person|subject|respondent|participant|patient|student|member"
        + "|customer|client|applicant|passenger|user|serial|worker|driver|borrower|candidate|holder|household";

    // These words suggest an id only before a word such as "number". Alone, they may name an amount.
    private const string Thing =
        "application|account|acct|policy|contract|loan|claim|case|order|invoice|ticket|transaction|record";

    private const string Numbered = "number|num|nbr|nr|no|code|ref|reference|nummer|numero|#";

    // Labels that are mostly different say little until there are this many. An id is not expected to have so few.
    private const int ValuesThatProveNames = 8;
    private const int MostLevelsOfAnId = 20;

    /// <summary>The first pattern that a name matches decides. Each is matched against its words, in lower case with a space between.</summary>
    private static readonly (Func<Regex> Pattern, IdEvidence Strength)[] Names =
    [
        (RowLabels, IdEvidence.RowLabels),
        (Certain, IdEvidence.Certain),
        (Code, IdEvidence.Code),
        (Likely, IdEvidence.Likely),
        (Possible, IdEvidence.Possible),
        (Unnamed, IdEvidence.Unnamed),
    ];

    public static IdEvidence Judge(string name)
    {
        // R's read.csv calls a column without a name X. In lower case, that is anyone's variable.
        if (name == "X")
            return IdEvidence.Unnamed;

        string words = string.Join(' ', Word().Matches(name)).ToLowerInvariant();
        return Array.Find(Names, rule => rule.Pattern().IsMatch(words)).Strength;
    }

    /// <summary>Why a column of whole numbers would be no use as a feature, or null.</summary>
    public static string? UnusableNumbers(IdEvidence name, long values, long different)
    {
        bool hasNoRepeats = different == values && values >= ValuesThatProveNames;
        return name switch
        {
            IdEvidence.RowLabels when UnusableLabels(name, values, different) is not null => "as row numbers",
            IdEvidence.Code or IdEvidence.Certain => UnusableLabels(name, values, different),
            IdEvidence.Likely when hasNoRepeats || different > MostLevels => "as an id or a name",
            IdEvidence.Possible when hasNoRepeats && values > MostLevelsOfAnId => "as an id or a name",
            _ => null,
        };
    }

    /// <summary>Why a column with this many values, and this many different ones, would be no use as a category.</summary>
    public static string? UnusableLabels(IdEvidence name, long values, long different)
    {
        bool mostlyDifferent = 2 * different > values;
        bool isId = name switch
        {
            >= IdEvidence.Certain => mostlyDifferent || different > MostLevelsOfAnId,
            IdEvidence.Code => mostlyDifferent,
            _ => mostlyDifferent && values >= ValuesThatProveNames,
        };
        if (isId)
            return "as an id or a name";

        return different > MostLevels ? $"for having over {MostLevels} different values" : null;
    }

    /// <summary>Whether the name could be that of a column which counts the rows.</summary>
    public static bool CouldCountRows(string name) => Counter().IsMatch(name);

    // The names that pandas, R and Spark give to their row labels.
    [GeneratedRegex(@"^(unnamed\b.*|index( level [0-9]+)?|row ?(names?|index|id)|monotonically increasing id)$")]
    private static partial Regex RowLabels();

    [GeneratedRegex(
        $"(^|(^| )({Person}|{Thing}|first|last|full|given|family|middle|unique|primary) )(id|key|name)$"
            + "|(^| )(uuid|guid|surname|email|phone|ssn)$"
    )]
    private static partial Regex Certain();

    [GeneratedRegex(" (id|key|name)$")]
    private static partial Regex Code();

    [GeneratedRegex($"^id |(^| )({Person}|{Thing}) ?({Numbered}|id)$")]
    private static partial Regex Likely();

    [GeneratedRegex($"(^| )({Numbered}|idx|seqn?|identifier|mrn|account)$|^({Person}|row ?({Numbered}))$")]
    private static partial Regex Possible();

    // Spark's _c0, readr's ...1, data.table's V1, pandas' level_0, DuckDB's column0 and SAS's Obs.
    [GeneratedRegex("^(c 0|1|v 1|level 0|column [01]|obs)$")]
    private static partial Regex Unnamed();

    [GeneratedRegex(@"(?i)row|line|num|obs|rec|case|seq|^(n|no|nr|#)\.?$")]
    private static partial Regex Counter();

    [GeneratedRegex(@"ID(?=\p{Ll}{2})|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|[0-9]+|#")]
    private static partial Regex Word();
}
