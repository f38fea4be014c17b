using System.Data.Common;
using System.Globalization;

namespace FairLinear.Tests;

/// <summary>Seeded tables with a column of every type that the docs claim, each scored by three routes.</summary>
public class ColumnTypeTests
{
    private const int Rows = 240;

    [Theory]
    [OnEngine("duckdb", 1), OnEngine("postgresql", 1), OnEngine("clickhouse", 1), OnEngine("chdb", 1)]
    [OnEngine("duckdb", 2), OnEngine("postgresql", 2), OnEngine("clickhouse", 2), OnEngine("chdb", 2)]
    [OnEngine("duckdb", 3), OnEngine("postgresql", 3), OnEngine("clickhouse", 3), OnEngine("chdb", 3)]
    public async Task The_scorer_as_SQL_the_tool_on_an_export_and_the_library_agree(string name, int seed)
    {
        var random = new Random(seed);
        using var engine = new Engine(name);
        using var folder = new TemporaryFolder();
        Kind[] kinds = [.. KindsOf(name).Shuffled(random)];
        Cell?[][] rows =
        [
            .. Enumerable
                .Range(0, Rows)
                .Select(_ => kinds.Select(kind => random.Next(9) == 0 ? null : kind.Draw(random)).ToArray()),
        ];
        Create(engine, name, kinds, rows);

        // One label column is the group, so its nulls have no score.
        int group = Array.FindIndex(kinds, kind => kind.IsLabel);
        string export = folder.Write("export.tsv", Export(kinds, rows, random));
        string categories = string.Join(
            ',',
            kinds.Index().Where(kind => kind.Item.IsLabel).Select(kind => $"c{kind.Index}")
        );
        string method = new[] { "gaussian", "quantile", "blind" }[seed % 3];
        Run.Tool(
                "fit",
                export,
                "--sensitive",
                $"c{group}",
                "--target",
                "y",
                "--categorical",
                categories,
                "--method",
                method,
                "--epsilon",
                "0.3",
                "-o",
                folder["m.json"]
            )
            .Succeeded();
        FairModel model = FairModel.Load(folder["m.json"]);
        Assert.Equal(kinds.Length - 1, model.BaseModel.Schema.Features.Length);

        var library = new Scorer<Cell?[]>(Describe(kinds, group), model);
        double?[] expected = [.. rows.Select(row => library.TryScore(row, out double score) ? score : (double?)null)];
        var lines = Run.Tool("score", folder["m.json"], export, "--keep-going")
            .Succeeded()
            .Output.Trim()
            .Split('\n')
            .Skip(1);
        Agree(
            expected,
            lines.Select(line => line.EndsWith(',') ? null : (double?)double.Parse(line.Split(',')[^1], null))
        );
        Agree(expected, engine.Select(await engine.Table.ScoreExpressionAsync(model)));
        Assert.All(await engine.Table.ReviewAsync(model), notice => Assert.Equal(NoticeCode.PaddedLabels, notice.Code));

        // Without a table the types are not known, and only money needs them.
        string untyped = engine.Dialect.ScoreExpression(model);
        int money = Array.FindIndex(kinds, kind => kind.Type == "money");
        if (money >= 0)
            Assert.ThrowsAny<DbException>(() => engine.Select(untyped));

        Agree(
            expected,
            engine.Select(untyped.Replace($"\"c{money}\"", $"\"c{money}\"::numeric", StringComparison.Ordinal))
        );
        await FitsInTheEngineAsInMemory(
            engine,
            model,
            library.GetReader(),
            [.. rows.Where(row => row[group] is not null)]
        );
    }

    private static async Task FitsInTheEngineAsInMemory(
        Engine engine,
        FairModel model,
        RecordReader<Cell?[]> reader,
        Cell?[][] rows
    )
    {
        SqlTable table = engine.Table;
        table.OnRowsWithoutGroup = _ => { };
        RecordSchema schema = model.BaseModel.Schema.WithoutAbsent(_ => false);

        FairModel inEngine = await table.ReadAsync(schema, set =>
            set.Adjust(model.BaseModel, method: FairMethod.Quantile)
        );

        Near(
            reader.ToRowSet(rows).Adjust(model.BaseModel).BaseUnfairness.Parts(),
            inEngine.BaseUnfairness.Parts(),
            1e-9
        );
    }

