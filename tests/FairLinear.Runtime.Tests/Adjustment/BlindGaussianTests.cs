using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;

namespace FairLinear.Tests;

public class BlindGaussianTests
{
    private const FairMethod Method = FairMethod.BlindGaussian;

    [DataFact(PublicData.Crime)]
    public void Crime_matches_the_reference()
    {
        CommunityScorer scorer = CommunityScorer.Fit(RealRows.C, 0.25, Method);
        Digits(0.22264802, scorer.Score(RealRows.C[0]), 7);
        Digits(0.162722856, scorer.Evaluate(RealRows.C).Rmse!.Value, 7);

        Metrics atParity = new CommunityScorer(scorer.Model.WithEpsilon(0)).Evaluate(RealRows.C);
        Assert.InRange(atParity.Rmse!.Value, 0.2096647965, 0.210685875);
        Assert.InRange(atParity.Unfairness.Total, 0, 1e-18);
    }

    [Law]
    public void A_generated_scorer_leaves_epsilon_of_the_unfairness_whatever_group_a_row_claims(Population population)
    {
        Four[] rows = population.DrawFours();
        FourScorer fair = FourScorer.Fit(rows, population.Epsilon, Method);
        FourScorer unaware = FourScorer.Fit(rows, 1, options: new() { GroupEffect = GroupEffect.None });

        double before = Measure.Unfairness(rows, unaware.Score, row => row.Group, _ => 1);
        double after = Measure.Unfairness(rows, fair.Score, row => row.Group, _ => 1);
        Near(population.Epsilon, after / before, 1e-9);
        Assert.Equal(fair.ScoreAll(rows), fair.ScoreAll(rows.Select(row => row with { Group = row.Group + 1 })));
    }

    [Law]
    public void What_the_model_says_of_each_group_is_what_its_scores_show(Population population)
    {
        Observation[] rows = population.Draw();
        Scorer<Observation> scorer = population.Columns.Fit(rows, population.Epsilon, Method);
        Metrics measured = scorer.Evaluate(rows);
        Near(measured.Groups.Select(group => group.Mean), scorer.Model.Groups.Select(group => group.Mean), 1e-9);
        Near(measured.Groups.Select(g => g.Deviation), scorer.Model.Groups.Select(g => g.Deviation), 1e-8);
        Near(population.Epsilon, measured.Unfairness.Total / scorer.Model.BaseUnfairness.Total, 1e-9);
        Assert.DoesNotContain(scorer.Model.Notices, notice => notice.Code == NoticeCode.MoreThanEpsilon);
    }

    [Theory]
    [InlineData(2, 5, 0.37)]
    [InlineData(3, 12, 0.013)]
    [InlineData(6, 20, 0.81)]
    [InlineData(7, 2, 0.2)]
    public void No_move_lowers_the_error_without_raising_the_unfairness(int groups, int features, double epsilon)
    {
        var population = new Population(groups, features, epsilon, Seed: 3);
        Observation[] rows = population.Draw();
        double[] beta = [.. population.Columns.Fit(rows, epsilon, Method).Model.Groups[0].Slopes];

        double Error(double[] slopes) => Measure.Variance(rows, r => r.Y - Measure.Dot(slopes, r.X), r => r.Weight);
        double Unfairness(double[] slopes) =>
            Measure.Unfairness(rows, r => Measure.Dot(slopes, r.X), r => r.S, r => r.Weight);
        Vector<double> Uphill(Func<double[], double> figure)
        {
            double Moved(int j, double step) => figure([.. beta.Select((slope, k) => k == j ? slope + step : slope)]);
            return Vector<double>.Build.Dense(features, j => Moved(j, 1e-5) - Moved(j, -1e-5)).Normalize(2);
        }

        Near(-Uphill(Unfairness), Uphill(Error), 1e-5);
    }

    [Fact]
    public void Where_equal_means_raise_the_unfairness_blind_warns_and_this_method_lowers_it()
    {
        // X1 alone differs in mean. Without it, more weight falls on X2, whose spread differs.
        var random = new Random(4);
        Four Draw(int i)
        {
            int s = i % 2;
            double x2 = (1 + s) * random.Gaussian();
            double x1 = (0.3 * s) - (s * x2 / 2) + (0.3 * random.Gaussian());
            return new(x1, x2, random.Gaussian(), random.Gaussian(), s, x1 + x2);
        }

        Four[] rows = [.. Enumerable.Range(0, 4000).Select(Draw)];
        FairModel blind = FourScorer.Fit(rows, 0, FairMethod.Blind).Model;
        FairLinearNotice warning = Assert.Single(blind.Notices, n => n.Code == NoticeCode.MoreThanEpsilon);
        Assert.True(warning.Value > 2);
        Near(blind.Unfairness.Total / blind.BaseUnfairness.Total, warning.Value);
        Mentions(warning.Message, "raises the unaware model's unfairness", "BlindGaussian");
        Assert.Empty(blind.WithEpsilon(1).Notices);

        FairModel model = FourScorer.Fit(rows, 0.25, Method).Model;
        Near(0.25 * blind.BaseUnfairness.Total, model.Unfairness.Total);
        Assert.Empty(model.Notices);
    }

