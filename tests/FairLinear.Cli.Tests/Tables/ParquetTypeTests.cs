using System.Text;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using FairLinear.Cli.Tables;
using static FairLinear.Tests.ParquetTests;

namespace FairLinear.Tests;

/// <summary>What a Parquet file says of itself, and DuckDB does not pass on.</summary>
public sealed class ParquetTypeTests : IDisposable
{
    /// <summary>Columns g (1, 1, 2, 2), and odd and even (0.5, 1.5, −2.25, 8) as decimals of 40 and 76 digits, which DuckDB cannot write.</summary>
    private const string LongDecimals =
        "UEFSMRUAFSwVLCwVCBUAFQYVBhwAAAACAAAACAEBAAAAAQAAAAIAAAACAAAAFQAVlAEVlAEsFQgVABUGFQYcAAAAAgAAAAgBAAAA"
        + "AAAAAAAAAAAAAAAAADIAAAAAAAAAAAAAAAAAAAAAlv////////////////////8fAAAAAAAAAAAAAAAAAAAAAyAVABWMAhWMAiwV"
        + "CBUAFQYVBhwAAAACAAAACAEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAMgAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"
        + "AAAAAACW/////////////////////////////////////////x8AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAADIBUEGUw1"
        + "ABgGc2NoZW1hFQYAFQIlAhgBZwAVDhUiFQIYA29kZCUKFQQVUCxcFQQVUAAAABUOFUAVAhgEZXZlbiUKFQQVmAEsXBUEFZgBAAAA"
        + "FggZHBk8JgAcFQIZJQYAGRgBZxUAFggWUhZSJghJHBUAFQAVAgA8KQYZJgAIAAAAJgAcFQ4ZJQYAGRgDb2RkFQAWCBa+ARa+ASZa"
        + "SRwVABUAFQIAPCkGGSYACAAAACYAHBUOGSUGABkYBGV2ZW4VABYIFrYCFrYCJpgCSRwVABUAFQIAPCkGGSYACAAAABbGBBYIJggW"
        + "xgQAKCBwYXJxdWV0LWNwcC1hcnJvdyB2ZXJzaW9uIDI1LjAuMBk8HAAAHAAAHAAAABcBAABQQVIx";

    private const string Rows =
        "SELECT i % 2 AS g, (i * i % 50)::BIGINT AS x, i % 7 + i * i % 50 AS y FROM range(100) t(i)";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Decimals_of_over_38_digits_are_read_rightly_or_refused()
    {
        Run Tool(string command) => Run.Tool(Convert.FromBase64String(LongDecimals), command.Split(' '));

        Run even = Tool("audit - --sensitive g --score even --format json");

        Near([1, 2.875], [even.Number("groups.0.mean"), even.Number("groups.1.mean")]);
        Tool("audit - --sensitive g --score odd").Failed("odd holds decimals of over 38 digits");
        Tool("audit - --sensitive g --target even").Failed("odd holds decimals of over 38 digits");
        Tool($"fit - --sensitive g --score even -o {_folder["m.json"]}").Succeeded();
        Tool($"score {_folder["m.json"]} -").Failed("odd holds decimals of over 38 digits");
    }

    [Theory]
    [InlineData("ns", "us")]
    [InlineData("s", "ns")]
    [InlineData("ms", "ms")]
    public void The_same_durations_get_the_same_scores_in_any_unit(string fitted, string scored)
    {
        Fit(Durations("fitted", fitted)).Succeeded();

        Assert.Equal(Scores(_folder["fitted"]), Scores(Durations("scored", scored)));
    }

    [Fact]
    public void Durations_bring_a_warning_if_the_model_has_no_unit_and_a_refusal_if_parts_differ()
    {
        Write(Rows, _folder["plain"]);
        Fit(_folder["plain"]).Succeeded();
        Directory.CreateDirectory(_folder["t"]);
        Durations("t/1.parquet", "ms");

        Mentions(
            Run.Tool("score", _folder["m.json"], Durations("t/2.parquet", "us")).Errors,
            "warning: The durations in x are read as microseconds"
        );
        Fit(_folder["t"]).Failed("milliseconds and microseconds in different parts");
    }

