namespace FairLinear.Tests;

/// <summary>Each law is tried on every family, from a generated scorer's output.</summary>
public class FamilyLawTests
{
    private static readonly Family[] Families = [Family.Logistic, Family.Poisson, Family.Gamma, Family.Tweedie];
    private static readonly FairMethod[] Methods =
    [
        FairMethod.Gaussian,
        FairMethod.Quantile,
        FairMethod.Blind,
        FairMethod.BlindGaussian,
    ];

    [Law]
    public void The_unfairness_of_the_link_is_epsilon_times_the_base_models(Population population) =>
        ForEachFamily(population, (family, rows) =>
        {
            double UnfairnessOf(double[] scores) =>
                Measure.Unfairness(rows.Zip(scores), r => Link(family, r.Second), r => r.First.Sex, r => r.First.Mass);
            var (model, scores) = Policy.Generated(family, rows, population.Epsilon);
            double before = UnfairnessOf(BaseScores(model.BaseModel, family, rows));
            Near(population.Epsilon * before, UnfairnessOf(scores));
            Near([before, population.Epsilon * before], [model.BaseUnfairness.Total, model.Unfairness.Total]);
        });

    [Law]
    public void Epsilon_one_is_the_base_model_at_which_the_deviance_has_no_slope(Population population) =>
        ForEachFamily(population, (family, rows) =>
        {
            FairMethod method = Methods[population.Seed % Methods.Length];
            var (model, scores) = Policy.Generated(family, rows, 1, method);
            Near(BaseScores(model.BaseModel, family, rows), scores, 1e-9);
            Near(model.BaseModel.Columns.Select(_ => 0.0), Gradient(model.BaseModel, family, rows), 1e-8);
        });

    [Law]
    public void Every_method_keeps_the_mean_and_a_loaded_model_does_at_any_epsilon(Population population) =>
        ForEachFamily(population, (family, rows) =>
        {
            using var folder = new TemporaryFolder();
            double MeanOf(double[] scores) => Measure.Mean(rows.Zip(scores), r => r.Second, r => r.First.Mass);
            var (model, scores) = Policy.Generated(
                family,
                rows,
                population.Epsilon,
                Methods[population.Seed % Methods.Length]
            );
            double mean = MeanOf(BaseScores(model.BaseModel, family, rows));
            Digits(mean, MeanOf(scores), model.Method == FairMethod.Quantile ? 6 : 9);

            model.Save(folder["m.json"]);
            FairModel loaded = FairModel.Load(folder["m.json"]);
            Assert.Equal(scores, new Scorer<Policy>(Policy.Describe(family), loaded).ScoreAll(rows));
            Assert.All([1e-5, 0.013, 0.37, 0.99], epsilon =>
                Digits(
                    mean,
                    MeanOf(new Scorer<Policy>(Policy.Describe(family), loaded.WithEpsilon(epsilon)).ScoreAll(rows)),
                    3
                )
            );
        });

    [Law]
    public void The_parts_on_the_output_scale_add_up_to_the_scores_unfairness(Population population) =>
        ForEachFamily(population, (family, rows) =>
        {
            double UnfairnessOf(double[] scores) =>
                Measure.Unfairness(rows.Zip(scores), r => r.Second, r => r.First.Sex, r => r.First.Mass);
            Columns<Policy> columns = Policy.Describe(family);
            var scorer = columns.Fit(
                rows,
                Math.Max(population.Epsilon, 0.01),
                Methods[population.Seed % Methods.Length]
            );
            var output = OutputMetrics.Of(scorer.Model, columns.ToRowSet(rows));
            Digits(
                UnfairnessOf(BaseScores(scorer.Model.BaseModel, family, rows)),
                output.BaseUnfairness.Parts()[1..].Sum()
            );

            // A quantile map has corners inside the bins.
            int digits = scorer.Model.Method == FairMethod.Quantile ? 5 : 8;
            Metrics byRow = scorer.Evaluate(rows);
            Digits(UnfairnessOf(scorer.ScoreAll(rows)), output.Unfairness.Total, digits);
            Digits(byRow.Deviance!.Value, output.Deviance!.Value, digits);
            Digits(byRow.ActualOverPredicted!.Value, output.ActualOverPredicted!.Value, digits);
        });

