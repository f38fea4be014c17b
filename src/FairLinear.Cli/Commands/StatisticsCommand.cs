using System.CommandLine;

namespace FairLinear.Cli.Commands;

internal static class StatisticsCommand
{
    public static Command Create() =>
        new Command("statistics", "Save one site's statistics, so that fit can merge several sites without their rows.")
        {
            Flags.Files,
        }.With([Flags.RequiredOutput, .. Flags.ForColumns, .. Flags.ForReading, .. Inputs.ForDatabases]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string output = given.GetRequiredValue(Flags.RequiredOutput);
        using Source source = Inputs.Open(given, terminal, output, needsTarget: false);
        GroupStatistics statistics = terminal.WithProgress(source.Statistics);
        source.NoteRowsWithoutGroup(terminal.Notes);
        string[] tiny =
        [
            .. statistics
                .Groups.Where(group => group.Rows < FairModel.SmallGroup)
                .Select(group => $"'{group.Key}' ({group.Rows})"),
        ];
        if (tiny.Length > 0)
            terminal.Notes.Warn(
                $"The statistics of a tiny group can reveal its rows: {Wording.List(tiny)}. Consider that before the file leaves this site."
            );
        statistics.Save(output);
        terminal.Say($"Saved {output}: {statistics.Describe()}.");
        return 0;
    }
}
