using System.Data.Common;
using DuckDB.NET.Data;

namespace FairLinear.Cli.Tables;

/// <summary>A DuckDB in memory that loads no extension, and so fetches nothing.</summary>
internal sealed class ParquetEngine : IDisposable
{
    // Each thread unpacks a row group of its own, so memory would grow with the machine's cores. One thread takes the
    // rows, and two keep it supplied.
    private const string Settings =
        "Data Source=:memory:;autoinstall_known_extensions=false;autoload_known_extensions=false;"
        + "memory_limit=2GB;threads=2";

    private readonly DuckDBConnection _connection = new(Settings);

    public static string Text(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>A part's path as an argument. DuckDB takes a path for a pattern, so its wildcards are escaped.</summary>
    public static string PathOf(ParquetPart part) => Text(WithoutWildcards(part.Location));

    public static string RowsOf(ParquetPart part) => $"read_parquet({PathOf(part)}, hive_partitioning = false)";

    public void Open()
    {
        _connection.Open();
        using DuckDBCommand command = _connection.CreateCommand();
        command.CommandText = "SET TimeZone = 'UTC'; SET temp_directory = ''; SET enable_external_file_cache = false";
        command.ExecuteNonQuery();
    }

    /// <summary>Streams a statement's rows. A fault names the part as the user knows it.</summary>
    public DbDataReader Query(string sql, ParquetPart part)
    {
        DuckDBCommand command = _connection.CreateCommand();
        command.CommandText = sql;
        command.UseStreamingMode = true;
        try
        {
            return command.ExecuteReader();
        }
        catch (DuckDBException error)
        {
            string firstLine = error.Message.Split('\n')[0];
            throw new InvalidDataException(firstLine.Replace(part.Location, part.Name, StringComparison.Ordinal));
        }
    }

    public List<TRow> ReadAll<TRow>(string sql, ParquetPart part, Func<DbDataReader, TRow> read)
    {
        using DbDataReader rows = Query(sql, part);
        List<TRow> all = [];
        while (rows.Read())
            all.Add(read(rows));
        return all;
    }

    public void Dispose() => _connection.Dispose();

    private static string WithoutWildcards(string path) =>
        string.Concat(path.Select(c => c is '*' or '?' or '[' ? $"[{c}]" : $"{c}"));
}
