using Microsoft.ML;
using Microsoft.ML.Data;

namespace FairLinear.Tests;

public class GivenScoreTests
{
    private static readonly (double Score, string Group)[] Probabilities = Draw(link => 1 / (1 + Math.Exp(-link)));

    [Theory]
    [InlineData(FairMethod.Gaussian, 0.1)]
    [InlineData(FairMethod.Quantile, 0.01)]
    public void A_boosted_trees_probabilities_become_fair_and_stay_probabilities(FairMethod method, double mostKs)
    {
        var random = new Random(1);
        Customer[] rows = [.. Enumerable.Range(0, 6000).Select(i => Customer.Draw(random, i % 2))];
        var context = new MLContext(seed: 1);
        var trainer = context.BinaryClassification.Trainers.FastTree(numberOfLeaves: 8, numberOfTrees: 30);
        using var tree = context.Model.CreatePredictionEngine<Customer, Prediction>(
            trainer.Fit(context.Data.LoadFromEnumerable(rows))
        );
        double Predict(Customer row) => tree.Predict(row).Probability;

        Scorer<Customer> fair = FairScores.Fit(rows, Predict, row => row.Group, method: method);
        Scorer<Customer> same = FairScores.ScorerFor<Customer, int>(fair.Model.WithEpsilon(1), Predict, row =>
            row.Group
        );

        Assert.InRange(Ks(rows, Predict), 0.3, 1);
        Assert.InRange(Ks(rows, fair.Score), 0, mostKs);
        Assert.All(fair.ScoreAll(rows), score => Assert.InRange(score, 0, 1));
        Digits(rows.Average(Predict), rows.Average(fair.Score), 3);
        Assert.Equal(rows.Select(Predict), same.ScoreAll(rows));
    }

    [Theory]
    [InlineData(Family.LeastSquares)]
    [InlineData(Family.Logistic)]
    [InlineData(Family.Gamma)]
    public void The_share_epsilon_of_the_unfairness_is_kept_on_the_scale_of_the_link(Family family)
    {
        double Link(double score) =>
            family switch
            {
                Family.Logistic => Math.Log(score / (1 - score)),
                Family.Gamma => Math.Log(score),
                _ => score,
            };
        double Unfairness(Func<(double Score, string Group), double> score) =>
            Measure.Unfairness(Probabilities, row => Link(score(row)), row => row.Group, _ => 1);

        var fair = FairScores.Fit(Probabilities, row => row.Score, row => row.Group, 0.3, family: family);

        Digits(0.3 * Unfairness(row => row.Score), Unfairness(fair.Score));
    }

    [Fact]
    public void One_score_outside_0_to_1_makes_them_all_plain_numbers()
    {
        Assert.Equal(Family.Logistic, Fit(Probabilities).Model.Family);
        Assert.Equal(Family.LeastSquares, Fit([.. Probabilities, (1.01, "a")]).Model.Family);
        Assert.Equal(Family.LeastSquares, Fit(Draw(link => 600 + (50 * link))).Model.Family);
    }

    [Fact]
    public void A_score_that_is_no_probability_is_refused_when_fitting_and_when_scoring()
    {
        (double Score, string Group)[] rows = [.. Probabilities, (1.5, "a")];

        RefusedAs(
            NoticeCode.InvalidScore,
            () => FairScores.Fit(rows, row => row.Score, row => row.Group, family: Family.Logistic),
            "score"
        );
        RefusedAs(NoticeCode.InvalidScore, () => Fit(Probabilities).Score((1.5, "a")), "score");
        Assert.False(Fit(Probabilities).TryScore((double.NaN, "a"), out _));
    }

    [Fact]
    public void Decisions_of_0_or_1_are_refused() =>
        RefusedAs(
            NoticeCode.InvalidScore,
            () => Fit([.. Probabilities.Select(row => (Math.Round(row.Score), row.Group))]),
            "score"
        );

    [Fact]
    public void Many_scores_of_exactly_0_or_1_bring_a_warning_and_no_NaN()
    {
        (double Score, string Group)[] rows =
        [
            .. Probabilities.Select((row, i) => i % 10 == 0 ? (i % 20 / 10, "a") : row),
        ];

        var fair = Fit(rows);

        Assert.Contains(fair.Model.Notices, notice => notice.Code == NoticeCode.CertainScores);
        Assert.All(fair.ScoreAll(rows), score => Assert.InRange(score, 0, 1));
    }

    [Fact]
    public void The_other_model_is_asked_once_for_each_row_and_the_adjustment_survives_saving()
    {
        int calls = 0;
        var fair = FairScores.Fit(Probabilities, row => row.Score + (0 * calls++), row => row.Group, 0.5);
        Assert.Equal(Probabilities.Length, calls);

        using var stream = new MemoryStream();
        fair.Model.Save(stream);
        stream.Position = 0;
        var loaded = FairScores.ScorerFor(
            FairModel.Load(stream),
            ((double Score, string Group) row) => row.Score,
            row => row.Group
        );

        Assert.Equal(fair.ScoreAll(Probabilities), loaded.ScoreAll(Probabilities));
    }

    private static Scorer<(double Score, string Group)> Fit((double Score, string Group)[] rows) =>
        FairScores.Fit(rows, row => row.Score, row => row.Group);

    private static (double, string)[] Draw(Func<double, double> score)
    {
        var random = new Random(3);
        return
        [
            .. Enumerable
                .Range(0, 600)
                .Select(i => (score((i % 2) + ((1 + (i % 2)) * random.Gaussian())), i % 2 == 0 ? "a" : "b")),
        ];
    }

    private static double Ks(Customer[] rows, Func<Customer, double> score)
    {
        double gap = 0;
        double largest = 0;
        foreach (var tied in rows.GroupBy(score).OrderBy(tied => tied.Key))
        {
            gap += tied.Sum(row => row.Group == 0 ? 2.0 : -2.0) / rows.Length;
            largest = Math.Max(largest, Math.Abs(gap));
        }

        return largest;
    }

    private sealed class Customer
    {
        [VectorType(3)]
        public float[] Features { get; init; } = [];

        public bool Label { get; init; }

        public int Group { get; init; }

        public static Customer Draw(Random random, int group)
        {
            double[] x = [random.Gaussian() + group, random.Gaussian() + (0.5 * group), random.Gaussian()];
            double link = x[0] + x[1] + (0.5 * x[1] * x[2]) - 1;
            return new()
            {
                Features = [.. x.Select(value => (float)value)],
                Label = random.NextDouble() < 1 / (1 + Math.Exp(-link)),
                Group = group,
            };
        }
    }

    private sealed class Prediction
    {
        public float Probability { get; set; }
    }
}