    [Fact]
    public void With_one_feature_it_says_that_it_only_shrinks_the_scores_and_ends_in_a_constant()
    {
        PointScorer shrunk = PointScorer.Fit(Point.Worked, 0.25, Method);
        Near(0.5, shrunk.Model.Notices.Single(notice => notice.Code == NoticeCode.ShrunkScores).Value);

        var constant = new PointScorer(shrunk.Model.WithEpsilon(0));
        Assert.Equal([2.5, 2.5, 2.5, 2.5], constant.ScoreAll(Point.Worked));
        Mentions(constant.Model.Warnings[^1], "nothing but a constant");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.7e9)]
    public void Identical_groups_cost_nothing(double offset)
    {
        double[] values = [0.125, 0.25, 0.875];
        Point[] rows = [.. values.Concat(values.Reverse()).Select((x, i) => new Point(offset + x, $"{i / 3}", 2 * x))];
        Near(rows.Select(row => row.Y!.Value), PointScorer.Fit(rows, 0, Method).ScoreAll(rows), 1e-5);
    }

    [Fact]
    public void A_constant_target_gives_a_constant()
    {
        Point[] rows = [.. Point.Worked.Select(row => row with { Y = 3 })];
        Assert.Equal([3, 3, 3, 3], PointScorer.Fit(rows, 0.5, Method).ScoreAll(rows));
    }

    [Law]
    public void A_base_model_with_group_effects_gives_the_model_of_the_unaware_fit(Population population)
    {
        Four[] rows = population.DrawFours();
        GroupStatistics statistics = FourScorer.Reader.Accumulate(rows);
        FairModel fitted = FairModel.Fit(statistics, population.Epsilon, Method);
        FairModel adjusted = FairModel.From(LinearModel.Fit(statistics), statistics, population.Epsilon, Method);
        Near(fitted.BaseUnfairness.Parts(), adjusted.BaseUnfairness.Parts(), 1e-8);
        Near(new FourScorer(fitted).ScoreAll(rows), new FourScorer(adjusted).ScoreAll(rows), 1e-6);
    }

    [Theory]
    [InlineData(FairMethod.Blind)]
    [InlineData(Method)]
    public void An_unaware_ridge_model_gives_what_fit_does(FairMethod method)
    {
        GroupStatistics statistics = FourScorer.Reader.Accumulate(new Population(2, 4, 0, 8).DrawFours());
        var ridge = new FitOptions { Penalty = Penalty.Ridge(300) };
        LinearModel unaware = LinearModel.Fit(statistics, ridge.WithGroupEffect(GroupEffect.None));
        FairModel fitted = FairModel.Fit(statistics, 0.3, method, ridge);
        FairModel adjusted = FairModel.From(unaware, statistics, 0.3, method);
        Assert.Equal((fitted.Fingerprint, fitted.BaseUnfairness), (adjusted.Fingerprint, adjusted.BaseUnfairness));
    }

    [Fact]
    public void Its_file_has_only_the_scores_of_a_group_and_nothing_of_one_in_a_pool()
    {
        Four[] rows = [.. new Population(2, 4, 0, 8).DrawFours(), new(1, 2, 3, 4, 7, 0), new(4, 3, 2, 1, 8, 0)];
        FourScorer scorer = FourScorer.Fit(rows, 0.5, Method, new() { PoolGroupsUnder = 10 });
        using var file = new MemoryStream();
        scorer.Model.Save(file);

        JsonNode saved = JsonNode.Parse(file.ToArray())!;
        JsonArray groups = saved["groups"]!.AsArray();
        Assert.Equal((2, 3), ((int)saved["version"]!, groups.Count));
        Assert.Equal(["gaps", "deviations"], groups[2]!["path"]!.AsObject().Select(member => member.Key));
        Near(
            scorer.Model.WithEpsilon(1).Groups[2].Deviation,
            (double)groups[2]!["path"]!["deviations"]!.AsArray()[^1]!
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_group_of_very_few_rows_keeps_the_theorem(int few)
    {
        Four[] all = new Population(3, 4, 0, few).DrawFours();
        Four[] rows = [.. all.Where(row => row.Group < 2), .. all.Where(row => row.Group == 2).Take(few)];
        FairModel model = FourScorer.Fit(rows, 0, Method).Model;
        Assert.All([0, 1e-4, 0.1, 0.7], epsilon =>
        {
            var scorer = new FourScorer(model.WithEpsilon(epsilon));
            double measured = Measure.Unfairness(rows, scorer.Score, row => row.Group, _ => 1);
            Near(epsilon, measured / model.BaseUnfairness.Total, 1e-8);
        });
    }
}
