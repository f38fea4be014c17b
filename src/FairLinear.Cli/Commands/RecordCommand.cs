using System.CommandLine;

namespace FairLinear.Cli.Commands;

internal static class RecordCommand
{
    private static readonly Option<string> Name = Flag.Of<string>(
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
            PathFlags.File,
        }.With([PathFlags.Output, Name, .. ColumnFlags.All, .. ReadingFlags.All]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string path = given.GetRequiredValue(PathFlags.File);
        OutputFile.RefuseToReplace(given.GetValue(PathFlags.Output), path);
        using FileSource source = FileSource.Open(path, given.Reading(), given.Columns(), terminal);

        // The whole file is read, because a number's first gap may come late.
        var gaps = terminal
            .WithProgress(source.FirstPass)
            .Review()
            .Where(notice => notice.Code == NoticeCode.MissingValues);
        HashSet<string> withGaps = [.. gaps.SelectMany(notice => notice.Names)];
        bool IsCurve(RecordField field) =>
            field.IsCurve || (given.CurvesEveryNumber() && field is { Role: FieldRole.Number, Bands: null });
        RecordMember MemberFor(RecordField field) =>
            new(
                field with
                {
                    IsCurve = IsCurve(field),
                },
                source.File.Require(field.Name).Content,
                withGaps.Contains(field.Name)
            );

        string name = given.GetValue(Name) ?? Path.GetFileName(path).Split('.')[0];
        string code = new RecordWriter().Write(name, source.Schema.Fields.Select(MemberFor));
        OutputFile.Write(given.GetValue(PathFlags.Output), terminal, text => text.Write(code));
        return 0;
    }
}
