namespace FairLinear.Tests;

public sealed class ToolTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public void Fit_audit_and_sql_take_a_database_in_place_of_a_file(string name)
    {
        using var engine = new Engine(name);
        engine.Load([.. Point.Worked, new(3, null!, 3)]);
        engine.Connection.Close();
        string[] source = engine.Flags,
            roles = ["--sensitive", "Group", "--target", "y", "--exclude", "position"];

        Run audit = Run.Tool(["audit", .. source, .. roles, "--format", "json"]).Succeeded();
        Near(
            [4, 1, 8.5, 3],
            [
                audit.Number("rows"),
                audit.Number("rowsWithoutGroup"),
                audit.Number("unfairness.total"),
                audit.Number("unfairness.interaction"),
            ]
        );
        Mentions(audit.Errors, "need the rows themselves, and were left out", "1 row without a group");
        Near(
            8.5,
            Run.Tool(["audit", .. source, "--sensitive", "group", "--score", "y", "--format", "json"])
                .Number("unfairness.total")
        );
        Mentions(
            Run.Tool(["audit", .. source, .. roles, "--method", "quantile", "--format", "html"]).Succeeded().Output,
            "were left out"
        );
        Run.Tool(["audit", .. source, .. roles, "--min-impact-ratio", "0.8"])
            .Failed("--min-impact-ratio cannot be used");

        Run.Tool(["fit", .. source, .. roles, "--epsilon", "0.25", "--method", "quantile", "-o", _folder["m.json"]])
            .Succeeded();
        string expression = Run.Tool(["sql", _folder["m.json"], .. source]).Succeeded().Output;
        engine.Connection.Open();
        Near([-0.5, 3, 0.5, 7, -99], engine.Select(expression).Select(score => score ?? -99));
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public void A_model_of_a_files_dates_scores_a_tables_dates(string name)
    {
        using var engine = new Engine(name);
        engine.Load(
            [("joined", typeof(DateOnly)), ("g", typeof(string))],
            [
                ["2021-01-02", "a"],
                ["2021-01-11", "a"],
                [null, "a"],
            ]
        );
        Run.Tool(
                "fit",
                _folder.Write("rows.csv", "joined,g,y\n2021-01-01,a,1\n2021-01-05,a,5\n"),
                "--sensitive",
                "g",
                "--target",
                "y",
                "-o",
                _folder["m.json"]
            )
            .Succeeded();
        Near(
            [2, 11, 3],
            engine
                .Select(Run.Tool("sql", _folder["m.json"], "--dialect", Engine.DialectOf(name)).Succeeded().Output)
                .Select(score => score!.Value)
        );
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public void Columns_of_no_use_are_left_out_and_spellings_are_pointed_out(string name)
    {
        using var engine = new Engine(name);
        engine.Load(
            [
                ("ref", typeof(string)),
                ("day", typeof(DateOnly)),
                ("kind", typeof(string)),
                ("g", typeof(string)),
                ("y", typeof(double)),
            ],
            Enumerable
                .Range(0, 40)
                .Select(i =>
                    new object?[] { $"r{i}", "2021-01-01", $"k{i % 3}", i % 2 == 0 ? "a" : "A", (double)(i % 7) }
                )
        );
        engine.Connection.Close();
        Run run = Run.Tool(["audit", .. engine.Flags, "--sensitive", "g", "--target", "y", "--format", "json"]);
        engine.Connection.Open();
        Assert.Equal(["position", "kind"], run.Names("features"));
        Mentions(
            run.Errors,
            "as an id or a name: 'ref'",
            "as neither numbers nor text: 'day'",
            "'A' and 'a' count as different labels"
        );
    }

    [Theory, OnEngine("postgresql"), OnEngine("clickhouse")]
    public void The_password_is_never_printed(string name)
    {
        string[] rest = ["--table", "none", "--sensitive", "g", "--target", "y"];
        Assert.All(
            [
                $"{Engine.Variable(name)};Username=hunter2;Password=hunter2",
                "Password=hunter2;Bogus=1",
                "Host=127.0.0.1 password=hunter2;Port=x",
                "postgres://me:hunter2@127.0.0.1/db",
            ],
            connection =>
            {
                Run[] runs =
                [
                    Run.Tool(["audit", "--dialect", name, "--connection", connection, .. rest]),
                    Run.Tool(["audit", "--dialect", name, $"--conection={connection}", .. rest]),
                    Run.Tool(["audit", connection]),
                ];
                Assert.All(runs, run =>
                    Assert.DoesNotContain("hunter2", run.Failed().Errors + run.Output, StringComparison.Ordinal)
                );
            }
        );
    }
}
