using System.CommandLine;

namespace FairLinear.Cli.Commands;

internal static class RecordCommand
{
    private static readonly Option<string> Name = Flags.Of<string>(
        "--name",
        "NAME",
        "The record's name. The default comes from the file's."
    );

    public static Command Create() =>
        new Command(
            "record",
            "Print the annotated C# record whose scorer loads the model that fit writes with the same flags."
        )
        {
            Flags.File,
        }.With([Flags.Output, Name, .. Flags.ForColumns, .. Flags.ForReading]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string path = given.GetRequiredValue(Flags.File);
        OutputFile.RefuseToReplace(given.GetValue(Flags.Output), path);
        using FileSource source = FileSource.Open(path, given.Reading(), given.Columns(), terminal);

        // The whole file is read, because a number's first gap may come late.
        HashSet<string> withGaps =
        [
            .. terminal
                .WithProgress(source.Statistics)
                .Columns.Where(column => column.Kind == ColumnKind.Missing)
                .Select(column => column.Feature),
        ];
        string code = RecordSource.Write(
            given.GetValue(Name) ?? Path.GetFileName(path).Split('.')[0],
            source.Schema.Fields.Select(field => new RecordMember(
                field,
                source.File.Require(field.Name).Content,
                withGaps.Contains(field.Name)
            ))
        );
        OutputFile.Write(given.GetValue(Flags.Output), terminal, text => text.Write(code));
        return 0;
    }
}
