using static FairLinear.Tests.FamilyChecks;

namespace FairLinear.Tests;

/// <summary>The laws of the probabilities, counts and costs themselves, tried on every family.</summary>
public class FamilyOutputLawTests
{
    [Law]
    public void Every_method_keeps_the_mean_and_a_loaded_model_does_at_any_epsilon(Population population) =>
        ForEachFamily(population, (family, rows) =>
        {
            using var folder = new TemporaryFolder();
            double MeanOf(double[] scores) => Measure.Mean(rows.Zip(scores), r => r.Second, r => r.First.Mass);
            var (model, scores) = Policy.Generated(family, rows, population.Epsilon, MethodOf(population));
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
            var scorer = columns.Fit(rows, Math.Max(population.Epsilon, 0.01), MethodOf(population));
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
}
