using System.CommandLine;
using System.Text;

namespace FairLinear.Cli.Commands;

internal static class SqlCommand
{
    // This is ClickHouse's default max_query_size, in bytes.
    private const int ClickHousesLongestQuery = 262_144;

    public static Command Create() =>
        new Command(
            "sql",
            "Print a model's scorer as one SQL expression. With a table, "
                + "it uses that table's names and types, and checks its labels."
        )
        {
            PathFlags.Model,
        }.With([PathFlags.Output, .. SourceFlags.ForDatabases]);

    public static int Run(ParseResult given, Terminal terminal)
    {
        string path = given.GetRequiredValue(PathFlags.Model);
        string? output = given.GetValue(PathFlags.Output);
        OutputFile.RefuseToReplace(output, path);
        string engine = given.GetValue(SourceFlags.Dialect)
            ?? throw new FairLinearException("--dialect is needed: duckdb, postgresql or clickhouse.");
        SqlDialect dialect = Database.DialectOf(engine);
        FairModel model = PathFlags.LoadModel(path);

        bool namesATable = SourceFlags
            .ForDatabases.Except([SourceFlags.Dialect])
            .Any(flag => given.GetResult(flag) is not null);
        string expression = namesATable ? OnTheTable(given, model, terminal) : dialect.ScoreExpression(model);
        if (
            dialect == SqlDialect.ClickHouse
            && Encoding.UTF8.GetByteCount(expression) is > ClickHousesLongestQuery and int bytes
        )
        {
            terminal.Notes.Warn(
                $"The expression has {bytes:N0} bytes, "
                    + $"and ClickHouse refuses a query of over {ClickHousesLongestQuery:N0} by default. "
                    + "Raise max_query_size and max_ast_elements for the session that runs it."
            );
        }

        OutputFile.Write(output, terminal, text => text.WriteLine(expression));
        return 0;
    }

    private static string OnTheTable(ParseResult given, FairModel model, Terminal terminal)
    {
        using Database database = SourceFlags.OpenDatabase(given, given.GetValue(PathFlags.Output), terminal);
        string expression = database.Run((table, cancellation) => table.ScoreExpressionAsync(model, cancellation));
        terminal.Notes.Add(database.Run((table, cancellation) => table.ReviewAsync(model, cancellation)));
        return expression;
    }
}
