using System.CommandLine;
using System.CommandLine.Help;
using System.Globalization;
using System.Reflection;

namespace FairLinear.Cli.Commands;

/// <summary>Runs a command line. The status is 0 when done, 1 when a limit given to audit is exceeded, and 2 for bad usage or input.</summary>
internal static class Tool
{
    private static readonly (
        Func<Command> Create,
        Func<ParseResult, Terminal, int> Run,
        string[] Examples
    )[] Commands =
    [
        (
            AuditCommand.Create,
            AuditCommand.Run,
            [
                "audit students.csv --sensitive race --target gpa",
                "audit students.xlsx --sensitive race,age --bands age=30,45 --target gpa -o audit.html",
                "audit decisions.csv --sensitive sex --score risk --favorable low --min-impact-ratio 0.8",
                "audit today.csv --model student.model.json --max-unfairness 0.001",
            ]
        ),
        (
            FitCommand.Create,
            FitCommand.Run,
            [
                "fit students.csv --sensitive race --target gpa --epsilon 0.25 -o student.model.json",
                "fit --dialect duckdb --connection 'Data Source=school.duckdb' --table students --sensitive race --target gpa -o student.model.json",
                "fit north.statistics.json south.statistics.json --method blind -o student.model.json",
            ]
        ),
        (ScoreCommand.Create, ScoreCommand.Run, ["score student.model.json applicants.csv -o scored.csv"]),
        (
            RecordCommand.Create,
            RecordCommand.Run,
            ["record students.csv --sensitive race --target gpa --name Student -o Student.cs"]
        ),
        (
            StatisticsCommand.Create,
            StatisticsCommand.Run,
            ["statistics north.csv --sensitive race --target gpa --features lsat,income -o north.statistics.json"]
        ),
        (SqlCommand.Create, SqlCommand.Run, ["sql student.model.json --dialect postgresql"]),
    ];

    public static int Run(string[] arguments, Terminal terminal)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var root = new Command("fairlinear", "Audit, fit and score fair linear models.")
        {
            new HelpOption { Recursive = true },
            new Option<bool>("--version") { Description = "Show the version." },
        };
        foreach (var command in Commands)
            root.Add(command.Create());

        ParseResult given = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        int chosen = root.Subcommands.IndexOf(given.CommandResult.Command);
        try
        {
            if (arguments is ["--version"])
                OutputFile.Write(null, terminal, text => text.WriteLine(Findings.ToolVersion));
            else if (given.Action is HelpAction || arguments is [])
                OutputFile.Write(null, terminal, text =>
                    WriteHelp(
                        chosen < 0 ? root.Parse("--help") : given,
                        chosen < 0 ? Commands.Select(c => c.Examples[0]) : Commands[chosen].Examples,
                        text
                    )
                );
            else if (given.Errors.Count > 0 || chosen < 0)
                throw new FairLinearException(
                    $"{string.Join(" ", given.Errors.Select(error => error.Message))} --help shows the usage."
                );
            else
                return Finish(Commands[chosen].Run(given, terminal), null);
            return 0;
        }
        catch (Exception error)
        {
            Exception cause = error is AggregateException or TargetInvocationException
                ? error.GetBaseException()
                : error;
            return Finish(
                2,
                cause switch
                {
                    FairLinearException
                    or ArgumentException
                    or IOException
                    or UnauthorizedAccessException
                    or InvalidDataException => Notes.InFlags(cause.Message),
                    OutOfMemoryException => "There is not enough memory for this input.",
                    _ => $"FairLinear has a fault ({cause.GetType().Name}): {cause.Message}",
                }
            );
        }

        int Finish(int status, string? failure)
        {
            terminal.SayNotes();
            if (failure is not null)
                terminal.Say(
                    $"error: {Secrets.Hide(failure, [.. arguments, Environment.GetEnvironmentVariable(Inputs.ConnectionVariable) ?? ""])}"
                );
            return status;
        }
    }

    private static void WriteHelp(ParseResult given, IEnumerable<string> examples, TextWriter text)
    {
        given.Invoke(new InvocationConfiguration { Output = text });
        text.WriteLine($"Examples:\n{string.Join('\n', examples.Select(example => $"  fairlinear {example}"))}");
    }
}
