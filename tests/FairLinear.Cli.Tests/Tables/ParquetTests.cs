using DuckDB.NET.Data;

namespace FairLinear.Tests;

public sealed class ParquetTests : IDisposable
{
    private const string Rows = """
        SELECT CASE WHEN i % 2 = 0 THEN 'a/b' ELSE 'c' END AS g, 2020 + i % 3 AS year, (i * 1076358352 % 4000000000 - 2000000000)::INTEGER AS wide,
               DATE '1955-01-13' + (i * 97)::INTEGER AS born, TIMESTAMPTZ '2020-01-01 10:00:00+02' + to_hours(i * i) AS seen,
               (i * i % 101 / 8)::DECIMAL(30, 3) AS debt, i % 5 = 0 AS owner, i % 7 + i % 2 + 0.5::DOUBLE AS y
        FROM range(300) t(i)
        """;

    /// <summary>Columns g (1, 1, 2, 2) and s (0.5, 1.5, −2.25, 8), the second in half precision, which DuckDB cannot write.</summary>
    private const string HalfPrecision =
        "UEFSMRUAFSAVICwVCBUAFQYVBgAAAQAAAAEAAAACAAAAAgAAABUAFRAVECwVCBUAFQYVBgAAADgAPoDAAEgVAhk8SAFyFQQAFQIl"
        + "ABgBZwAVDhUEFQAYAXNs/AAAABYIGRwZLCYIHBUCGRUAGRgBZxUAFggWQhZCJggAACZKHBUOGRUAGRgBcxUAFggWMhYyJkoAABZ8"
        + "FggAAFwAAABQQVIx";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    internal static void Write(string query, string path, string options = "FORMAT parquet")
    {
        using var engine = new DuckDBConnection("Data Source=:memory:");
        engine.Open();
        using DuckDBCommand command = engine.CreateCommand();
        command.CommandText = $"COPY ({query}) TO '{path.Replace("'", "''")}' ({options})";
        command.ExecuteNonQuery();
    }

    [Theory]
    [InlineData("FORMAT parquet, PARQUET_VERSION v2")]
    [InlineData("FORMAT parquet, COMPRESSION zstd, PER_THREAD_OUTPUT")]
    [InlineData("FORMAT parquet, PARTITION_BY (g, year)")]
    [InlineData("FORMAT parquet, PARTITION_BY (year), WRITE_PARTITION_COLUMNS")]
    public void A_file_or_a_folder_gives_the_figures_of_the_same_rows_as_text(string options)
    {
        // A path is neither a pattern nor SQL, and a folder above the table is no partition.
        string path = Path.Combine(Directory.CreateDirectory(_folder["y=1"]).FullName, "it's [1]");
        Write(Rows, path, options);
        Write(Rows, _folder["rows.csv"], "FORMAT csv");
        if (Directory.Exists(path))
            File.WriteAllText(Path.Combine(path, "_SUCCESS"), "");

        Run text = Audit(_folder["rows.csv"]);
        Run parquet = Audit(path);

        Assert.Equal(["born", "debt", "owner", "seen", "wide", "year"], parquet.Names("features").Order());
        Assert.Equal(text.Names("groups"), parquet.Names("groups"));
        Near(
            [text.Number("unfairness.total"), text.Number("scores.rmse")],
            [parquet.Number("unfairness.total"), parquet.Number("scores.rmse")],
            1e-9
        );
    }

    [Fact]
    public void Half_precision_is_read()
    {
        Run run = Run.Tool(
            Convert.FromBase64String(HalfPrecision),
            "audit - --sensitive g --score s --format json".Split(' ')
        );

        Near([1, 2.875], [run.Number("groups.0.mean"), run.Number("groups.1.mean")]);
    }

    [Fact]
    public void A_nested_column_is_left_out_copied_by_score_and_refused_only_if_it_is_named()
    {
        Write($"SELECT *, [year, 1] AS tags, {{'a': 1}} AS more FROM ({Rows})", _folder["t"]);

        Mentions(Audit(_folder["t"]).Succeeded().Errors, "as lists or records: 'tags' and 'more'");
        Audit(_folder["t"], "--features", "tags").Failed("tags holds lists or records");
        Run.Tool("fit", _folder["t"], "--sensitive", "g", "--target", "y", "-o", _folder["m.json"]).Succeeded();
        Mentions(Run.Tool("score", _folder["m.json"], _folder["t"]).Succeeded().Output, "\"[2020, 1]\"");
    }

    [Fact]
    public void NaN_is_no_group()
    {
        Write($"SELECT * REPLACE (CASE WHEN owner THEN 'NaN'::DOUBLE ELSE year END AS g) FROM ({Rows})", _folder["t"]);

        Run run = Audit(_folder["t"], "--features", "debt");

        Assert.Equal(["2020", "2021", "2022"], run.Names("groups"));
        Assert.Equal(60, run.Number("rowsWithoutGroup"));
    }

    [Fact]
    public void Damage_late_in_a_column_is_refused_if_that_column_is_used_and_unseen_if_it_is_not()
    {
        Write(
            "SELECT i % 2 AS g, i % 7 AS x, i % 5 AS y, hash(i) / 1e9 AS last FROM range(400000) t(i)",
            _folder["t"],
            "FORMAT parquet, COMPRESSION gzip, ROW_GROUP_SIZE 100000"
        );
        byte[] bytes = File.ReadAllBytes(_folder["t"]);
        bytes.AsSpan(bytes.Length - 200_000, 100_000).Fill(0xFF);
        File.WriteAllBytes(_folder["t"], bytes);

        Run Fit(string features) =>
            Run.Tool(
                "fit",
                _folder["t"],
                "--sensitive",
                "g",
                "--target",
                "y",
                "--features",
                features,
                "-o",
                _folder["m.json"]
            );

        Fit("x,last").Failed("cannot be read as Parquet");
        Mentions(Fit("x").Succeeded().Errors, "400,000 rows");
    }

    [Fact]
    public void A_folder_whose_parts_differ_or_that_keeps_deleted_rows_is_refused()
    {
        Directory.CreateDirectory(_folder["t"]);
        Write(Rows, _folder["t/1.parquet"]);
        Write($"SELECT * EXCLUDE (debt) FROM ({Rows})", _folder["t/2.parquet"]);
        Audit(_folder["t"]).Failed("only one of 1.parquet and 2.parquet has debt");

        _folder.Write("t/_delta_log/0.json", "{}");
        Audit(_folder["t"]).Failed("Delta Lake");
    }

    private static Run Audit(string path, params string[] flags) =>
        Run.Tool(["audit", path, .. "--sensitive g --target y --format json --resamples 0".Split(' '), .. flags]);
}
