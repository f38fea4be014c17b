using System.CommandLine;

namespace FairLinear.Cli.Commands;

internal static class FitCommand
{
    public static Command Create() =>
        new Command("fit", "Fit a fair model, and save it for score, sql or a C# scorer.") { Flags.Files }.With([
            Flags.RequiredOutput,
            .. Flags.ForColumns,
            .. Flags.ForFitting,
            .. Flags.ForReading,
            .. Inputs.ForDatabases,
        ]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string output = given.GetRequiredValue(Flags.RequiredOutput);
        Fitting fitting = given.Fitting();
        using Source source = Inputs.Open(given, terminal, output);
        GroupStatistics statistics = terminal.WithProgress(source.Statistics);
        FairModel model = terminal.WithProgress(() => fitting.Fit(source, statistics, terminal.Notes));
        source.NoteRowsWithoutGroup(terminal.Notes);
        terminal.Notes.Warn(model.Warnings);
        model.Save(output);
        terminal.Say(
            $"Saved {output}: {statistics.Describe()}. "
                + $"Unfairness is {Figure.Of(model.BaseUnfairness.Total)} before adjustment, and {Figure.Of(model.Unfairness.Total, beside: model.BaseUnfairness.Total)} after."
        );
        return 0;
    }
}
