using System.CommandLine;

namespace FairLinear.Cli.Commands;

internal static class FitCommand
{
    public static Command Create() =>
        new Command("fit", "Fit a fair model, and save it for score, sql or a C# scorer.") { Paths.Files }.With([
            Paths.RequiredOutput,
            .. ColumnFlags.All,
            .. FittingFlags.All,
            .. ReadingFlags.All,
            .. Inputs.ForDatabases,
        ]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string output = given.GetRequiredValue(Paths.RequiredOutput);
        Fitting fitting = given.Fitting();
        using Source source = Inputs.Open(given, terminal, output);
        GroupStatistics statistics = terminal.WithProgress(source.Statistics);
        terminal.Notes.Add(statistics.Review());
        source.NoteRowsWithoutGroup(terminal.Notes);
        FairModel model = terminal.WithProgress(() =>
            FairModel.Fit(statistics, fitting.Epsilon, fitting.Method, fitting.Options, source.Summarize)
        );
        terminal.Notes.Add(model.Notices);
        AtomicFile.Write(output, model.Save);

        double before = model.BaseUnfairness.Total;
        string after = Figure.Of(model.Unfairness.Total, beside: before);
        terminal.Say(
            $"Saved {output}: {statistics}. Unfairness is {Figure.Of(before)} before adjustment, and {after} after."
        );
        return 0;
    }
}
