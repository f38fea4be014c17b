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
        "The decimal mark, where the file does not show it.",
        "point",
        "comma"
    );
    private static readonly Option<string> Dates = Flag.Choice(
        "--dates",
        "Whether the day or the month comes first, where the file does not show it.",
        "dmy",
        "mdy"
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
        "More texts that mean a missing value, such as -999."
    );

    public static Option[] All => [Delimiter, Decimal, Dates, Encoding, Sheet, Missing];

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
        return new ReadingOptions(
            delimiter,
            mark,
            dates,
            given.GetValue(Encoding),
            given.GetValue(Sheet),
            given.List(Missing)
        );
    }
}
