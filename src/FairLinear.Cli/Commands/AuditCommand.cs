using System.CommandLine;
using Spectre.Console;

namespace FairLinear.Cli.Commands;

internal static class AuditCommand
{
    private const int MostResamples = 100_000;
    private const int NarrowestScreen = 20;

    private static readonly Option<string> Format = Flag.Choice(
        "--format",
        "The report's form. The default is text, or what the output's name ends in.",
        "text",
        "json",
        "html"
    );
    private static readonly Option<string> Model = Flag.Of<string>(
        "--model",
        "MODEL",
        "Audit a saved model on these rows, and fit nothing."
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
    private static readonly Option<bool> Inclusive = new("--inclusive")
    {
        Description = "A score exactly at the cut-off is favoured too.",
    };
    private static readonly Option<string[]> Reference = Flag.Of<string[]>(
        "--reference",
        "A[,B]",
        "The group that differences are measured from. The default is the largest."
    );
    private static readonly Option<int?> Resamples = Flag.Of<int?>(
        "--resamples",
        "N",
        "Bootstrap resamples for the intervals. The default is 500, and 0 gives none."
    );
    private static readonly Option<int> Seed = Flag.Of<int>(
        "--seed",
        "N",
        "Chooses the resamples and the held-out rows."
    );

    private static Option[] ForRows => [Cutoff, Inclusive, Favorable, Resamples];

    public static Command Create()
    {
        string description =
            "Say how unfair a model is, and why. "
            + "It audits a fit to the file before adjustment, or --model's scores, or --score's.";
        return new Command("audit", description) { Paths.Files }
            .With(Paths.Output, Format, ColumnFlags.Score, Model)
            .With([
                .. ColumnFlags.All,
                .. DesignFlags.All,
                .. FittingFlags.All,
                Reference,
                .. ForRows,
                Seed,
                .. AuditLimits.All,
            ])
            .With([.. ReadingFlags.All, .. Inputs.ForDatabases]);
    }

    public static int Run(ParseResult given, Terminal terminal)
    {
        ForbidFlagsWithoutEffect(given);
        string? output = given.GetValue(Paths.Output);
        string format = given.GetValue(Format) ?? FormatFor(output);
        var limits = AuditLimits.Of(given);
        OutputFile.RefuseToReplace(output, given.GetValue(Model));

        var options = new AuditOptions
        {
            Scores = ScoreOptions(given),
            Charts = format == "html",
            OnStep = terminal.ShowProgress,
        };
        AuditReport report = Audit(given, options, terminal);
        Excess[] excesses = [.. limits.ExcessesIn(report, isSaved: given.GetValue(Model) is not null)];
        terminal.Notes.Add(report.Notices);
        terminal.Notes.Warn(excesses.Where(excess => excess.Fails).Select(excess => excess.Sentence));
        foreach (Excess excused in excesses.Where(excess => !excess.Fails))
            terminal.Notes.Add($"{excused.Sentence} The excess is within noise, so it does not fail.");

        if (limits.LeastImpactRatio is not null && given.GetValue(DesignFlags.Within) is { } column)
        {
            terminal.Notes.Add(
                $"--min-impact-ratio applies to all the rows together, and not within each level of {column}."
            );
        }

        report = report.WithNotices(terminal.Notes.All);
        string written = format switch
        {
            "json" => report.ToJson(),
            "html" => report.ToHtml(),
            _ => AsText(report, onScreen: output is null && terminal.OutputIsScreen),
        };
        OutputFile.Write(output, terminal, text => text.Write(written));
        return excesses.Any(excess => excess.Fails) ? 1 : 0;
    }

    private static void ForbidFlagsWithoutEffect(ParseResult given)
    {
        if (given.GetValue(ColumnFlags.Score) is not null)
            given.Forbid("with --score", [Model, .. ColumnFlags.ForFeatures, .. FamilyFlags.All, .. FittingFlags.All]);
        if (given.GetValue(Model) is not null)
            given.Forbid("with --model, which names its own columns", [.. ColumnFlags.All, .. FittingFlags.All]);
    }

    private static string FormatFor(string? output) =>
        OutputFile.ExtensionOf(output) switch
        {
            ".html" or ".htm" => "html",
            ".json" => "json",
            _ => "text",
        };

    private static ScoreAuditOptions ScoreOptions(ParseResult given)
    {
        var options = new ScoreAuditOptions
        {
            Cutoff = given.Checked(Cutoff, double.IsFinite, "must be finite"),
            Inclusive = given.GetValue(Inclusive),
            Reference = given.List(Reference) is [_, ..] labels ? new GroupKey(labels) : null,
            Seed = given.GetValue(Seed),
        };
        if (given.GetValue(Favorable) is { } side)
            options = options with { LowIsFavorable = side == "low" };
        int? resamples = given.Checked(
            Resamples,
            n => n is >= 0 and <= MostResamples,
            $"must be 0 to {MostResamples:N0}"
        );
        if (resamples == 0)
            given.Forbid("with --resamples 0, which gives no intervals", [AuditLimits.BeyondNoise]);
        return options with { Resamples = resamples ?? options.Resamples };
    }

    private static AuditReport Audit(ParseResult given, AuditOptions options, Terminal terminal)
    {
        bool ofScores = given.GetValue(ColumnFlags.Score) is not null;
        Fitting fitting = given.Fitting();
        FairModel? saved = given.GetValue(Model) is { } path ? Paths.LoadModel(path) : null;
        using Source source = Inputs.Open(given, terminal, given.GetValue(Paths.Output), saved, needsTarget: !ofScores);
        if (source is not FileSource)
        {
            given.Forbid(
                "without a file of rows, because rates and intervals need the rows",
                [.. ForRows, AuditLimits.MinImpactRatio, AuditLimits.BeyondNoise]
            );
        }

        if (ofScores)
            return terminal.WithProgress(() => source.AuditScores(options));
        if (saved is not null)
            return terminal.WithProgress(() => source.AuditModel(saved, options));
        return terminal.WithProgress(() => source.AuditFit(fitting, options));
    }

    /// <summary>Without the notices, which go to the error stream.</summary>
    private static string AsText(AuditReport report, bool onScreen)
    {
        AuditReport figures = report.WithNotices([]);
        if (!onScreen)
            return figures.ToText();
        bool ansi = AnsiConsole.Profile.Capabilities.Ansi;
        return Console.WindowWidth > NarrowestScreen
            ? figures.ToText(Console.WindowWidth, ansi)
            : figures.ToText(ansi: ansi);
    }
}
