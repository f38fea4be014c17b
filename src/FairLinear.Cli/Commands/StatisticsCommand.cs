using System.CommandLine;

namespace FairLinear.Cli.Commands;

internal static class StatisticsCommand
{
    // The moments of fewer rows than this come close to showing single people.
    private const int TinyGroup = 30;

    private static readonly Option<string> Model = Flag.Of<string>(
        "--model",
        "MODEL",
        "Take the columns from a saved model, with its knots, bands, directions and pairs."
    );

    public static Command Create() =>
        new Command("statistics", "Save one site's statistics, so that fit can merge several sites without their rows.")
        {
            PathFlags.Files,
        }.With([
            PathFlags.RequiredOutput,
            Model,
            .. ColumnFlags.All,
            DesignFlags.Count,
            .. ReadingFlags.All,
            .. SourceFlags.ForDatabases,
        ]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string output = given.GetRequiredValue(PathFlags.RequiredOutput);
        FamilyFlags.ForbidForStatistics(given);
        using Source source = SourceFlags.Open(given, terminal, output, ModelOf(given, output), needsTarget: false);
        GroupStatistics statistics = terminal.WithProgress(source.Statistics);
        source.NoteRowsWithoutGroup(terminal.Notes);
        terminal.Notes.Add(statistics.Review().Where(notice => notice.Code == NoticeCode.RowsWithoutExposure));
        var tiny = statistics.Groups.Where(group => group.Rows < TinyGroup);
        if (tiny.Any())
        {
            string sizes = Wording.List(tiny.Select(group => $"'{group.Key}' ({group.Rows})"));
            terminal.Notes.Warn(
                $"The statistics of a tiny group can reveal its rows: {sizes}. "
                    + "Consider that before the file leaves this site."
            );
        }

        AtomicFile.Write(output, statistics.Save);
        terminal.Say($"Saved {output}: {statistics}.");
        return 0;
    }

    private static FairModel? ModelOf(ParseResult given, string output)
    {
        if (given.GetValue(Model) is not { } path)
        {
            given.Forbid(
                "with statistics, which take their knots from an earlier model: name it with --model",
                ShapeFlags.Curves
            );
            return null;
        }

        given.Forbid("with --model, which names its own columns", ColumnFlags.All);
        OutputFile.RefuseToReplace(output, path);
        return PathFlags.LoadModel(path);
    }
}
