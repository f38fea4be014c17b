using System.CommandLine;

namespace FairLinear.Cli.Commands;

internal static class ScoreCommand
{
    private static readonly Option<bool> KeepGoing = Flag.Switch(
        "--keep-going",
        "Leave the score of a row that cannot be scored empty, and count it."
    );
    private static readonly Option<bool> Verbatim = Flag.Switch(
        "--verbatim",
        "Put no apostrophe before texts that a spreadsheet would run as formulas."
    );

    public static Command Create()
    {
        string description =
            $"Write a file's rows as CSV, with their fair scores in a last column, {ScoredCopy.Column}.";
        return new Command("score", description) { PathFlags.Model, PathFlags.File }.With([
            PathFlags.Output,
            KeepGoing,
            Verbatim,
            .. ReadingFlags.All,
        ]);
    }

    public static int Run(ParseResult given, Terminal terminal)
    {
        string modelPath = given.GetRequiredValue(PathFlags.Model);
        string path = given.GetRequiredValue(PathFlags.File);
        string? output = given.GetValue(PathFlags.Output);
        OutputFile.RefuseToReplace(output, modelPath, path);
        char delimiter = OutputFile.ExtensionOf(output) == ".tsv" ? '\t' : ',';

        FairModel model = PathFlags.LoadModel(modelPath);
        RecordSchema schema = model.BaseModel.Schema.WithoutAbsent(isPresent: _ => false);
        ReadingOptions reading = given.Reading() with { KeepsRaggedRows = true };
        using DataFile file = DataFile.Open(path, reading, schema, others: [], terminal);
        var copy = new ScoredCopy(file, model, schema, given.GetValue(KeepGoing));
        OutputFile.Write(output, terminal, Write);
        return 0;

        void Write(TextWriter text)
        {
            using var background = new BackgroundWriter(text);
            var csv = new CsvWriter(background, delimiter, guardFormulas: !given.GetValue(Verbatim));

            bool isPiped = OutputFile.IsStandardOutput(output);
            void Copy() => copy.WriteTo(csv, isUnread: () => isPiped && terminal.OutputIsClosed());

            // A spinner would be drawn among the rows.
            if (isPiped && terminal.OutputIsScreen)
                Copy();
            else
                terminal.WithProgress(Copy);

            if (csv.Guarded > 0)
            {
                terminal.Notes.Add(
                    $"Put an apostrophe before {csv.Guarded:N0} of the cells, which a spreadsheet "
                        + "would run as formulas. --verbatim leaves them as they are."
                );
            }
        }
    }
}
