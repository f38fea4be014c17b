using System.CommandLine;

namespace FairLinear.Cli.Commands;

internal static class FitCommand
{
    public static Command Create() => new Command("fit", "Fit a fair model, and save it for score, sql or a C# scorer.") { Flags.Files }
        .With([Flags.RequiredOutput, .. Flags.ForColumns, .. Flags.ForFitting, .. Flags.ForReading, .. Inputs.ForDatabases]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string output = given.GetRequiredValue(Flags.RequiredOutput);
        Fitting fitting = given.Fitting();
        using Source source = Inputs.Open(given, terminal, output);
        FairModel model = terminal.WithProgress(() => fitting.Fit(source, source.Statistics(), terminal.Notes));
        source.NoteRowsWithoutGroup(terminal.Notes);
        terminal.Notes.Warn(model.Warnings);
        model.Save(output);
        terminal.Say($"Saved {output}: {model.Groups.Sum(group => group.Rows):N0} rows, {model.Groups.Length} groups, {model.BaseModel.Schema.Features.Length} features. "
            + $"Unfairness is {Figure.Of(model.BaseUnfairness.Total)} before adjustment, and {Figure.Of(model.Unfairness.Total, beside: model.BaseUnfairness.Total)} after.");
        return 0;
    }
}
