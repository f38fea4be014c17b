using System.Diagnostics;
using FairLinear.Cli.ClickHouse;

namespace FairLinear.Tests;

/// <summary>Servers, users and columns as they are found outside tests.</summary>
public sealed class EngineSettingTests : IDisposable
{
    private const int ManyRows = 300_000;

    private readonly TemporaryFolder _folder = new();

    private string Model => _folder["model.json"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [OnEngine("clickhouse", "auditor"), OnEngine("chdb", "auditor"), OnEngine("chdb", "paged")]
    [OnEngine("chdb", "cached"), OnEngine("chdb", "old_analyzer")]
    public async Task A_user_with_a_harmless_profile_or_one_that_can_be_pinned_gets_every_group(
        string name,
        string user
    )
    {
        using Engine engine = WithManyRows(name);
        using var connection = new ClickHouseConnection($"{engine.ConnectionString};Username={user}");

        FairModel model = await new SqlTable(connection, engine.Dialect, engine.TableName).FitAsync(
            PointScorer.Reader,
            method: FairMethod.Quantile
        );

        Assert.Equal(Enumerable.Repeat(ManyRows / 4L, 4), model.Groups.Select(group => group.Rows));
    }

    [Theory]
    [OnEngine("clickhouse", "capped", "rows"), OnEngine("chdb", "capped", "rows")]
    [OnEngine("clickhouse", "few_groups", "GROUP BY"), OnEngine("chdb", "few_groups", "GROUP BY")]
    [OnEngine("clickhouse", "few_results", "result"), OnEngine("chdb", "few_results", "result")]
    [
        OnEngine("clickhouse", "capped_auditor", "read_overflow_mode = break"),
        OnEngine("chdb", "capped_auditor", "read_overflow_mode = break")
    ]
    [OnEngine("chdb", "paged_auditor", "'limit' setting in readonly mode")]
    public async Task A_profile_that_would_cut_a_result_short_gives_no_statistics(
        string name,
        string user,
        string cause
    )
    {
        using Engine engine = WithManyRows(name);
        using var connection = new ClickHouseConnection($"{engine.ConnectionString};Username={user}");

        var refusal = await Assert.ThrowsAsync<FairLinearException>(() =>
            new SqlTable(connection, engine.Dialect, engine.TableName).AccumulateAsync(PointScorer.Reader)
        );

        Mentions(refusal.Message, cause);
    }

    [Theory, OnEngine("clickhouse"), OnEngine("chdb")]
    public void Materialized_and_alias_columns_are_features_when_they_are_named(string name)
    {
        using var engine = new Engine(name);
        engine.Execute(
            $"CREATE TABLE {engine.Quoted} (x Float64, g String, y Float64, m Float64 MATERIALIZED x * x, a Float64 ALIAS x * x * x) ENGINE = MergeTree ORDER BY x"
        );
        engine.Execute(
            $"INSERT INTO {engine.Quoted} SELECT toFloat64(number), toString(number % 2), toFloat64(number % 7) FROM numbers(99)"
        );
        string[] audit = ["audit", .. engine.Flags, .. "--sensitive g --target y --format json".Split(' ')];

        Assert.Equal(["m", "a"], Run.Tool([.. audit, "--features", "m,a"]).Names("features"));
        Mentions(Run.Tool(audit).Succeeded().Errors, "as MATERIALIZED or ALIAS: 'm' and 'a'");
    }

    [Fact]
    public void A_scorer_that_is_too_long_for_ClickHouses_default_brings_a_warning()
    {
        var random = new Random(1);
        Point[] rows =
        [
            .. Enumerable
                .Range(0, 24_000)
                .Select(i => random.Gaussian())
                .Select((x, i) => new Point(x, $"{i % 12}", x)),
        ];
        PointScorer.Fit(rows, 0, FairMethod.Quantile).Model.Save(Model);

        Mentions(Run.Tool("sql", Model, "--dialect", "clickhouse").Succeeded().Errors, "max_query_size");
        Assert.Equal("", Run.Tool("sql", Model, "--dialect", "duckdb").Succeeded().Errors);
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public void A_tables_labels_that_are_not_the_models_are_warned_of_and_a_type_that_cannot_hold_them_is_refused(
        string name
    )
    {
        using var engine = new Engine(name);
        engine.Load(
            [("x", typeof(double)), ("g", typeof(string)), ("code", typeof(int))],
            [
                [1.0, "a", 1],
                [2.0, "B", 2],
                [3.0, "B", 2],
            ]
        );
        engine.Connection.Close();
        Run SqlFor(string group)
        {
            Run.OnText(
                    $"x,{group},y\n-1,a,-1\n1,a,1\n-1,b,1\n7,b,9\n",
                    $"fit - --sensitive {group} --target y -o {Model}"
                )
                .Succeeded();
            return Run.Tool(["sql", Model, .. engine.Flags]);
        }

        Mentions(
            SqlFor("g").Succeeded().Errors,
            "2 of the first 3 rows have 'B', and the model knows only 'a' and 'b'"
        );
        SqlFor("code").Failed("The column code", "a and b");
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_number_whose_square_underflows_is_read_and_one_whose_square_overflows_is_named(string name)
    {
        Four[] rows =
        [
            .. Enumerable.Range(0, 90).Select(i => new Four(i % 2 * 1e-200, i % 7, i % 5, i % 11, i % 3, i % 4)),
        ];
        using var engine = new Engine(name);
        engine.Load(rows);

        FairModel model = await engine.Table.FitAsync(FourScorer.Reader);
        engine.Insert(0.0, 1e200, 0.0, 0.0, 0, 0.0);
        var refusal = await Assert.ThrowsAsync<FairLinearException>(() =>
            engine.Table.AccumulateAsync(FourScorer.Reader)
        );

        Near(FourScorer.Fit(rows).ScoreAll(rows), new FourScorer(model).ScoreAll(rows));
        Assert.Equal((NoticeCode.InvalidNumber, "X2"), (refusal.Notice.Code, refusal.Notice.Names.Single()));
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public void Dates_as_text_in_another_order_bring_a_warning_and_no_score(string name)
    {
        using var engine = new Engine(name);
        engine.Load(
            [("joined", typeof(string)), ("g", typeof(string))],
            [
                ["02/03/2001", "a"],
            ]
        );
        engine.Connection.Close();
        Run.OnText("joined,g,y\n13/01/2001,a,1\n25/06/2001,a,5\n", $"fit - --sensitive g --target y -o {Model}")
            .Succeeded();

        Run sql = Run.Tool(["sql", Model, .. engine.Flags]).Succeeded();

        engine.Connection.Open();
        Mentions(sql.Errors, "warning: The column joined is read as String, and the model has dates");
        Assert.ThrowsAny<Exception>(() => engine.Select(sql.Output));
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public void A_Boolean_target_is_read_by_the_models_positive_label(string name)
    {
        object?[][] rows =
        [
            .. Enumerable.Range(0, 90).Select(i => new object?[] { $"g{i % 2}", i % 7, (i % 7) + (i % 3) > 4 }),
        ];
        using var engine = new Engine(name);
        engine.Load([("g", typeof(string)), ("x", typeof(int)), ("y", typeof(bool))], rows);
        engine.Connection.Close();
        string export =
            $"g,x,y\n{string.Concat(rows.Select(row => $"{row[0]},{row[1]},{(row[2] is true ? "t" : "f")}\n"))}";
        Run.OnText(export, $"fit - --sensitive g --target y --positive f -o {Model}").Succeeded();

        Near(
            Run.OnText(export, $"audit - --model {Model} --format json").Number("scores.rmse"),
            Run.Tool(["audit", .. engine.Flags, "--model", Model, "--format", "json"]).Number("scores.rmse")
        );
    }

    [Theory, OnEngine("postgresql")]
    public void Money_is_a_feature_and_a_type_that_the_driver_lacks_is_left_out(string name)
    {
        using var engine = new Engine(name);
        engine.Execute(
            $"CREATE TABLE {engine.Quoted} AS SELECT (i % 9)::money AS fee, txid_current_snapshot() AS odd, i % 2 AS g, i % 7 AS y FROM generate_series(1, 99) i"
        );

        Run run = Run.Tool(["audit", .. engine.Flags, .. "--sensitive g --target y --format json".Split(' ')]);

        Assert.Equal(["fee"], run.Names("features"));
        Mentions(run.Errors, "as neither numbers nor text: 'odd'");
    }

    [Theory, OnEngine("postgresql")]
    public async Task A_table_is_aggregated_without_being_sorted_on_disk(string name)
    {
        using var engine = new Engine(name);
        engine.Execute(
            $"CREATE TABLE {engine.Quoted} AS SELECT random() AS x, i % 4 AS \"group\", random() AS y FROM generate_series(1, {ManyRows}) i"
        );
        engine.Execute($"ANALYZE {engine.Quoted}; SET temp_file_limit = 0; SET work_mem = '1MB'");

        Assert.Equal(ManyRows, (await engine.Table.AccumulateAsync(PointScorer.Reader)).Rows);
    }

    [Theory]
    [OnEngine(
        "postgresql",
        "SELECT generate_series(1, 10000000000000) AS x, 'a'::text AS g, 1 AS y",
        "pg_stat_activity WHERE state = 'active' AND"
    )]
    [OnEngine("clickhouse", "SELECT number AS x, 'a' AS g, 1 AS y FROM system.numbers", "system.processes WHERE")]
    [OnEngine("chdb", "SELECT number AS x, 'a' AS g, 1 AS y FROM system.numbers", "system.processes WHERE")]
    public void A_signal_to_the_tool_stops_its_query_on_the_server(string name, string endless, string running)
    {
        using var engine = new Engine(name);
        string mark = $"{Guid.NewGuid():N}";
        string[] source = [.. engine.Flags[..^2], "--query", endless.Replace("'a'", $"'{mark}'")];
        string[] fit = ["fit", .. source, .. "--sensitive g --target y --features x -o".Split(' '), Model];
        bool IsRunning()
        {
            using var command = engine.Connection.CreateCommand();
            command.CommandText =
                $"SELECT count(*) FROM {running} query LIKE concat('%fl_labelled%{mark[..9]}', '{mark[9..]}%')";
            using var count = command.ExecuteReader();
            return count.Read() && $"{count[0]}" != "0";
        }

        using Process tool = Process.Start("dotnet", [typeof(Cli.Commands.Tool).Assembly.Location, .. fit]);
        Assert.True(Eventually(IsRunning));

        // Ctrl-C's own signal has the same handler, but a test that runs in the background inherits it as ignored.
        using (Process signal = Process.Start("bash", ["-c", $"kill -TERM {tool.Id}"]))
            tool.WaitForExit();

        Assert.Equal(128 + 15, tool.ExitCode);
        Assert.True(Eventually(() => !IsRunning()));
    }

    private static bool Eventually(Func<bool> condition) =>
        SpinWait.SpinUntil(
            () =>
            {
                Thread.Sleep(50);
                return condition();
            },
            TimeSpan.FromMinutes(1)
        );

    private static Engine WithManyRows(string name)
    {
        var engine = new Engine(name);
        engine.Execute(
            $"CREATE TABLE {engine.Quoted} ENGINE = MergeTree ORDER BY x AS SELECT toFloat64(number % 101) AS x, toString(number % 4) AS `group`, "
                + $"toFloat64(number % 101 + number % 7) AS y FROM numbers({ManyRows})"
        );
        return engine;
    }
}