    private static void Agree(double?[] expected, IEnumerable<double?> actual)
    {
        Assert.Equal(expected.Select(score => score is null), actual.Select(score => score is null));
        Near(expected.OfType<double>(), actual.OfType<double>(), 1e-9);
    }

    private static IEnumerable<Kind> KindsOf(string engine) =>
        engine switch
        {
            "duckdb" =>
            [
                .. Each("TINYINT|UINTEGER|BIGINT|HUGEINT", Whole),
                .. Each("FLOAT|DOUBLE|DECIMAL(12, 3)", Fraction),
                .. Each("BOOLEAN", Truth("true", "false")),
                .. Each("DATE", Date(1900, "yyyy-MM-dd")),
                .. Each("TIMESTAMP|TIMESTAMP_NS", Date(1900, "yyyy-MM-dd HH:mm:ss.fff")),
                .. Each("VARCHAR|ENUM('a', 'b', 'c')", Label("a", "b", "c"), isLabel: true),
                .. Each("BOOLEAN", Label("true", "false"), isLabel: true),
                .. Each("BOOLEAN", Label("1", "0"), isLabel: true),
                .. Each("INTEGER|DECIMAL(4, 1)", Label("1", "2", "10"), isLabel: true),
                .. Each("DECIMAL(6, 2)", Label("1", "1.5", "100"), isLabel: true),
            ],
            "postgresql" =>
            [
                .. Each("smallint|integer|bigint", Whole),
                .. Each("real|double precision|numeric|numeric(12, 3)|money", Fraction),
                .. Each("boolean|flag", Truth("t", "f")),
                .. Each("date", Date(1900, "yyyy-MM-dd")),
                .. Each("timestamp", Date(1900, "yyyy-MM-dd HH:mm:ss.fff")),
                .. Each("timestamptz", Date(1950, "yyyy-MM-dd HH:mm:ss+00")),
                .. Each("text|varchar(9)|char(3)|char(8)|choice", Label("a", "b", "c"), isLabel: true),
                .. Each("boolean|flag", Label("t", "f"), isLabel: true),
                .. Each("integer|numeric(4, 1)", Label("1", "2", "10"), isLabel: true),
                .. Each("numeric(6, 2)", Label("1", "1.5", "100"), isLabel: true),
            ],
            "clickhouse" => OfEveryClickHouse(),
            _ =>
            [
                .. OfEveryClickHouse(),
                .. Each("Int128|UInt256", Whole),
                .. Each("Bool", Truth("true", "false")),
                .. Each("Date32", Date(1901, "yyyy-MM-dd")),
                .. Each("DateTime64(3, 'Asia/Tokyo')", Date(1901, "yyyy-MM-dd HH:mm:ss.fff")),
                .. Each("Bool", Label("t", "f"), isLabel: true),
                .. Each("LowCardinality", Label("a", "b", "c"), isLabel: true),
            ],
        };

    private static IEnumerable<Kind> OfEveryClickHouse() =>
        [
            .. Each("Int8|UInt32|Int64|UInt64", Whole),
            .. Each("Float32|Float64|Decimal(12, 3)", Fraction),
            .. Each("Date", Date(1971, "yyyy-MM-dd")),
            .. Each("DateTime", Date(1971, "yyyy-MM-dd HH:mm:ss")),
            .. Each("String|FixedString(1)|Enum8('a' = 0, 'b' = 2, 'c' = 3)", Label("a", "b", "c"), isLabel: true),
            .. Each("UInt8", Label("1", "0"), isLabel: true),
            .. Each("Int32|Decimal(4, 1)", Label("1", "2", "10"), isLabel: true),
        ];

    private static IEnumerable<Kind> Each(string types, Func<Random, Cell> draw, bool isLabel = false) =>
        types.Split('|').Select(type => new Kind(type, draw, isLabel));

    private static Cell Whole(Random random) => Number(random.Next(100));

    /// <summary>Quarters, which a float and money both hold exactly.</summary>
    private static Cell Fraction(Random random) => Number(random.Next(-400, 400) / 4.0);

