using System.Data;
using System.Data.Common;

namespace FairLinear.Tests;

/// <summary>PostgreSQL's char(n) is padded for a driver, and not in its own casts. Every route must agree all the same.</summary>
public class PaddedColumnTests
{
    private static readonly Columns<Order> Columns = new Columns<Order>()
        .Number("x", row => row.X)
        .Category("kind", row => row.Kind)
        .Sensitive("g", row => row.G)
        .Target("y", row => row.Y);

    [Theory]
    [OnEngine("postgresql", 1), OnEngine("postgresql", 2), OnEngine("postgresql", 3)]
    public async Task A_model_scores_alike_in_SQL_in_records_and_in_a_data_reader_wherever_it_was_fitted(
        string name,
        int seed
    )
    {
        using var engine = new Engine(name);
        Order[] rows = Create(engine, seed);
        FairMethod method = new[] { FairMethod.Gaussian, FairMethod.Quantile, FairMethod.Blind }[seed % 3];
        FairModel inMemory = Columns.Fit(rows, 0.3, method).Model;
        double[] expected = new Scorer<Order>(Columns, inMemory).ScoreAll(rows);

        foreach (FairModel model in new[] { inMemory, await engine.Table.FitAsync(Columns, 0.3, method) })
        {
            Near(expected, new Scorer<Order>(Columns, model).ScoreAll(rows), 1e-9);
            Near(expected, new Scorer<Order>(Columns, model).ScoreAll(Trimmed(rows)), 1e-9);
            Near(
                model.BaseUnfairness.Parts(),
                FairModel.From(model.BaseModel, Columns.Accumulate(Trimmed(rows))).BaseUnfairness.Parts(),
                1e-9
            );
            await ScoresInTheEngine(expected, engine, model);
            Assert.Empty(await engine.Table.ReviewAsync(model));
        }

        engine.Execute($"ALTER TABLE {engine.Quoted} ALTER kind TYPE varchar, ALTER g TYPE char(12)");
        await ScoresInTheEngine(expected, engine, inMemory);
    }

    [Theory]
    [OnEngine("postgresql")]
    public async Task A_model_whose_labels_have_no_padding_still_serves_the_table(string name)
    {
        using var engine = new Engine(name);
        Order[] rows = Trimmed(Create(engine, 4));
        Scorer<Order> scorer = Columns.Fit(rows, 0.3);
        LinearModel baseModel = scorer.Model.BaseModel;

        await ScoresInTheEngine(scorer.ScoreAll(rows), engine, scorer.Model);
        FairModel adjusted = await engine.Table.ReadAsync(baseModel.Schema, set =>
            set.Adjust(baseModel, method: FairMethod.Quantile)
        );
        using var folder = new TemporaryFolder();
        (await engine.Table.AccumulateAsync(Columns)).Save(folder["table.json"]);
        GroupStatistics merged = GroupStatistics.Load(folder["table.json"]).Merge(Columns.Accumulate(rows));

        Near(scorer.Model.BaseUnfairness.Parts(), adjusted.BaseUnfairness.Parts(), 1e-9);
        Assert.Equal(baseModel.Groups, merged.Groups.Select(group => group.Key));
        Assert.Equal(
            [NoticeCode.PaddedLabels, NoticeCode.PaddedLabels],
            (await engine.Table.ReviewAsync(scorer.Model)).Select(notice => notice.Code)
        );
    }

    [Theory]
    [OnEngine("postgresql")]
    public void A_reference_group_needs_no_padding(string name)
    {
        using var engine = new Engine(name);
        Create(engine, 5);

        Run run = Run.Tool([
            "audit",
            .. engine.Flags,
            .. "--sensitive g --target y --features x --reference m --format json".Split(' '),
        ]);

        Assert.Equal("m   ", (string)run.Json["gaps"]![0]!["reference"]!);
    }

    [Theory]
    [OnEngine("postgresql", "(1e34 + 1e-30)::numeric(65, 30)", CommandBehavior.Default, "to a double")]
    [OnEngine("postgresql", "'NaN'::numeric", CommandBehavior.Default, "NULL for NaN")]
    [OnEngine("postgresql", "interval '14 months'", CommandBehavior.Default, "number of days")]
    [OnEngine("postgresql", "1.5::float8", CommandBehavior.SequentialAccess, "SequentialAccess")]
    public void A_value_that_the_driver_cannot_give_is_refused_with_its_column(
        string name,
        string x,
        CommandBehavior behavior,
        string advice
    )
    {
        using var engine = new Engine(name);
        using DbCommand command = engine.Connection.CreateCommand();
        command.CommandText = $"SELECT {x} AS x, 'a' AS kind, 'f' AS g, 1 AS y";
        using DbDataReader data = command.ExecuteReader(behavior);

        var refusal = Assert.Throws<FairLinearException>(() => data.BindColumns(Columns).Accumulate(data.EachRow()));

        Assert.Equal(NoticeCode.WrongColumnType, refusal.Notice.Code);
        Mentions(refusal.Message, "the column x", advice);
    }

    private static async Task ScoresInTheEngine(double[] expected, Engine engine, FairModel model)
    {
        foreach (
            string expression in new[]
            {
                await engine.Table.ScoreExpressionAsync(model),
                engine.Dialect.ScoreExpression(model),
            }
        )
            Near(expected, [.. engine.Select(expression).Select(score => score!.Value)], 1e-9);

        Near(
            expected,
            Read<double>(engine, data => new Scorer<DbDataReader>(data.BindColumns(model), model).Score),
            1e-9
        );
    }

    private static Order[] Trimmed(Order[] rows) =>
        [.. rows.Select(row => row with { Kind = row.Kind?.TrimEnd(), G = row.G.TrimEnd() })];

    /// <summary>Fills the table, and returns its rows as the driver gives them.</summary>
    private static Order[] Create(Engine engine, int seed)
    {
        var random = new Random(seed);
        string[] kinds = ["'a'", "'bc'", "'eightfit'", "''", "NULL"];
        string Row(int i) =>
            $"({i}, {random.Next(99)}, {kinds[i % 5]}, '{(i % 3 == 0 ? "m" : "four")}', {random.Next(9) + (i % 5 * 7) + (i % 3)})";
        engine.Execute(
            $"CREATE TABLE {engine.Quoted} (position integer, x integer, kind char(8), g char(4), y integer)"
        );
        engine.Execute($"INSERT INTO {engine.Quoted} VALUES {string.Join(", ", Enumerable.Range(0, 150).Select(Row))}");
        return Read<Order>(engine, _ =>
            data => new(data.GetInt32(1), data.GetValue(2) as string, data.GetString(3), data.GetInt32(4))
        );
    }

    private static TValue[] Read<TValue>(Engine engine, Func<DbDataReader, Func<DbDataReader, TValue>> bind)
    {
        using DbCommand command = engine.Connection.CreateCommand();
        command.CommandText = $"SELECT * FROM {engine.Quoted} ORDER BY position";
        using DbDataReader data = command.ExecuteReader();
        return [.. data.EachRow().Select(bind(data))];
    }

    private sealed record Order(double X, string? Kind, string G, double Y);
}
