using System.CommandLine;
using System.CommandLine.Help;
using System.Globalization;
using System.Reflection;

namespace FairLinear.Cli.Commands;

/// <summary>Runs a command line. The status is 0 when done, 1 when a limit given to audit is exceeded, and 2 for bad usage or input.</summary>
internal static class Tool
{
    private static readonly Subcommand[] Commands =
    [
        new(
            AuditCommand.Create,
            AuditCommand.Run,
            "audit writes text, .json or .html. For a PDF, print the page from a browser.",
            [
                "audit students.csv --sensitive race --target gpa",
                "audit students.xlsx --sensitive race,age --bands age=30,45 --target gpa -o audit.html",
                "audit decisions.csv --sensitive sex --score risk --favorable low --min-impact-ratio 0.8",
                "audit today.csv --model student.model.json --max-unfairness 0.001",
            ]
        ),
        new(
            AlternativesCommand.Create,
            AlternativesCommand.Run,
            "alternatives writes text, .json or .html. For a PDF, print the page from a browser.",
            [
                "alternatives loans.csv --sensitive race --target default --family logistic --favorable low",
                "alternatives students.csv --sensitive race --target gpa --max-extra-loss 0.05 -o alternatives.html",
                "alternatives students.csv --sensitive race --target gpa --candidate 3 --save student.model.json",
            ]
        ),
        new(
            FitCommand.Create,
            FitCommand.Run,
            "fit writes JSON.",
            [
                "fit students.csv --sensitive race --target gpa --epsilon 0.25 -o student.model.json",
                "fit policies.csv --sensitive sex --target claims --family poisson --exposure years -o model.json",
                "fit decisions.csv --sensitive sex --score risk --method quantile -o risk.model.json",
                "fit --dialect duckdb --connection 'Data Source=school.duckdb' --table students "
                    + "--sensitive race --target gpa -o student.model.json",
                "fit north.statistics.json south.statistics.json --method blind-gaussian -o student.model.json",
            ]
        ),
        new(
            ScoreCommand.Create,
            ScoreCommand.Run,
            "score writes CSV. End it in .csv or .tsv, with .gz if you like.",
            ["score student.model.json applicants.csv -o scored.csv"]
        ),
        new(
            RecordCommand.Create,
            RecordCommand.Run,
            "record writes C#.",
            ["record students.csv --sensitive race --target gpa --name Student -o Student.cs"]
        ),
        new(
            StatisticsCommand.Create,
            StatisticsCommand.Run,
            "statistics writes JSON.",
            ["statistics north.csv --sensitive race --target gpa --features lsat,income -o north.statistics.json"]
        ),
        new(SqlCommand.Create, SqlCommand.Run, "sql writes SQL.", ["sql student.model.json --dialect postgresql"]),
    ];

    // A flag remembers every command that it is added to, so the commands are made once.
    private static readonly Lazy<Command> Root = new(CreateRoot);

    public static int Run(string[] arguments, Terminal terminal)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            int status = Dispatch(arguments, terminal);
            terminal.SayNotes();
            return status;
        }
        catch (Exception error)
        {
            string connection = Environment.GetEnvironmentVariable(SourceFlags.ConnectionVariable) ?? "";
            terminal.SayNotes();
            terminal.Say($"error: {Secrets.Hide(Describe(error), [.. arguments, connection])}");
            return 2;
        }
    }

    private static int Dispatch(string[] arguments, Terminal terminal)
    {
        if (arguments is ["--version"])
            return Print(terminal, WriteVersion);

        Command root = Root.Value;
        ParseResult given = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        Subcommand? chosen = Commands.ElementAtOrDefault(root.Subcommands.IndexOf(given.CommandResult.Command));
        bool wantsHelp = given.Action is HelpAction || arguments is [];
        if (wantsHelp && chosen is null)
            return Print(terminal, text => WriteHelp(root.Parse("--help"), Commands.Select(c => c.Examples[0]), text));
        if (wantsHelp)
            return Print(terminal, text => WriteHelp(given, chosen!.Examples, text));
        if (given.Errors.Count > 0 || chosen is null)
        {
            throw new FairLinearException(
                $"{string.Join(" ", given.Errors.Select(error => error.Message))} --help shows the usage."
            );
        }

        PathFlags.CheckOutput(given, chosen.Writes);
        return chosen.Run(given, terminal);
    }

    private static Command CreateRoot()
    {
        var root = new Command("fairlinear", "Audit, fit and score fair linear models.")
        {
            new HelpOption { Recursive = true },
            Flag.Switch("--version", "Show the version."),
        };
        foreach (Subcommand command in Commands)
            root.Add(command.Create());
        return root;
    }

    private static string Describe(Exception error) =>
        error switch
        {
            AggregateException or TargetInvocationException when error.InnerException is { } cause => Describe(cause),
            FairLinearException refusal => Advice.InFlags(refusal.Notice).Message,
            ArgumentException or IOException or UnauthorizedAccessException or InvalidDataException => error.Message,
            OutOfMemoryException => "There is not enough memory for this input.",
            _ => $"FairLinear has a fault ({error.GetType().Name}): {error.Message}",
        };

    private static int Print(Terminal terminal, Action<TextWriter> write)
    {
        OutputFile.Write(null, terminal, write);
        return 0;
    }

    private static void WriteVersion(TextWriter text)
    {
        var version = typeof(Tool).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!;
        text.WriteLine(version.InformationalVersion.Split('+')[0]);
    }

    private static void WriteHelp(ParseResult given, IEnumerable<string> examples, TextWriter text)
    {
        given.Invoke(new InvocationConfiguration { Output = text });
        text.WriteLine($"Examples:\n{string.Join('\n', examples.Select(example => $"  fairlinear {example}"))}");
    }

    private sealed record Subcommand(
        Func<Command> Create,
        Func<ParseResult, Terminal, int> Run,
        string Writes,
        string[] Examples
    );
}
