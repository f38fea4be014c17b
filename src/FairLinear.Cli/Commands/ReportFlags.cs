using System.CommandLine;
using Spectre.Console;

namespace FairLinear.Cli.Commands;

/// <summary>The flags that audits and searches share: who is favoured, the resamples, and the report's form.</summary>
internal static class ReportFlags
{
    private const int MostResamples = 100_000;
    private const int NarrowestScreen = 20;
    private const int WidthOfAFile = 200;

    public static readonly Option<string> Format = Flag.Choice(
        "--format",
        "The report's form. The default is text, or what the output's name ends in.",
        "text",
        "json",
        "html"
    );
    public static readonly Option<int> Seed = Flag.Of<int>(
        "--seed",
        "N",
        "Chooses the resamples and the held-out rows."
    );

    private static readonly Option<double?> Cutoff = Flag.Number(
        "--cutoff",
        "X",
        "The score beyond which a row is favoured. The default is the median."
    );
    private static readonly Option<string> Favorable = Flag.Choice(
        "--favorable",
        "Whether a high score (the default) or a low one is the good outcome.",
        "high",
        "low"
    );
    private static readonly Option<bool> Inclusive = Flag.Switch(
        "--inclusive",
        "A score exactly at the cut-off is favoured too."
    );
    private static readonly Option<int?> Resamples = Flag.Of<int?>(
        "--resamples",
        "N",
        "Bootstrap resamples for the intervals. The default is 500, and 0 gives none."
    );

    public static Option[] ForRows => [Cutoff, Inclusive, Favorable, Resamples];

    public static string ReportFormat(this ParseResult given) =>
        given.GetValue(Format)
        ?? OutputFile.ExtensionOf(given.GetValue(PathFlags.Output)) switch
        {
            ".html" or ".htm" => "html",
            ".json" => "json",
            _ => "text",
        };

    public static ScoreAuditOptions ScoreOptions(this ParseResult given)
    {
        var options = new ScoreAuditOptions
        {
            Cutoff = given.Checked(Cutoff, double.IsFinite, "must be finite"),
            Inclusive = given.GetValue(Inclusive),
            Seed = given.GetValue(Seed),
        };
        if (given.GetValue(Favorable) is { } side)
            options = options with { LowIsFavorable = side == "low" };
        int? resamples = given.Checked(
            Resamples,
            n => n is >= 0 and <= MostResamples,
            $"must be 0 to {MostResamples:N0}"
        );
        return options with { Resamples = resamples ?? options.Resamples };
    }

    /// <summary>Writes a report in the form that was asked for. The text form should come without notices, because the tool prints those on the error stream.</summary>
    public static void WriteReport(
        this ParseResult given,
        Terminal terminal,
        Func<string> json,
        Func<string> html,
        Func<int, bool, string> textOfWidth
    )
    {
        string? output = given.GetValue(PathFlags.Output);
        bool onScreen = output is null && terminal.OutputIsScreen;
        string written = given.ReportFormat() switch
        {
            "json" => json(),
            "html" => html(),
            _ when onScreen => textOfWidth(ScreenWidth(), AnsiConsole.Profile.Capabilities.Ansi),
            _ => textOfWidth(WidthOfAFile, false),
        };
        OutputFile.Write(output, terminal, text => text.Write(written));
    }

    private static int ScreenWidth() => Console.WindowWidth > NarrowestScreen ? Console.WindowWidth : WidthOfAFile;
}
