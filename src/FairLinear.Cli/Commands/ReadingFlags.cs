using System.CommandLine;

namespace FairLinear.Cli.Commands;

/// <summary>The flags that say what a file does not show of its form.</summary>
internal static class ReadingFlags
{
    private static readonly Option<string> Delimiter = Flag.Of<string>(
        "--delimiter",
        "CHAR",
        "What separates the cells: a character, or tab."
    );
    private static readonly Option<string> Decimal = Flag.Choice(
        "--decimal",
        "The decimal mark, where the file does not show it. With mixed, each column has its own.",
        "point",
        "comma",
        "mixed"
    );
    private static readonly Option<string> Dates = Flag.Choice(
        "--dates",
        "The order of day, month and year, where the file does not show it.",
        "dmy",
        "mdy",
        "ymd"
    );

    private static readonly Option<int?> LastYear = Flag.Of<int?>(
        "--last-year",
        "YEAR",
        "The latest year that two digits can stand for."
    );

    private static readonly Option<string> Dash = Flag.Choice(
        "--dash",
        "What a dash among numbers means.",
        "zero",
        "missing"
    );

    private static readonly Option<string[]> Header = Flag.Of<string[]>(
        "--header",
        "A,B,C",
        "The columns' names, for a file that has no header."
    );

    private static readonly Option<string[]> Positive = Flag.Of<string[]>(
        "--positive",
        "LABEL",
        "Which of two labels is 1, in the target or the score. Give it twice if they differ."
    );
    private static readonly Option<string> Encoding = Flag.Of<string>(
        "--encoding",
        "NAME",
        "The text's encoding, if it is not UTF-8, UTF-16 or Windows-1252."
    );
    private static readonly Option<string> Sheet = Flag.Of<string>("--sheet", "NAME", "The workbook's sheet.");
    private static readonly Option<string[]> Missing = Flag.Of<string[]>(
        "--missing",
        "T1,T2",
        "More texts that mean a missing value, such as -999. After COLUMN=, they are for that column alone."
    );

    private static readonly Option<int?> Skip = Flag.Of<int?>(
        "--skip",
        "N",
        "How many rows under the header are no records, such as a row of units."
    );

    private static readonly Option<bool> KeepSubtotals = Flag.Switch(
        "--keep-subtotals",
        "Take rows that look like subtotals for records."
    );

    public static Option[] All =>
        [Positive, Missing, Dash, Header, Skip, KeepSubtotals, Delimiter, Decimal, Dates, LastYear, Encoding, Sheet];

    public static ReadingOptions Reading(this ParseResult given)
    {
        char? delimiter = given.GetValue(Delimiter) switch
        {
            null => null,
            "tab" or "\\t" or "\t" => '\t',
            [>= ' ' and <= '~' and not '"' and char one] => one,
            _ => throw new FairLinearException("--delimiter must be one ASCII character other than a quote, or tab."),
        };
        char? mark = given.GetValue(Decimal) switch
        {
            "point" => '.',
            "comma" => ',',
            _ => null,
        };
        DateOrder? dates = given.GetValue(Dates) is { } order ? Enum.Parse<DateOrder>(order, ignoreCase: true) : null;
        return new ReadingOptions
        {
            Delimiter = delimiter,
            DecimalMark = mark,
            KeepsSubtotals = given.GetValue(KeepSubtotals),
            MixesMarks = given.GetValue(Decimal) == "mixed",
            Skip = given.Checked(
                Skip,
                rows => rows is >= 0 and <= HeaderGuess.RowsSearched,
                $"must be 0 to {HeaderGuess.RowsSearched}"
            ),
            Dates = dates,
            LastYear = given.Checked(LastYear, year => year is >= 1000 and <= 9999, "must have four digits"),
            DashIsZero = given.GetValue(Dash) is { } dash ? dash == "zero" : null,
            Encoding = given.GetValue(Encoding),
            Sheet = given.GetValue(Sheet),
            Header = [.. (given.GetValue(Header) ?? []).SelectMany(CommaList.Split)],
            Positive = given.GetValue(Positive) ?? [],
            Missing = given.GetValue(Missing) ?? [],
        };
    }
}
