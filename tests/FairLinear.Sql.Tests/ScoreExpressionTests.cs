namespace FairLinear.Tests;

public sealed record Client(
    double Income,
    int? Age,
    bool Owner,
    double Share,
    double? Rate,
    double Fifth,
    [Categorical] string? Region,
    [Sensitive] string Group,
    [Sensitive] bool Female,
    [Target] double? Limit
);

public class ScoreExpressionTests
{
    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task Every_method_scores_as_the_generated_scorer_does_and_an_unknown_group_is_null(string name)
    {
        const string hostile = "x'); DROP TABLE t; --\\";
        Client[] rows =
        [
            .. Applicant
                .Draw(2400)
                .Select(
                    (a, i) =>
                        new Client(
                            a.Income,
                            a.Age,
                            a.Owner,
                            a.Weight - 0.5,
                            a.Rate,
                            (double)a.Debt,
                            a.Region == "east" ? hostile : a.Region,
                            i < 8 ? $"tiny {i % 2}"
                                : i % 3 == 0 ? hostile
                                : a.Group,
                            i % 7 < 3,
                            a.Limit
                        )
                ),
        ];
        Client[] scored =
        [
            .. rows[..400],
            rows[9] with
            {
                Region = "unseen",
            },
            rows[9] with
            {
                Income = 1e6,
            },
            rows[9] with
            {
                Income = -1e6,
            },
            rows[9] with
            {
                Group = "stranger",
            },
            rows[9] with
            {
                Group = null!,
            },
        ];
        using var engine = new Engine(name);
        engine.Load(scored);

        FairModel[] models =
        [
            .. new[] { FairMethod.Gaussian, FairMethod.Quantile, FairMethod.Blind, FairMethod.BlindGaussian }.Select(
                method => ClientScorer.Fit(rows, 0.25, method, new() { PoolGroupsUnder = 10 }).Model
            ),
            Baselines.Fs23(ClientScorer.Reader.Accumulate(rows[8..])),
        ];
        foreach (ClientScorer scorer in models.Select(model => new ClientScorer(model)))
        {
            double?[] expected =
                [.. scored.Select(row => scorer.TryScore(row, out double score) ? score : (double?)null)],
                actual = engine.Select(await engine.Table.ScoreExpressionAsync(scorer.Model));
            Assert.Equal(expected.Select(score => score is null), actual.Select(score => score is null));
            Assert.Equal(scorer.Model.ReadsGroup, actual[^1] is null && actual[^2] is null);
            Near(expected.OfType<double>(), actual.OfType<double>(), 1e-9);
        }
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql")]
    public void It_serves_in_an_update_with_bands(string name)
    {
        var columns = new Columns<Four>()
            .Number("x1", r => r.X1)
            .Banded("x2", r => r.X2, new Bands(3, 6))
            .Target("y", r => r.Y);
        Four[] rows = [.. Enumerable.Range(0, 90).Select(i => new Four(i % 7, i % 9, 0, 0, 0, i % 11))];
        using var engine = new Engine(name);
        engine.Load(rows);
        Scorer<Four> scorer = columns.Fit(rows, 0.5, FairMethod.Quantile);
        engine.Execute($"UPDATE {engine.Quoted} SET x3 = {engine.Dialect.ScoreExpression(scorer.Model)}");
        Near(scorer.ScoreAll(rows), engine.Select("x3").Select(score => score!.Value), 1e-9);
    }
}
