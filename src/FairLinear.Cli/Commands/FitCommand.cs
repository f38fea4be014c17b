using System.CommandLine;

namespace FairLinear.Cli.Commands;

internal static class FitCommand
{
    public static Command Create() =>
        new Command("fit", "Fit a fair model, and save it for score, sql or a C# scorer.") { Paths.Files }.With([
            Paths.RequiredOutput,
            .. ColumnFlags.All,
            DesignFlags.Count,
            DesignFlags.Cluster,
            .. FittingFlags.All,
            .. ReadingFlags.All,
            .. Inputs.ForDatabases,
        ]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string output = given.GetRequiredValue(Paths.RequiredOutput);
        Fitting fitting = given.Fitting();
        using Source source = Inputs.Open(given, terminal, output);
        var (model, statistics) = terminal.WithProgress(() => source.Fit(fitting, NoteWhatWasRead));
        terminal.Notes.Add([.. model.Notices, .. model.Review(statistics)]);
        AtomicFile.Write(output, model.Save);

        double before = model.BaseUnfairness.Total;
        string after = Figure.Of(model.Unfairness.Total, beside: before);
        string expected = Figure.Of(model.ExpectedOnNewRows, beside: before);
        string scale = model.Family == Family.LeastSquares ? "" : " on the link scale";
        terminal.Say(
            $"Saved {output}: {statistics}. Unfairness{scale} is {Figure.Of(before)} before adjustment, and {after} after. "
                + $"On new rows, expect {expected}."
        );
        return 0;

        void NoteWhatWasRead(GroupStatistics read)
        {
            terminal.Notes.Add(read.Review());
            source.NoteRowsWithoutGroup(terminal.Notes);
        }
    }
}
