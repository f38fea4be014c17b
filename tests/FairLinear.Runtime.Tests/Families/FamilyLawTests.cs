using static FairLinear.Tests.FamilyChecks;

namespace FairLinear.Tests;

/// <summary>The laws of the fit and its link, tried on every family from a generated scorer's output.</summary>
public class FamilyLawTests
{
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
            FairMethod method = MethodOf(population);
            var (model, scores) = Policy.Generated(family, rows, 1, method);
            Near(BaseScores(model.BaseModel, family, rows), scores, 1e-9);
            Near(model.BaseModel.Columns.Select(_ => 0.0), Gradient(model.BaseModel, family, rows), 1e-8);
        });

    [Law]
    public void Weights_equal_repeated_rows(Population population) => ForEachFamily(population, (family, rows) =>
        {
            FairMethod method = MethodOf(population);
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
}
