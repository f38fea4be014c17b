using System.CommandLine;

namespace FairLinear.Cli.Commands;

/// <summary>Opens whichever source the command line names.</summary>
internal static class Inputs
{
    public const string ConnectionVariable = "FAIRLINEAR_CONNECTION";

    public static readonly Option<string> Dialect = Flags.Choice(
        "--dialect",
        "The database engine.",
        "duckdb",
        "postgresql",
        "clickhouse"
    );
    public static readonly Option<string> Connection = Flags.Of<string>(
        "--connection",
        "STRING",
        $"The connection string. Without it, {ConnectionVariable} is read."
    );
    public static readonly Option<string> Table = Flags.Of<string>(
        "--table",
        "T",
        "A table or view, in place of FILE. It may start with its schema and a dot."
    );
    public static readonly Option<string> Query = Flags.Of<string>("--query", "SQL", "A SELECT, in place of --table.");

    public static Option[] ForDatabases => [Dialect, Connection, Table, Query];

    /// <param name="given">The command line.</param>
    /// <param name="terminal">The standard streams.</param>
    /// <param name="output">The file that the command will write.</param>
    /// <param name="model">A saved model, whose fields are read in place of the flags'.</param>
    /// <param name="needsTarget">Whether --target must be given.</param>
    public static Source Open(
        ParseResult given,
        Terminal terminal,
        string? output,
        FairModel? model = null,
        bool needsTarget = true
    )
    {
        string[] files = given.GetValue(Flags.Files) ?? [];
        if (files.FirstOrDefault(file => file is ['-', _, ..]) is { } flag)
            throw new FairLinearException($"There is no flag {flag}. --help lists them.");
        OutputFile.RefuseToReplace(output, files);
        if (files is [])
        {
            if (given.GetValue(Dialect) is null)
                throw new FairLinearException("Name a FILE, or a database with --dialect, --connection and --table.");
            given.Forbid("with a database", Flags.ForReading);
            ColumnChoice? choice = model is null ? given.Columns(needsTarget) : null;
            return new DatabaseSource(OpenDatabase(given, output), choice, model, terminal.Notes);
        }

        given.Forbid("with a FILE", ForDatabases);
        if (files.All(StatisticsFiles.Recognises))
        {
            given.Forbid(
                "with statistics files, which name their own columns",
                [.. Flags.ForColumns, Flags.Score, .. Flags.ForReading]
            );
            return new StatisticsFiles(files, terminal.Notes);
        }

        return files is not [string file]
                ? throw new FairLinearException(
                    $"Name one file of rows, or several statistics files. '{files.First(f => !StatisticsFiles.Recognises(f))}' is not a statistics file."
                )
            : model is null ? FileSource.Open(file, given.Reading(), given.Columns(needsTarget), terminal)
            : FileSource.Open(file, given.Reading(), model, terminal);
    }

    public static Database OpenDatabase(ParseResult given, string? output)
    {
        if ((given.GetValue(Table) is null) == (given.GetValue(Query) is null))
            throw new FairLinearException("Give one of --table and --query.");
        string connection = given.GetValue(Connection)
            ?? Environment.GetEnvironmentVariable(ConnectionVariable)
            ?? throw new FairLinearException($"Give --connection, or set {ConnectionVariable}.");
        return new Database(
            given.GetRequiredValue(Dialect),
            connection,
            given.GetValue(Table),
            given.GetValue(Query),
            output
        );
    }

    public static string Describe(this GroupStatistics statistics) =>
        $"{Figure.Count(statistics.Rows, "row")}, {Figure.Count(statistics.Groups.Length, "group")}, {Figure.Count(statistics.Schema.Features.Length, "feature")}";

    public static void NoteRowsWithoutGroup(this Source source, Notes notes)
    {
        if (source.RowsWithoutGroup > 0)
            notes.Add($"Left out {Figure.Count(source.RowsWithoutGroup, "row")} without a group.");
    }
}
