using System.CommandLine;

namespace FairLinear.Cli.Commands;

internal static class AlternativesCommand
{
    private static readonly Option<double?> MaxExtraLoss = Flag.Number(
        "--max-extra-loss",
        "SHARE",
        "The budget: how much more loss than the unaware model's is acceptable. The default is 0.02, which is 2%."
    );
    private static readonly Option<string> Save = Flag.Of<string>(
        "--save",
        "MODEL",
        "Save the chosen candidate as a model, which has only the features that it reads."
    );
    private static readonly Option<int?> Candidate = Flag.Of<int?>(
        "--candidate",
        "N",
        "The number of the candidate for --save, in place of the chosen one."
    );

    public static Command Create() =>
        new Command(
            "alternatives",
            "Search for less discriminatory models that never read the group, on held-out rows."
        )
        {
            PathFlags.File,
        }.With([
            PathFlags.Output,
            ReportFlags.Format,
            MaxExtraLoss,
            Save,
            Candidate,
            .. ColumnFlags.All,
            DesignFlags.Count,
            DesignFlags.Cluster,
            .. FittingFlags.ForAnUnawareModel,
            .. ReportFlags.ForRows,
            ReportFlags.Seed,
            .. ReadingFlags.All,
        ]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string path = given.GetRequiredValue(PathFlags.File);
        AlternativesOptions options = OptionsOf(given) with { OnStep = terminal.ShowProgress };
        CheckFiles(given, path);
        using FileSource source = FileSource.Open(path, given.Reading(), given.Columns(), terminal);

        Alternatives search = terminal.WithProgress(() => source.Search(options));
        terminal.Notes.Add(search.Notices);
        if (given.GetValue(Save) is { } model)
            SaveCandidate(search, given.GetValue(Candidate), model, terminal);

        var report = AlternativesReport.Of(search).WithNotices(terminal.Notes.All);
        given.WriteReport(
            terminal,
            report.ToJson,
            html: () => report.WithInput(source.ShortName, source.File.Sha256()).ToHtml(),
            report.WithNotices([]).ToText
        );
        return 0;
    }

    private static AlternativesOptions OptionsOf(ParseResult given)
    {
        var options = new AlternativesOptions { Fit = given.Fitting().Options, Scores = given.ScoreOptions() };
        if (options.Scores is { Inclusive: true, Cutoff: null })
            throw new FairLinearException("--inclusive needs --cutoff. A search shares out the ties at a median.");

        double? budget = given.Checked(
            MaxExtraLoss,
            share => share >= 0 && double.IsFinite(share),
            "must be a finite share, such as 0.05, and cannot be negative"
        );
        return options with { MaxExtraLoss = budget ?? options.MaxExtraLoss };
    }

    private static void CheckFiles(ParseResult given, string input)
    {
        if (StatisticsSource.Recognises(input))
            throw new FairLinearException($"'{input}' holds statistics, and a search needs rows to hold out.");
        string? report = given.GetValue(PathFlags.Output);
        OutputFile.RefuseToReplace(report, input);
        if (given.GetValue(Save) is not { } model)
        {
            given.Forbid("without --save", Candidate);
            return;
        }

        if (model is "" || OutputFile.IsStandardOutput(model))
            throw new FairLinearException("--save needs the name of a file.");
        if (new[] { input, report }.OfType<string>().Any(other => OutputFile.AreOneFile(model, other)))
            throw new FairLinearException($"--save {model} names the input or the report. Choose another name.");
    }

    private static void SaveCandidate(Alternatives search, int? number, string path, Terminal terminal)
    {
        if (number is null && !search.IsImprovement && search.Fairest != search.Candidates[0])
            terminal.Notes.Warn("The saved candidate is not shown to be fairer than the unaware model, candidate 1.");

        number ??= search.Candidates.IndexOf(search.Fairest) + 1;
        Alternative candidate = search.Candidates.ElementAtOrDefault(number.Value - 1)
            ?? throw new FairLinearException($"--candidate must be 1 to {search.Candidates.Length}.");
        FairModel model = candidate.TrimmedModel;
        AtomicFile.Write(path, model.Save);

        terminal.Notes.Add(model.Notices);
        terminal.Say(
            $"Saved {path}: candidate {number} ({candidate}), as it was fitted on {Figure.Count(search.FittedRows, "row")}. "
                + $"Its fingerprint is {model.Fingerprint}."
        );
    }
}
