using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json;

namespace FairLinear.Cli.ClickHouse;

/// <summary>A query without parameters, whose small result is read whole.</summary>
internal sealed class ClickHouseCommand(ClickHouseConnection connection) : DbCommand
{
    [AllowNull]
    public override string CommandText { get; set; } = "";

    public override int CommandTimeout { get; set; }

    public override CommandType CommandType { get; set; }

    public override bool DesignTimeVisible { get; set; }

    public override UpdateRowSource UpdatedRowSource { get; set; }

    protected override DbConnection? DbConnection { get; set; } = connection;

    protected override DbTransaction? DbTransaction { get; set; }

    protected override DbParameterCollection DbParameterCollection => throw new NotSupportedException();

    /// <summary>Does nothing. A query is stopped through its cancellation token.</summary>
    public override void Cancel() { }

    public override void Prepare() => throw new NotSupportedException();

    public override object? ExecuteScalar() => throw new NotSupportedException();

    public override int ExecuteNonQuery()
    {
        connection.SendAsync(CommandText, default).GetAwaiter().GetResult();
        return -1;
    }

    protected override DbParameter CreateDbParameter() => throw new NotSupportedException();

    protected override DbDataReader ExecuteDbDataReader(CommandBehavior behavior) =>
        ExecuteDbDataReaderAsync(behavior, default).GetAwaiter().GetResult();

    protected override async Task<DbDataReader> ExecuteDbDataReaderAsync(
        CommandBehavior behavior,
        CancellationToken cancellationToken
    )
    {
        try
        {
            using JsonDocument result = JsonDocument.Parse(await connection.SendAsync(CommandText, cancellationToken));
            return ToTable(result.RootElement).CreateDataReader();
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException)
        {
            throw new IOException("The answer is not ClickHouse's. Is the port that of its HTTP interface?", error);
        }
    }

    private static DataTable ToTable(JsonElement result)
    {
        // A recent server that fails after sending the status 200 puts its error at the end of the result.
        if (result.TryGetProperty("exception", out JsonElement failure))
            throw new IOException(failure.GetString());

        var table = new DataTable { CaseSensitive = true };
        HashSet<string> names = [];
        foreach (JsonElement column in result.GetProperty("meta").EnumerateArray())
        {
            // The engine's older analyser gives several aggregates one name. A repeated name is passed as null, for
            // which the DataTable makes up a new one.
            string name = column.GetProperty("name").GetString()!;
            table.Columns.Add(names.Add(name) ? name : null, TypeOf(column.GetProperty("type").GetString()!));
        }

        foreach (JsonElement row in result.GetProperty("data").EnumerateArray())
            table.Rows.Add([.. row.EnumerateArray().Select((value, j) => ValueOf(value, table.Columns[j].DataType))]);
        return table;
    }

    private static Type TypeOf(string type)
    {
        string name = type.Split('(', ')').First(word => word is not ("LowCardinality" or "Nullable"));
        bool StartsWith(string prefix) => name.StartsWith(prefix, StringComparison.Ordinal);
        return name switch
        {
            "Bool" => typeof(bool),
            "String" or "FixedString" or "Enum8" or "Enum16" => typeof(string),
            "Float32" or "Float64" => typeof(double),
            _ when StartsWith("Interval") => typeof(object),
            _ when StartsWith("Int") => typeof(long),
            _ when StartsWith("UInt") => typeof(ulong),
            _ when StartsWith("Decimal") => typeof(decimal),
            _ when StartsWith("Date") => typeof(DateTime),
            _ => typeof(object),
        };
    }

    private static object ValueOf(JsonElement value, Type type)
    {
        // By default, the server also sends NaN and infinity as null, and the library takes all three for no number. A
        // server with output_format_json_quote_denormals set sends them as the texts below.
        if (value.ValueKind == JsonValueKind.Null)
            return DBNull.Value;
        return value.ToString() switch
        {
            "nan" or "-nan" when type == typeof(double) => double.NaN,
            "inf" when type == typeof(double) => double.PositiveInfinity,
            "-inf" when type == typeof(double) => double.NegativeInfinity,
            var text => Convert.ChangeType(text, type, CultureInfo.InvariantCulture),
        };
    }
}
