using System.CommandLine;
using System.Text.RegularExpressions;

namespace FairLinear.Cli.Commands;

internal static class AuditCommand
{
    private static readonly Option<string> Model = Flag.Of<string>(
        "--model",
        "MODEL",
        "Audit a saved model on these rows, and fit nothing."
    );
    private static readonly Option<string[]> Reference = Flag.Of<string[]>(
        "--reference",
        "A[,B]",
        "The group that differences are measured from. The default is the largest."
    );

    public static Command Create()
    {
        string description =
            "Say how unfair a model is, and why. "
            + "It audits a fit to the file before adjustment, or --model's scores, or --score's.";
        return new Command("audit", description) { PathFlags.Files }
            .With(PathFlags.Output, ReportFlags.Format, ColumnFlags.Score, Model)
            .With([
                .. ColumnFlags.All,
                .. DesignFlags.All,
                .. FittingFlags.All,
                Reference,
                .. ReportFlags.ForRows,
                ReportFlags.Seed,
                .. AuditLimits.All,
            ])
            .With([.. ReadingFlags.All, .. SourceFlags.ForDatabases]);
    }

    public static int Run(ParseResult given, Terminal terminal)
    {
        ForbidFlagsWithoutEffect(given);
        var limits = AuditLimits.Of(given);
        OutputFile.RefuseToReplace(given.GetValue(PathFlags.Output), given.GetValue(Model));

        var options = new AuditOptions
        {
            Scores = ScoreOptions(given),
            Charts = given.ReportFormat() == "html",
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
        given.WriteReport(terminal, report.ToJson, report.ToHtml, report.WithNotices([]).ToText);
        return excesses.Any(excess => excess.Fails) ? 1 : 0;
    }

    private static void ForbidFlagsWithoutEffect(ParseResult given)
    {
        if (given.GetValue(ColumnFlags.Score) is not null)
            given.Forbid("with --score", [Model, .. ColumnFlags.ForFeatures, .. FamilyFlags.All, .. FittingFlags.All]);
        if (given.GetValue(Model) is not null)
            given.Forbid("with --model, which names its own columns", [.. ColumnFlags.All, .. FittingFlags.All]);
    }

    private static ScoreAuditOptions ScoreOptions(ParseResult given)
    {
        ScoreAuditOptions options = given.ScoreOptions();
        if (options.Resamples == 0)
            given.Forbid("with --resamples 0, which gives no intervals", [AuditLimits.BeyondNoise]);
        return options;
    }

    /// <summary>A label may hold commas, so the list is split in the way that gives each attribute one label.</summary>
    private static GroupKey ReferenceAmong(RecordSchema schema, ParseResult given)
    {
        string[] values = given.GetValue(Reference)!;

        // A comma inside a label is usually followed by a space, as in "White, non-Hispanic".
        string[] atBareCommas = [.. values.SelectMany(value => Regex.Split(value, ",(?! )"))];
        string[][] readings = [given.List(Reference), values, atBareCommas];
        string[] labels = readings.FirstOrDefault(reading => reading.Length == schema.Sensitive.Length, readings[0]);
        return new GroupKey([.. labels.Select(label => label.Trim())]);
    }

    private static AuditReport Audit(ParseResult given, AuditOptions options, Terminal terminal)
    {
        bool ofScores = given.GetValue(ColumnFlags.Score) is not null;
        FitRequest fitting = given.Fitting();
        FairModel? saved = given.GetValue(Model) is { } path ? PathFlags.LoadModel(path) : null;
        var output = given.GetValue(PathFlags.Output);
        using Source source = SourceFlags.Open(given, terminal, output, saved, needsTarget: !ofScores);
        if (source is not FileSource)
        {
            given.Forbid(
                "without a file of rows, because rates and intervals need the rows",
                [.. ReportFlags.ForRows, AuditLimits.MinImpactRatio, AuditLimits.BeyondNoise]
            );
        }

        if (given.List(Reference) is not [])
        {
            GroupKey reference = ReferenceAmong(saved?.BaseModel.Schema ?? source.Schema, given);
            options = options with { Scores = options.Scores with { Reference = reference } };
        }

        if (ofScores)
            return terminal.WithProgress(() => source.AuditScores(options));
        if (saved is not null)
            return terminal.WithProgress(() => source.AuditModel(saved, options));
        return terminal.WithProgress(() => source.AuditFit(fitting, options));
    }
}
