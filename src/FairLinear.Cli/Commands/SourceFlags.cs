using System.CommandLine;

namespace FairLinear.Cli.Commands;

/// <summary>The flags that name a database, and the opening of whichever source the command line names.</summary>
internal static class SourceFlags
{
    public const string ConnectionVariable = "FAIRLINEAR_CONNECTION";

    public static readonly Option<string> Dialect = Flag.Choice(
        "--dialect",
        "The database engine.",
        "duckdb",
        "postgresql",
        "clickhouse"
    );
    public static readonly Option<string> Connection = Flag.Of<string>(
        "--connection",
        "STRING",
        $"The connection string. Without it, {ConnectionVariable} is read."
    );
    public static readonly Option<string> Table = Flag.Of<string>(
        "--table",
        "T",
        "A table or view, in place of FILE. It may start with its schema and a dot."
    );
    public static readonly Option<string> Query = Flag.Of<string>("--query", "SQL", "A SELECT, in place of --table.");

    public static Option[] ForDatabases => [Dialect, Connection, Table, Query];

    /// <param name="given">The command line.</param>
    /// <param name="terminal">The standard streams.</param>
    /// <param name="output">The file that the command will write.</param>
    /// <param name="model">A saved model, whose fields are read in place of the columns that flags would name.</param>
    /// <param name="needsTarget">Whether --target must be given.</param>
    public static Source Open(
        ParseResult given,
        Terminal terminal,
        string? output,
        FairModel? model = null,
        bool needsTarget = true
    )
    {
        string[] files = given.GetValue(PathFlags.Files) ?? [];
        if (files.FirstOrDefault(file => file is ['-', _, ..]) is { } flag)
            throw new FairLinearException($"There is no flag {flag}. --help lists them.");
        OutputFile.RefuseToReplace(output, files);
        if (files is [])
        {
            CheckDatabaseFlags(given);
            ColumnChoice? choice = model is null ? given.Columns(needsTarget) : null;
            return new DatabaseSource(OpenDatabase(given, output, terminal), choice, model, terminal.Notes);
        }

        given.Forbid("with a FILE", ForDatabases);
        if (files.FirstOrDefault(file => !StatisticsSource.Recognises(file)) is not { } rows)
        {
            FamilyFlags.ForbidForStatistics(given);
            given.Forbid(
                "with statistics files, which name their own columns",
                [.. ColumnFlags.All, ColumnFlags.Score, .. DesignFlags.All, .. ReadingFlags.All]
            );
            return new StatisticsSource(files, terminal.Notes);
        }

        if (files.Length > 1)
        {
            throw new FairLinearException(
                $"Name one file of rows, or several statistics files. '{rows}' is not a statistics file."
            );
        }

        return model is null
            ? FileSource.Open(rows, given.Reading(), given.Columns(needsTarget), terminal)
            : FileSource.Open(rows, given.Reading(), model, given.Design(), terminal);
    }

    public static Database OpenDatabase(ParseResult given, string? output, Terminal terminal)
    {
        string? table = given.GetValue(Table);
        string? query = given.GetValue(Query);
        if ((table is null) == (query is null) || string.IsNullOrWhiteSpace(table ?? query))
            throw new FairLinearException("Give one of --table and --query.");
        string connection = given.GetValue(Connection)
            ?? Environment.GetEnvironmentVariable(ConnectionVariable)
            ?? throw new FairLinearException($"Give --connection, or set {ConnectionVariable}.");
        return new Database(given.GetRequiredValue(Dialect), connection, table, query, output, terminal.Interruption);
    }

    private static void CheckDatabaseFlags(ParseResult given)
    {
        if (given.GetValue(Dialect) is null)
            throw new FairLinearException("Name a FILE, or a database with --dialect, --connection and --table.");
        given.Forbid("with a database", [.. DesignFlags.All, .. ReadingFlags.All]);
    }
}
