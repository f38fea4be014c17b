using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.RegularExpressions;

namespace FairLinear.Cli.ClickHouse;

/// <summary>As much of ADO.NET as the library uses, over ClickHouse's HTTP interface. The official driver does not speak to version 18.</summary>
internal sealed partial class ClickHouseConnection : DbConnection
{
    // The whole result is made before any is sent, so that a failure is a status and never a result cut short.
    private const string WholeResults = "wait_end_of_query=1&buffer_size=67108864";
    private const string AsJson = "default_format=JSONCompact";

    // Wide records need long queries. A user who may not change settings goes without.
    private const string LongQueries =
        "max_query_size=268435456&max_ast_elements=50000000&max_expanded_ast_elements=500000000&max_ast_depth=10000";

    private const int MostBytesOfAnError = 600;

    private readonly HttpClient _http = new(
        new SocketsHttpHandler { ConnectTimeout = TimeSpan.FromSeconds(15), AllowAutoRedirect = false }
    )
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };
    private ConnectionState _state;
    private bool _maySetLimits = true;

    /// <summary>Takes the official driver's keys: Host, Port, Protocol, Database, Username and Password.</summary>
    public ClickHouseConnection(string connectionString)
    {
        var given = new DbConnectionStringBuilder { ConnectionString = connectionString };
        DataSource = Take(given, "Host") ?? "localhost";
        Database = Take(given, "Database") ?? "default";
        _http.BaseAddress = AddressOf(Take(given, "Protocol") ?? "http", DataSource, Take(given, "Port"));
        _http.DefaultRequestHeaders.Authorization = Login(
            Take(given, "Username") ?? "default",
            Take(given, "Password")
        );
        if (given.Count > 0)
            throw new FormatException("The connection string has an unknown key.");
    }

    /// <summary>The size of all the responses so far.</summary>
    public long BytesReceived { get; private set; }

    /// <summary>Never given back, because it may hold a password.</summary>
    [AllowNull]
    public override string ConnectionString
    {
        get => "";
        set => throw new NotSupportedException();
    }

    public override string Database { get; }

    public override string DataSource { get; }

    public override string ServerVersion => "";

    public override ConnectionState State => _state;

    public override void Open() => _state = ConnectionState.Open;

    public override void Close() => _state = ConnectionState.Closed;

    public override void ChangeDatabase(string databaseName) => throw new NotSupportedException();

    public async Task<byte[]> SendAsync(string query, CancellationToken cancellation)
    {
        string id = Guid.NewGuid().ToString();
        try
        {
            return await PostAsync(query, id, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The server goes on with a query whose client has left.
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(5));
            Task killing = PostAsync($"KILL QUERY WHERE query_id = '{id}' ASYNC", "", patience.Token);
            await killing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }

    protected override DbTransaction BeginDbTransaction(IsolationLevel isolationLevel) =>
        throw new NotSupportedException();

    protected override DbCommand CreateDbCommand() => new ClickHouseCommand(this);

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _http.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>The engine's codes for readonly, and for a constraint on a setting.</summary>
    [GeneratedRegex(@"\bCode: (164|452)\b")]
    private static partial Regex ForbiddenSetting();

    private static string? Take(DbConnectionStringBuilder given, string key)
    {
        given.TryGetValue(key, out object? value);
        given.Remove(key);
        return (string?)value;
    }

    private static Uri AddressOf(string protocol, string host, string? port)
    {
        int usualPort = protocol == "https" ? 8443 : 8123;
        return new UriBuilder(protocol, host, port is null ? usualPort : int.Parse(port, null)).Uri;
    }

    private static AuthenticationHeaderValue Login(string user, string? password) =>
        new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}")));

    private async Task<byte[]> PostAsync(string query, string id, CancellationToken cancellation)
    {
        string limits = _maySetLimits ? $"&{LongQueries}" : "";
        string address = $"?{WholeResults}&{AsJson}{limits}&query_id={id}&database={Uri.EscapeDataString(Database)}";
        using var content = new StringContent(query);
        using HttpResponseMessage response = await _http.PostAsync(address, content, cancellation);
        byte[] body = await response.Content.ReadAsByteArrayAsync(cancellation);
        BytesReceived += body.Length;
        if (response.StatusCode == HttpStatusCode.OK)
            return body;
        string error = Encoding.UTF8.GetString(body.AsSpan(0, Math.Min(body.Length, MostBytesOfAnError)));
        if (_maySetLimits && ForbiddenSetting().IsMatch(error))
        {
            _maySetLimits = false;
            return await PostAsync(query, id, cancellation);
        }

        throw new HttpRequestException(error.ReplaceLineEndings(" "));
    }
}
