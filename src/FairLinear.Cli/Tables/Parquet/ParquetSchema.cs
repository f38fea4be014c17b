using Apache.Arrow.Ipc;
using Apache.Arrow.Types;

namespace FairLinear.Cli.Tables;

/// <summary>Describes a part's columns from its own footer too, because DuckDB renames some, and drops or misreads some types.</summary>
internal static class ParquetSchema
{
    // DuckDB's own decimals have this many digits. It makes doubles of longer ones, eight bytes at a time, and
    // misplaces any bytes that are left over.
    private const int MostDigits = 38;

    public static ParquetColumn[] Of(ParquetPart part, ParquetEngine engine)
    {
        string describe = $"DESCRIBE SELECT * FROM {ParquetEngine.RowsOf(part)}";
        var described = engine.ReadAll(describe, part, row => (Alias: row.GetString(0), Type: row.GetString(1)));
        var stored = StoredColumns(part, engine);
        bool mayHaveDurations = described.Exists(column => column.Type == "BIGINT");
        int?[] units = mayHaveDurations ? UnitsOfDurations(part, engine) : [];

        ParquetColumn ColumnAt(int j) =>
            new(stored[j][0].Name, described[j].Alias, described[j].Type)
            {
                IsMisread = stored[j].Exists(element => element.IsMisread),
                UnitsPerSecond = described[j].Type == "BIGINT" ? units.ElementAtOrDefault(j) : null,
            };
        return [.. Enumerable.Range(0, described.Count).Select(ColumnAt)];
    }

    /// <summary>Each column's own element of the schema, and then those inside it. The footer lists the tree depth first.</summary>
    private static List<List<Element>> StoredColumns(ParquetPart part, ParquetEngine engine)
    {
        string isMisread = $"\"precision\" > {MostDigits} AND coalesce(try_cast(type_length AS INTEGER), 1) % 8 <> 0";
        string sql =
            $"SELECT name, coalesce(num_children, 0)::BIGINT, coalesce({isMisread}, false) "
            + $"FROM parquet_schema({ParquetEngine.PathOf(part)})";
        var elements = engine.ReadAll(sql, part, row => new Element(
            row.GetString(0),
            row.GetInt64(1),
            row.GetBoolean(2)
        ));

        List<List<Element>> columns = [];
        long awaited = 0;
        foreach (Element element in elements.Skip(1))
        {
            if (awaited == 0)
                columns.Add([]);
            columns[^1].Add(element);
            awaited = Math.Max(awaited - 1, 0) + element.Children;
        }

        return columns;
    }

    /// <summary>Parquet has no type for durations. Arrow stores whole numbers, and keeps their unit in a schema of its own.</summary>
    private static int?[] UnitsOfDurations(ParquetPart part, ParquetEngine engine)
    {
        string sql =
            $"SELECT decode(value) FROM parquet_kv_metadata({ParquetEngine.PathOf(part)}) WHERE key = 'ARROW:schema'";
        return engine.ReadAll(sql, part, row => row.GetString(0)) is [var encoded] ? UnitsIn(encoded) : [];
    }

    private static int?[] UnitsIn(string encodedSchema)
    {
        try
        {
            using var reader = new ArrowStreamReader(Convert.FromBase64String(encodedSchema));
            return [.. reader.Schema.FieldsList.Select(field => UnitsPerSecond(field.DataType))];
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Parquet's own schema is whole without this one, which a writer may have left damaged or in a later form.
            return [];
        }
    }

    private static int? UnitsPerSecond(IArrowType type) =>
        type switch
        {
            DictionaryType coded => UnitsPerSecond(coded.ValueType),
            DurationType { Unit: TimeUnit.Second } => 1,
            DurationType { Unit: TimeUnit.Millisecond } => 1_000,
            DurationType { Unit: TimeUnit.Microsecond } => 1_000_000,
            DurationType => 1_000_000_000,
            _ => null,
        };

    private sealed record Element(string Name, long Children, bool IsMisread);
}
