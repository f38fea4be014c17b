using System.CommandLine;

namespace FairLinear.Cli.Commands;

internal static class FitCommand
{
    private static readonly Option<string[]> Metadata = Flag.Of<string[]>(
        "--metadata",
        "KEY=VALUE",
        "A note to keep in the model. It may be repeated."
    );

    public static Command Create() =>
        new Command("fit", "Fit a fair model, or make any model's scores fair. Save it for score, sql or a C# scorer.")
        {
            PathFlags.Files,
        }.With([
            PathFlags.RequiredOutput,
            ColumnFlags.Score,
            .. ColumnFlags.All,
            DesignFlags.Count,
            DesignFlags.Cluster,
            .. FittingFlags.All,
            Metadata,
            .. ReadingFlags.All,
            .. SourceFlags.ForDatabases,
        ]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string output = given.GetRequiredValue(PathFlags.RequiredOutput);
        FitRequest fitting = FittingOf(given);
        (string Key, string Value)[] metadata = [.. (given.GetValue(Metadata) ?? []).Select(ParseEntry)];
        using Source source = SourceFlags.Open(given, terminal, output, needsTarget: !fitting.IsOfScores);

        var (model, statistics) = terminal.WithProgress(() => source.Fit(fitting, NoteWhatWasRead));
        model = metadata.Aggregate(model, (noted, entry) => noted.WithMetadata(entry.Key, entry.Value));
        terminal.Notes.Add([.. model.Notices, .. model.Review(statistics)]);
        if (fitting is { IsOfScores: true, FamilyOfScores: null } && model.Family == Family.Logistic)
        {
            terminal.Notes.Add(
                "The scores all lie between 0 and 1, so they are adjusted as probabilities, by their log-odds. "
                    + "--family least-squares takes them as plain numbers."
            );
        }

        if (model.BaseModel.Schema.Fields.Any(field => field.Reading is { Missing: [_, ..] }))
        {
            terminal.Notes.Add(
                "The model remembers the --missing codes for score, "
                    + "audit and sql. Give a C# scorer null in their place."
            );
        }

        AtomicFile.Write(output, model.Save);
        terminal.Say($"Saved {output}: {statistics}. {UnfairnessOf(model)} Its fingerprint is {model.Fingerprint}.");
        return 0;

        void NoteWhatWasRead(GroupStatistics read)
        {
            terminal.Notes.Add(
                read.Review().Where(notice => !fitting.IsOfScores || notice.Code == NoticeCode.RowsWithoutExposure)
            );
            source.NoteRowsWithoutGroup(terminal.Notes);
        }
    }

    private static FitRequest FittingOf(ParseResult given)
    {
        FitRequest fitting = given.Fitting();
        if (given.GetValue(ColumnFlags.Score) is null)
            return fitting;

        given.Forbid(
            "with --score, whose scores are adjusted as they are",
            [ColumnFlags.Target, .. ColumnFlags.ForFeatures, .. FittingFlags.ForTheBaseModel]
        );
        given.ForbidBlind("needs features. Scores alone can be made fair only by their group.");
        return fitting with { IsOfScores = true, FamilyOfScores = given.NamedFamily() };
    }

    private static (string Key, string Value) ParseEntry(string text) =>
        text.Split('=', 2) is [[_, ..] key, var value]
            ? (key, value)
            : throw new FairLinearException($"--metadata {text} is not KEY=VALUE.");

    private static string UnfairnessOf(FairModel model)
    {
        double before = model.BaseUnfairness.Total;
        string after = Figure.Of(model.Unfairness.Total, beside: before);
        string expected = Figure.Of(model.ExpectedOnNewRows, beside: before);
        string scale = model.Family == Family.LeastSquares ? "" : " on the link scale";
        return $"Unfairness{scale} is {Figure.Of(before)} before adjustment, and {after} after. "
            + $"On new rows, expect {expected}.";
    }
}
