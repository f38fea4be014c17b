namespace FairLinear.Tests;

public class MetricsTests
{
    [Law]
    public void Accuracy_is_that_of_the_definitions(Population population)
    {
        Observation[] rows = population.Draw(),
            heldOut = rows[..^(rows.Length / 3)];
        Scorer<Observation> scorer = population.Columns.Fit(rows, population.Epsilon);
        Metrics metrics = scorer.Evaluate(heldOut);
        double R2(IEnumerable<Observation> some) =>
            1
            - (
                Measure.Variance(some, r => r.Y - scorer.Score(r), r => r.Weight)
                / Measure.Variance(some, r => r.Y, r => r.Weight)
            );
        var groups = heldOut.GroupBy(r => r.S).OrderBy(g => g.Key).ToList();

        Near(Math.Sqrt(Measure.Mean(heldOut, r => Math.Pow(r.Y - scorer.Score(r), 2), r => r.Weight)), metrics.Rmse);
        Near(R2(heldOut), metrics.R2);
        Near(groups.Select(R2), metrics.Groups.Select(g => g.R2!.Value));
        Near(Measure.Mean(groups, R2, g => g.Sum(r => r.Weight)), metrics.GroupWeightedR2);
        Near(Measure.Unfairness(heldOut, scorer.Score, r => r.S, r => r.Weight), metrics.Unfairness.Total);
    }

    [Law]
    public void Rank_measures_are_those_of_the_definitions_with_ties_and_weights(Population population)
    {
        var random = new Random(population.Seed);
        ScoredRow[] rows =
        [
            .. Enumerable
                .Range(0, 90)
                .Select(i => new ScoredRow(
                    1e9 + random.Next(population.Features + (i % population.Groups)),
                    new GroupKey($"{i % population.Groups}"),
                    Weight: random.Next(1, 4)
                )),
        ];
        double[][] repeated =
        [
            .. rows.GroupBy(r => r.Group)
                .Select(g => g.SelectMany(r => Enumerable.Repeat(r.Score - 1e9, (int)r.Weight)).Order().ToArray()),
        ];
        double[] ranks =
        [
            .. repeated.SelectMany(g => g.Select((_, i) => (i + 1.0) / g.Length)).Append(0).Distinct().Order(),
        ];
        double Below(double[] g, double x) => g.Count(v => v <= x) / (double)g.Length;

        Metrics metrics = Metrics.Of(rows);
        Near(
            repeated.SelectMany(g => g).Max(x => repeated.Max(g => Below(g, x)) - repeated.Min(g => Below(g, x))),
            metrics.KolmogorovSmirnov
        );
        Near(
            ranks
                .Zip(ranks[1..], (u, v) =>
                    (v - u) * Measure.Variance(repeated, g => g[(int)((u + v) / 2 * g.Length)], g => g.Length)
                )
                .Sum(),
            metrics.WassersteinUnfairness,
            1e-6
        );
        Assert.True(metrics.WassersteinUnfairness >= metrics.Unfairness.Total - 1e-5);
    }

    [Law]
    public void With_equal_variances_the_R2_gap_is_the_appendixs_formula(Population population)
    {
        var random = new Random(population.Seed);
        (double Score, double Target)[] pattern =
        [
            .. Enumerable.Range(0, 20).Select(_ => (random.Gaussian(), 2 * random.Gaussian())),
        ];
        Metrics metrics = Metrics.Of([
            .. Enumerable
                .Range(0, population.Groups)
                .SelectMany(s =>
                {
                    double scoreShift = random.Gaussian(),
                        targetShift = random.Gaussian();
                    return pattern.Select(p => new ScoredRow(
                        p.Score + scoreShift,
                        new GroupKey($"{s}"),
                        p.Target + targetShift,
                        Weight: s + 1
                    ));
                }),
        ]);

        var (wy, by, wr, br) = metrics.Variances!;
        Near(Measure.Variance(pattern, p => p.Target, _ => 1), wy);
        Near(((wy * br) - (wr * by)) / (wy * (wy + by)), metrics.R2Gap);
    }

    [Fact]
    public void A_constant_target_leaves_R2_undefined_and_names_the_group()
    {
        Metrics metrics = Metrics.Of([1, 2, 3, 4, 9], ["a", "a", "flat", "flat", null], [1, 3, 0.1, 0.1, 0]);
        Assert.Equal([0.75, null], metrics.Groups.Select(g => g.R2));
        Assert.Equal((null, null, 1), (metrics.GroupWeightedR2, metrics.R2Gap, metrics.RowsWithoutGroup));
        Mentions(Assert.Single(metrics.Warnings), "'flat'");
    }

    [Fact]
    public void Without_targets_or_a_second_group_those_figures_are_undefined()
    {
        Metrics metrics = Metrics.Of([1, 2], ["a", "a"]);
        Assert.Equal((null, null, null), (metrics.Rmse, metrics.R2, metrics.KolmogorovSmirnov));
    }

    [Fact]
    public void Bad_input_gets_a_named_error()
    {
        Mentions(
            Assert.Throws<ArgumentException>(() => Metrics.Of([1, 2], ["a", "b"], weights: [1])).Message,
            "2 scores and 1 weights"
        );
        Refused(() => Metrics.Of([], []), "no rows");
        Refused(() => Metrics.Of([1, double.NaN], ["a", "b"]), "Score is NaN", "index 1");
        Refused(() => Metrics.Of([1], ["a"], weights: [-1]), "Weight is -1");
        Refused(() => PointScorer.Fit(Point.Worked).Evaluate([new Point(1, "a", double.NaN)]), "Point.Y is NaN");
        Refused(() => PointScorer.Fit(Point.Worked).Evaluate([new Point(1, "z", 1)]), "'z'", "index 0");
    }
}
