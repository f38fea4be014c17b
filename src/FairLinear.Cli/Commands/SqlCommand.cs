using System.CommandLine;

namespace FairLinear.Cli.Commands;

internal static class SqlCommand
{
    public static Command Create() =>
        new Command(
            "sql",
            "Print a model's scorer as one SQL expression. With a table, it uses that table's spelling of the columns."
        )
        {
            Flags.Model,
        }.With([Flags.Output, .. Inputs.ForDatabases]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string path = given.GetRequiredValue(Flags.Model);
        string? output = given.GetValue(Flags.Output);
        OutputFile.RefuseToReplace(output, path);
        SqlDialect dialect = Database.DialectOf(
            given.GetValue(Inputs.Dialect)
                ?? throw new FairLinearException("--dialect is needed: duckdb, postgresql or clickhouse.")
        );
        FairModel model = FairModel.Load(path);
        using Database? database = Inputs.ForDatabases.Skip(1).Any(flag => given.GetResult(flag) is not null)
            ? Inputs.OpenDatabase(given, output)
            : null;
        string expression = database?.Run(table => table.ScoreExpressionAsync(model)) ?? dialect.ScoreExpression(model);
        OutputFile.Write(output, terminal, text => text.WriteLine(expression));
        return 0;
    }
}
