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
            Paths.Model,
        }.With([Paths.Output, .. Inputs.ForDatabases]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string path = given.GetRequiredValue(Paths.Model);
        string? output = given.GetValue(Paths.Output);
        OutputFile.RefuseToReplace(output, path);
        string engine = given.GetValue(Inputs.Dialect)
            ?? throw new FairLinearException("--dialect is needed: duckdb, postgresql or clickhouse.");
        SqlDialect dialect = Database.DialectOf(engine);
        FairModel model = Paths.LoadModel(path);

        bool namesATable = Inputs.ForDatabases.Except([Inputs.Dialect]).Any(flag => given.GetResult(flag) is not null);
        using Database? database = namesATable ? Inputs.OpenDatabase(given, output) : null;
        string expression = database?.Run(table => table.ScoreExpressionAsync(model)) ?? dialect.ScoreExpression(model);
        OutputFile.Write(output, terminal, text => text.WriteLine(expression));
        return 0;
    }
}
