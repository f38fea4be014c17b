using System.Data.Common;
using DuckDB.NET.Data;

namespace FairLinear.Cli.Tables;

/// <summary>Parquet parts with one set of columns, read by a DuckDB in memory that loads no extension, and so fetches nothing.</summary>
internal sealed class ParquetTable : IDisposable
{
    public const string Kind = "Parquet";

    private const string Settings =
        "Data Source=:memory:;autoinstall_known_extensions=false;autoload_known_extensions=false;memory_limit=2GB";

    private readonly DuckDBConnection _engine = new(Settings);
    private readonly Dictionary<ParquetPart, (string Name, string Type)[]> _columns = [];

    private ParquetTable(ParquetPart[] parts) => Parts = parts;

    public ParquetPart[] Parts { get; }

    /// <summary>The parts' own columns, and then those that only their folders name.</summary>
    public string[] Names => field ??= NamesOf(Parts[0]);

    public static TableForm FormOf(ParquetPart[] parts, ReadingOptions options)
    {
        if (options.Header is not [])
            throw new InvalidDataException("Parquet names its own columns, so --header cannot be used.");

        var table = new ParquetTable(parts);
        try
        {
            var faults = ValueGrid.Guarded(Kind, table.Open);
            return new TableForm(columns => new ParquetGrid(table, columns), HeaderRow: -1, Delimiter: null)
            {
                Names = table.Names,
                Faults = faults,
                Resource = table,
            };
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    /// <summary>A part's rows, in some of the columns. Each value is a float, a Boolean or a text.</summary>
    public DbDataReader Select(ParquetPart part, IEnumerable<int> columns)
    {
        var values = columns.Select(column => ValueOf(part, Names[column])).DefaultIfEmpty("NULL");
        return Query($"SELECT {string.Join(", ", values)} FROM {From(part)}", part);
    }

    public long CountRows(ParquetPart part)
    {
        using DbDataReader count = Query($"SELECT count(*) FROM {From(part)}", part);
        count.Read();
        return count.GetInt64(0);
    }

    /// <summary>Whether a column's text is that of a number, with a point.</summary>
    public bool HoldsDecimals(ParquetPart part, int column) =>
        TypeOf(part, Names[column])?.StartsWith("DECIMAL", StringComparison.Ordinal) == true;

    public void Dispose() => _engine.Dispose();

    private static string From(ParquetPart part) => $"read_parquet({Text(part.Location)}, hive_partitioning = false)";

    private static string Text(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    private static bool IsNested(string type) =>
        type is [.., ']'] || type.Split('(')[0] is "STRUCT" or "MAP" or "UNION" or "VARIANT";

    private Dictionary<int, ColumnFault> Open()
    {
        _engine.Open();
        Query("SET TimeZone = 'UTC'; SET temp_directory = ''; SET enable_external_file_cache = false", Parts[0])
            .Dispose();
        foreach (ParquetPart part in Parts)
        {
            _columns[part] = [.. Describe(part)];
            RequireSameColumns(part);
        }

        if (Names.Length > Grid.MostColumns)
            throw new InvalidDataException($"it has {Names.Length} columns, and the limit is {Grid.MostColumns}.");

        var nested = _columns[Parts[0]].Index().Where(column => IsNested(column.Item.Type));
        return nested.ToDictionary(
            column => column.Index,
            _ => new ColumnFault("holds lists or records", "Export it as flat columns.", IsNested: true)
        );
    }

    private IEnumerable<(string, string)> Describe(ParquetPart part)
    {
        using DbDataReader columns = Query($"DESCRIBE SELECT * FROM {From(part)}", part);
        while (columns.Read())
            yield return (columns.GetString(0), columns.GetString(1));
    }

    private string[] NamesOf(ParquetPart part) =>
        [.. _columns[part].Select(column => column.Name).Union(part.Partition.Select(p => p.Column))];

    private void RequireSameColumns(ParquetPart part)
    {
        HashSet<string> differing = [.. NamesOf(part)];
        differing.SymmetricExceptWith(Names);
        if (differing.Count > 0)
        {
            throw new InvalidDataException(
                $"only one of {Parts[0].Name} and {part.Name} has {Wording.List(differing)}. "
                    + "Give every part the same columns."
            );
        }
    }

    private string? TypeOf(ParquetPart part, string name) =>
        Array.Find(_columns[part], column => column.Name == name).Type;

    private string ValueOf(ParquetPart part, string name)
    {
        string column = $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        return TypeOf(part, name) switch
        {
            null => Text(part.Partition.Last(p => p.Column == name).Value),
            "DOUBLE" or "FLOAT" or "BOOLEAN" or "VARCHAR" => column,
            "BLOB" => $"coalesce(try(decode({column})), hex({column}))",
            ['T', 'I', 'M', 'E', 'S', ..] => $@"regexp_replace(CAST({column} AS VARCHAR), '( 00:00:00)?(\+00)?$', '')",
            _ => $"CAST({column} AS VARCHAR)",
        };
    }

    private DuckDBDataReader Query(string sql, ParquetPart part)
    {
        DuckDBCommand command = _engine.CreateCommand();
        command.CommandText = sql;
        command.UseStreamingMode = true;
        try
        {
            return command.ExecuteReader();
        }
        catch (DuckDBException error)
        {
            throw new InvalidDataException(
                error.Message.Split('\n')[0].Replace(part.Location, part.Name, StringComparison.Ordinal)
            );
        }
    }
}