    [Theory]
    [InlineData("x + 1", false)]
    [InlineData("x", true)]
    public void Names_that_differ_only_in_case_are_one_name_as_in_a_text_file(string twin, bool isRead)
    {
        // DuckDB cannot write such names, so one is changed in the file's bytes.
        Write($"SELECT g, {twin} AS WEIGHT_A, x AS weight_b, y FROM ({Rows})", _folder["t"]);
        string bytes = File.ReadAllText(_folder["t"], Encoding.Latin1);
        File.WriteAllBytes(_folder["t"], Encoding.Latin1.GetBytes(bytes.Replace("WEIGHT_A", "WEIGHT_B")));

        Run run = Fit(_folder["t"], "--features", "weight_b");

        Mentions(run.Errors, isRead ? "identical columns" : "2 columns called 'weight_b'");
        Assert.Equal(isRead ? 0 : 2, run.Status);
    }

    [Theory]
    [InlineData("_delta_log/0.json", "year=2024", "Delta Lake")]
    [InlineData("metadata/v1.metadata.json", "data", "Iceberg")]
    [InlineData(".hoodie/hoodie.properties", "eu/de", "Hudi")]
    public void A_table_with_a_log_is_refused_from_inside_and_from_above(string log, string parts, string kind)
    {
        _folder.Write($"lake/loans/{log}", "{}");
        string inside = Directory.CreateDirectory(_folder[$"lake/loans/{parts}"]).FullName;
        Write(Rows, Path.Combine(inside, "1.parquet"));

        Fit(inside).Failed("is inside", kind, "'loans'");
        Fit(_folder["lake"]).Failed("holds", kind, "'loans'");
        Mentions(Fit(Path.Combine(inside, "1.parquet")).Succeeded().Errors, "warning: The file is part of", kind);
    }

    [Fact]
    public void Only_Hives_own_word_is_a_partition_without_a_value()
    {
        foreach (string value in new[] { "NULL", "b", "__HIVE_DEFAULT_PARTITION__" })
            Write(Rows, Path.Combine(Directory.CreateDirectory(_folder[$"t/name={value}"]).FullName, "1.parquet"));

        Run run = Run.Tool([
            "audit",
            _folder["t"],
            .. "--sensitive name --score y --format json --resamples 0".Split(' '),
        ]);

        Assert.Equal(["NULL", "b"], run.Names("groups"));
        Assert.Equal(100, run.Number("rowsWithoutGroup"));
    }

    [Fact]
    public void A_path_is_no_pattern_and_the_threads_do_not_grow_with_the_cores()
    {
        // On Windows, a single file is opened by its path, as this one is.
        Write($"{Rows} LIMIT 3", _folder["data1.parquet"]);
        Write(Rows, _folder["data[1].parquet"]);
        var part = new ParquetPart(_folder["data[1].parquet"], "data", []);
        using var engine = new ParquetEngine();
        engine.Open();

        var found = engine.ReadAll(
            $"SELECT count(*), current_setting('threads') FROM {ParquetEngine.RowsOf(part)}",
            part,
            row => (row.GetInt64(0), row.GetInt64(1))
        );

        Assert.Equal([(100, 2)], found);
    }

    /// <summary>Writes x as seconds, in some unit, with the schema that Arrow keeps in a file's metadata.</summary>
    private string Durations(string name, string unit)
    {
        var (type, perSecond) = unit switch
        {
            "s" => (DurationType.Second, 1),
            "ms" => (DurationType.Millisecond, 1000),
            "us" => (DurationType.Microsecond, 1_000_000),
            _ => (DurationType.Nanosecond, 1_000_000_000),
        };
        Field[] fields = [new("g", Int64Type.Default, true), new("x", type, true), new("y", Int64Type.Default, true)];
        using var schema = new MemoryStream();
        using (var writer = new ArrowStreamWriter(schema, new Schema(fields, []), leaveOpen: true))
            writer.WriteStart();

        string metadata = $"KV_METADATA {{'ARROW:schema': '{Convert.ToBase64String(schema.ToArray())}'}}";
        Write($"SELECT g, x * {perSecond} AS x, y FROM ({Rows})", _folder[name], $"FORMAT parquet, {metadata}");
        return _folder[name];
    }

    private Run Fit(string path, params string[] flags) =>
        Run.Tool(["fit", path, "--sensitive", "g", "--target", "y", "-o", _folder["m.json"], .. flags]);

    private string[] Scores(string path) =>
        [
            .. Run.Tool("score", _folder["m.json"], path)
                .Succeeded()
                .Output.Split('\n')
                .Select(line => line.Split(',')[^1]),
        ];
}