    [Law]
    public void Weights_equal_repeated_rows(Population population) => ForEachFamily(population, (family, rows) =>
        {
            FairMethod method = Methods[population.Seed % Methods.Length];
            Policy[] repeated =
            [
                .. rows.SelectMany(row => Enumerable.Repeat(row with { Weight = 1 }, (int)row.Weight)),
            ];
            FairModel ofRepeated = Policy.Generated(family, repeated, population.Epsilon, method).Model;
            Near(
                Policy.Generated(family, rows, population.Epsilon, method).Scores,
                new Scorer<Policy>(Policy.Describe(family), ofRepeated).ScoreAll(rows),
                1e-7
            );
        });

    [Theory]
    [MemberData(nameof(Policy.Families), MemberType = typeof(Policy))]
    public void A_penalty_is_on_the_deviance_where_least_squares_has_its_sum_of_squares(Family family)
    {
        Policy[] rows = Policy.Draw(family, 600);
        RowSet set = Policy.Describe(family).ToRowSet(rows);
        double weight = rows.Where(row => row.Outcome is not null).Sum(row => row.Mass);

        LinearModel ridge = set.FitBase(new() { Penalty = Penalty.Ridge(40) });
        Near(ridge.Slopes.Select(slope => 40 * slope / weight), Gradient(ridge, family, rows), 1e-8);

        double alpha = family == Family.Tweedie ? 1 : 0.02;
        LinearModel lasso = set.FitBase(new() { Penalty = Penalty.Lasso(alpha), PoolGroupsUnder = 1 });
        Assert.Contains(0, lasso.Slopes);
        Assert.Contains(lasso.Slopes, slope => slope != 0);
        foreach (var (slope, gradient) in lasso.Slopes.Zip(Gradient(lasso, family, rows)))
            Near(slope == 0 ? Math.Clamp(gradient, -alpha, alpha) : Math.Sign(slope) * alpha, gradient, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Policy.Families), MemberType = typeof(Policy))]
    public void Pools_and_models_without_an_intercept_are_at_their_best_too(Family family)
    {
        Policy[] rows =
        [
            .. Policy.Draw(family, 900).Select((row, i) => i < 40 ? row with { Sex = $"small {i % 2}" } : row),
        ];
        RowSet set = Policy.Describe(family).ToRowSet(rows);
        FitOptions[] all =
        [
            new() { PoolGroupsUnder = 30 },
            new() { Intercept = false, GroupEffect = GroupEffect.None },
        ];
        Assert.All(all, options =>
        {
            FairModel model = set.Fit(0.25, options: options);
            Near(model.BaseModel.Columns.Select(_ => 0.0), Gradient(model.BaseModel, family, rows), 1e-8);
            Near(0.25 * model.BaseUnfairness.Total, OutputMetrics.Of(model, set).LinkUnfairness.Total);
        });
    }

    [Fact]
    public void A_large_array_on_threads_gives_the_model_of_a_sequence_in_memory_that_does_not_grow()
    {
        Lapse[] rows = [.. Policy.Draw(Family.Logistic, 140_000).Select(row => new Lapse(row))];
        Near(
            LapseScorer.Fit(rows, 0.25).ScoreAll(rows[..50]),
            LapseScorer.Fit(rows.Select(row => row), 0.25).ScoreAll(rows[..50]),
            1e-9
        );

        long Allocated(int count)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            LapseScorer.Reader.ToRowSet(rows.Take(count)).FitBase();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        long ofFew = Allocated(14_000);
        Assert.InRange(Allocated(140_000), 1, 1.5 * ofFew);
    }

    [Fact]
    public void A_scorecard_from_elsewhere_needs_no_labelled_row()
    {
        Policy[] rows = [.. Policy.Draw(Family.Logistic, 500).Select(row => row with { Outcome = null })];
        RowSet set = Policy.Describe(Family.Logistic).ToRowSet(rows);
        var scorecard = LinearModel.FromCoefficients(
            set.Statistics,
            [new("Age", 0.1), new("Mileage", -0.5), new("Zone=zone 1", 1)],
            -5
        );
        double[] before = BaseScores(scorecard, Family.Logistic, rows);

        Assert.All(Methods, method =>
        {
            double[] Scores(double epsilon) =>
                new Scorer<Policy>(Policy.Describe(Family.Logistic), set.Adjust(scorecard, epsilon, method)).ScoreAll(
                    rows
                );
            Near(before, Scores(1), 1e-9);
            Digits(
                Measure.Dot(before, rows.Select(row => row.Mass)),
                Measure.Dot(Scores(0), rows.Select(row => row.Mass))
            );
        });
        Near(0, set.Adjust(scorecard).Unfairness.Total);
    }

    [Fact]
    public void A_score_is_the_systems_exp_to_two_units_in_the_last_place_and_keeps_the_order()
    {
        var columns = new Columns<double>()
            .Number("x", x => x)
            .Sensitive("s", _ => "a")
            .Target("y", _ => 1, Family.Poisson);
        GroupStatistics statistics = columns.Accumulate([0, 1]);
        var scorer = new Scorer<double>(
            columns,
            Baselines.Unadjusted(LinearModel.FromCoefficients(statistics, [new("x", 1)], 0), statistics)
        );
        var random = new Random(0);
        double[] links =
        [
            .. Enumerable.Range(0, 100_000).Select(i => (random.NextDouble() - 0.5) * (i % 2 == 0 ? 1416 : 3)).Order(),
        ];
        double[] scores = scorer.ScoreAll(links);
        Assert.InRange(
            links
                .Zip(scores, (x, score) =>
                    Math.Abs(BitConverter.DoubleToInt64Bits(Math.Exp(x)) - BitConverter.DoubleToInt64Bits(score))
                )
                .Max(),
            0,
            2
        );
        Assert.Equal(scores.Order(), scores);
    }

    [Fact]
    public void An_explanation_adds_up_to_the_link_and_scoring_allocates_nothing()
    {
        Frequency[] rows = [.. Policy.Draw(Family.Poisson, 400).Select(row => new Frequency(row))];
        Assert.All(Methods, method =>
        {
            FrequencyScorer scorer = FrequencyScorer.Fit(rows, 0.2, method);
            Explanation parts = scorer.Explain(rows[3]);
            Near(Math.Log(scorer.Score(rows[3])), parts.Link);
            Near(
                parts.Link,
                parts.Average + parts.Members.Sum(member => member.Value) + parts.GroupEffect + parts.Adjustment
            );
            Assert.Equal(0, AllocatedBy(() => scorer.Score(rows[3])));
        });
    }

    [Fact]
    public void An_exposure_is_a_target_for_each_unit_and_a_weight_for_least_squares_too()
    {
        Policy[] rows = Policy.Draw(Family.Gamma, 300);
        Policy[] divided =
        [
            .. rows.Select(row => row with { Weight = row.Mass, Years = 1, Outcome = row.Outcome / row.Years }),
        ];
        Columns<Policy> columns = Policy.Describe(Family.LeastSquares);
        Near(columns.Fit(divided).ScoreAll(rows), columns.Fit(rows).ScoreAll(rows));
    }

    private static void ForEachFamily(Population population, Action<Family, Policy[]> check) =>
        Assert.All(Families, family =>
            check(family, Policy.Draw(family, 100 * population.Groups, population.Seed, population.Groups))
        );

    private static double Link(Family family, double score) =>
        Math.Log(family == Family.Logistic ? score / (1 - score) : score);

    private static double Column(ModelColumn column, Policy row) =>
        (column.Feature, column.Kind) switch
        {
            ("Age", _) => row.Age,
            ("Mileage", ColumnKind.Value) => row.Mileage ?? column.Mean,
            ("Mileage", _) => row.Mileage is null ? 1 : 0,
            _ => row.Zone == column.Level ? 1 : 0,
        };

    private static double[] BaseScores(LinearModel model, Family family, Policy[] rows)
    {
        var links = rows.Select(row =>
            Measure.Dot(model.Slopes, model.Columns.Select(c => Column(c, row)))
            + model.Intercept
            + model.EffectOf(new(row.Sex))
        );
        return [.. links.Select(link => family == Family.Logistic ? 1 / (1 + Math.Exp(-link)) : Math.Exp(link))];
    }

    /// <summary>How fast half the mean deviance falls with each slope.</summary>
    private static IEnumerable<double> Gradient(LinearModel model, Family family, Policy[] rows)
    {
        double power = family switch
        {
            Family.Gamma => 2,
            Family.Tweedie => 1.5,
            _ => 1,
        };
        var labelled = rows.Zip(BaseScores(model, family, rows), (row, score) => (Row: row, Score: score))
            .Where(r => r.Row.Outcome is not null)
            .ToList();
        return model.Columns.Select(column =>
            Measure.Mean(
                labelled,
                r =>
                    ((r.Row.Outcome!.Value / r.Row.Years) - r.Score)
                    * Math.Pow(r.Score, 1 - power)
                    * Column(column, r.Row),
                r => r.Row.Mass
            )
        );
    }
}
