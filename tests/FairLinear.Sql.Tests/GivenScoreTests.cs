namespace FairLinear.Tests;

public class GivenScoreTests
{
    private static readonly Point[] Rows =
    [
        .. Enumerable
            .Range(0, 200)
            .Select(i => new Point((1 + (i * 37 % 89) + (9 * (i % 2))) / 100.0, $"g{i % 2}", null)),
    ];

    private static readonly Columns<Point> Scores = new Columns<Point>()
        .Number("X", p => p.X)
        .Sensitive("Group", p => p.Group);

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_column_of_probabilities_is_adjusted_and_scored_in_the_engine_as_in_memory(string name)
    {
        using var engine = new Engine(name);
        engine.Load(Rows);

        FairModel model = await engine.Table.ReadAsync(Scores, rows => rows.AdjustScores(0.25));
        engine.Insert(1.5, "g0", null);
        engine.Insert(null, "g0", null);

        double?[] scores = engine.Select(await engine.Table.ScoreExpressionAsync(model));
        double?[] unchanged = engine.Select(await engine.Table.ScoreExpressionAsync(model.WithEpsilon(1)));
        Near(
            FairScores.Fit(Rows, p => p.X, p => p.Group, 0.25).ScoreAll(Rows),
            scores[2..].Select(score => score!.Value),
            1e-7
        );
        Assert.Equal([null, null], scores[..2]);
        Assert.Equal(engine.Select("x")[2..], unchanged[2..]);
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_score_that_is_null_or_no_probability_is_refused(string name)
    {
        foreach (
            var (score, code) in new (double?, NoticeCode)[]
            {
                (null, NoticeCode.MissingScore),
                (1.5, NoticeCode.InvalidScore),
            }
        )
        {
            using var engine = new Engine(name);
            engine.Load(Rows);
            engine.Insert(score, "g0", null);

            var refusal = await Assert.ThrowsAsync<FairLinearException>(() =>
                engine.Table.ReadAsync(Scores, rows => rows.AdjustScores(family: Family.Logistic))
            );

            Assert.Equal(code, refusal.Notice.Code);
        }
    }
}