    private static Cell Number(double value) => new(value.ToString(CultureInfo.InvariantCulture), value);

    private static Func<Random, Cell> Truth(string yes, string no) =>
        random => random.Next(2) == 0 ? new(yes, 1) : new(no, 0);

    private static Func<Random, Cell> Label(params string[] labels) =>
        random => new(labels[random.Next(labels.Length)], double.NaN);

    private static Func<Random, Cell> Date(int firstYear, string format) =>
        random =>
        {
            string text = new DateTime(firstYear, 1, 1)
                .AddDays(random.NextDouble() * 40_000)
                .ToString(format, CultureInfo.InvariantCulture);
            var moment = DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);
            return new(text, (moment - DateTimeOffset.UnixEpoch).TotalDays);
        };

    private static void Create(Engine engine, string name, Kind[] kinds, Cell?[][] rows)
    {
        if (engine.Connection is Npgsql.NpgsqlConnection postgres)
        {
            engine.Execute("DROP DOMAIN IF EXISTS flag; CREATE DOMAIN flag AS boolean");
            engine.Execute("DROP TYPE IF EXISTS choice; CREATE TYPE choice AS ENUM ('a', 'b', 'c')");
            postgres.ReloadTypes();
        }

        string TypeOf(Kind kind) =>
            kind.Type switch
            {
                "LowCardinality" => "LowCardinality(Nullable(String))",
                _ => engine.IsClickHouse ? $"Nullable({kind.Type})" : kind.Type,
            };
        string Literal(Cell? cell, int j) =>
            cell switch
            {
                null => "NULL",
                _ when engine.IsClickHouse && kinds[j].Type is ['I' or 'U', ..] or ['F', 'l', ..] or ['D', 'e', ..] =>
                    cell.Text,
                _ => $"'{cell.Text}'",
            };

        string columns = string.Join(", ", kinds.Select((kind, j) => $"c{j} {TypeOf(kind)}"));
        var values = rows.Select((row, i) => $"({i}, {string.Join(", ", row.Select(Literal))})");
        engine.Execute(
            $"CREATE TABLE {engine.Quoted} (position INTEGER, {columns}){(engine.IsClickHouse ? " ENGINE = Memory" : "")}"
        );
        engine.Execute($"INSERT INTO {engine.Quoted} VALUES {string.Join(", ", values)}");
    }

    /// <summary>The target leans on every column, so that no misread one can hide behind a small slope.</summary>
    private static string Export(Kind[] kinds, Cell?[][] rows, Random random)
    {
        static double Effect(Cell? cell) =>
            cell is null ? 0
            : double.IsNaN(cell.Value) ? cell.Text.Sum(c => c) % 5
            : Math.Atan(cell.Value / 50);

        string Line(Cell?[] row) =>
            FormattableString.Invariant(
                $"{string.Join('\t', row.Select(cell => cell?.Text))}\t{row.Sum(Effect) + random.NextDouble():F6}\n"
            );

        // The tool takes t and f for labels unless a model has a number there, so the fit is given 1 and 0.
        Cell? AsFitted(Cell? cell, int j) =>
            cell is { Text: "t" or "f" } && !kinds[j].IsLabel ? Number(cell.Value) : cell;

        return $"{string.Join('\t', kinds.Select((_, j) => $"c{j}"))}\ty\n{string.Concat(rows.Select(row => Line([.. row.Select(AsFitted)])))}";
    }

    private static Columns<Cell?[]> Describe(Kind[] kinds, int group) =>
        kinds
            .Index()
            .Aggregate(new Columns<Cell?[]>(), (columns, kind) => kind switch
                {
                    _ when kind.Index == group => columns.Sensitive($"c{group}", row => row[group]?.Text),
                    (var j, { IsLabel: true }) => columns.Category($"c{j}", row => row[j]?.Text),
                    var (j, _) => columns.OptionalNumber($"c{j}", row => row[j]?.Value),
                });

    /// <summary>A value as an export spells it, and as a number if it is one.</summary>
    private sealed record Cell(string Text, double Value);

    private sealed record Kind(string Type, Func<Random, Cell> Draw, bool IsLabel);
}
