using System.CommandLine;

namespace FairLinear.Cli.Commands;

internal static class AuditCommand
{
    private static readonly Option<string> Format = Flags.Choice(
        "--format",
        "The report's form. The default is text, or what the output's name ends in.",
        "text",
        "json",
        "html"
    );
    private static readonly Option<string> Model = Flags.Of<string>(
        "--model",
        "MODEL",
        "Audit a saved model on these rows, and fit nothing."
    );
    private static readonly Option<double?> Cutoff = Flags.Number(
        "--cutoff",
        "X",
        "The score beyond which a row is favoured. The default is the median."
    );
    private static readonly Option<string> Favorable = Flags.Choice(
        "--favorable",
        "Whether a high score (the default) or a low one is the good outcome.",
        "high",
        "low"
    );
    private static readonly Option<string[]> Reference = Flags.Of<string[]>(
        "--reference",
        "A[,B]",
        "The group that differences are measured from. The default is the largest."
    );
    private static readonly Option<int?> Resamples = Flags.Of<int?>(
        "--resamples",
        "N",
        "Bootstrap resamples for the intervals. The default is 500, and 0 gives none."
    );
    private static readonly Option<int> Seed = Flags.Of<int>(
        "--seed",
        "N",
        "Chooses the resamples and the held-out rows."
    );
    private static readonly Option<double?> MaxUnfairness = Flags.Number(
        "--max-unfairness",
        "U",
        "Exit with 1 if the audited scores' unfairness is above this."
    );
    private static readonly Option<double?> MinImpactRatio = Flags.Number(
        "--min-impact-ratio",
        "R",
        "Exit with 1 if an impact ratio is below this, or undefined."
    );

    public static Command Create() =>
        new Command(
            "audit",
            "Say how unfair a model is, and why. It audits least squares on the file before adjustment, or --model's scores, or --score's."
        )
        {
            Flags.Files,
        }.With([
            Flags.Output,
            Format,
            Flags.Score,
            Model,
            .. Flags.ForColumns,
            .. Flags.ForFitting,
            Cutoff,
            Favorable,
            Reference,
            Resamples,
            Seed,
            MaxUnfairness,
            MinImpactRatio,
            .. Flags.ForReading,
            .. Inputs.ForDatabases,
        ]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string? output = given.GetValue(Flags.Output),
            modelPath = given.GetValue(Model);
        string format = given.GetValue(Format)
            ?? Path.GetExtension(output)?.ToLowerInvariant() switch
            {
                ".html" or ".htm" => "html",
                ".json" => "json",
                _ => "text",
            };
        bool ofScores = given.GetValue(Flags.Score) is not null;
        if (ofScores)
            given.Forbid(
                "with --score",
                [Model, Flags.Features, Flags.Categorical, Flags.Exclude, .. Flags.ForFitting]
            );
        if (modelPath is not null)
            given.Forbid("with --model, which names its own columns", [.. Flags.ForColumns, .. Flags.ForFitting]);
        if (
            given.GetValue(MaxUnfairness) is not (null or >= 0)
            || given.GetValue(MinImpactRatio) is not (null or (>= 0 and <= 1))
        )
            throw new FairLinearException(
                "--max-unfairness must be 0 or more, and --min-impact-ratio between 0 and 1."
            );
        OutputFile.RefuseToReplace(output, modelPath);

        Fitting fitting = given.Fitting();
        FairModel? saved = modelPath is null ? null : FairModel.Load(modelPath);
        using Source source = Inputs.Open(given, terminal, output, saved, needsTarget: !ofScores);
        if (source is not FileSource)
            given.Forbid(
                "without a file of rows, because rates and intervals need the rows",
                Cutoff,
                Favorable,
                Reference,
                Resamples,
                MinImpactRatio
            );
        var auditor = new Auditor(
            source,
            terminal,
            withCharts: format == "html",
            new ScoreAuditOptions
            {
                Cutoff = given.GetValue(Cutoff),
                LowIsFavorable = given.GetValue(Favorable) == "low",
                Reference = given.List(Reference) is [_, ..] labels ? new GroupKey(labels) : null,
                Resamples = given.GetValue(Resamples) ?? 500,
                Seed = given.GetValue(Seed),
            }
        );
        Findings findings = terminal.WithProgress(() =>
            ofScores ? auditor.OfScores()
            : saved is null ? auditor.OfFit(fitting)
            : auditor.OfSaved(saved)
        );
        source.NoteRowsWithoutGroup(terminal.Notes);

        string[] exceeded = [.. Exceeded(findings, given.GetValue(MaxUnfairness), given.GetValue(MinImpactRatio))];
        terminal.Notes.Warn(exceeded);
        OutputFile.Write(output, terminal, text =>
        {
            if (format == "json")
                JsonReport.Write(findings, terminal.Notes, text);
            else if (format == "html")
                HtmlReport.Write(findings, terminal.Notes, text);
            else
                TextReport.Write(findings, text, onScreen: output is null && terminal.OutputIsScreen);
        });
        return exceeded.Length > 0 ? 1 : 0;
    }

    private static IEnumerable<string> Exceeded(Findings findings, double? maxUnfairness, double? minImpactRatio)
    {
        if (findings.Audited.Unfairness.Total > maxUnfairness)
            yield return $"The unfairness, {Figure.Of(findings.Audited.Unfairness.Total)}, is above --max-unfairness {maxUnfairness}.";
        string[] low =
        [
            .. (findings.Audited.Audit?.Tables ?? [])
                .SelectMany(table => table.Groups)
                .Where(group => minImpactRatio is not null && !(group.ImpactRatio?.Value >= minImpactRatio - 1e-12))
                .Select(group => $"'{group.Key}' ({Figure.Of(group.ImpactRatio?.Value)})"),
        ];
        if (low.Length > 0)
            yield return $"The impact ratio does not reach --min-impact-ratio {minImpactRatio} for {Wording.List(low)}.";
    }
}
