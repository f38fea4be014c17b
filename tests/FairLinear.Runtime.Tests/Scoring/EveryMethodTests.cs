namespace FairLinear.Tests;

public class EveryMethodTests
{
    private static readonly Applicant[] Rows = Applicant.Draw(1500);

    public static TheoryData<FairMethod> Methods =>
        [FairMethod.Gaussian, FairMethod.Quantile, FairMethod.Blind, FairMethod.BlindGaussian];

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_loaded_model_has_the_same_bits_at_any_epsilon_on_either_route(FairMethod method)
    {
        using var folder = new TemporaryFolder();
        FairModel model = ApplicantScorer.Fit(Rows, 0.3, method).Model;
        model.Save(folder["m.json"]);
        FairModel loaded = FairModel.Load(folder["m.json"]);
        Assert.Equal((method, 0.3, model.Unfairness), (loaded.Method, loaded.Epsilon, loaded.Unfairness));
        Assert.Equal(
            ApplicantScorer.Fit(Rows, 0.7, method).ScoreAll(Rows),
            new Scorer<Applicant>(Applicant.Described, loaded.WithEpsilon(0.7)).ScoreAll(Rows)
        );
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Scoring_allocates_nothing(FairMethod method)
    {
        ApplicantScorer scorer = ApplicantScorer.Fit(Rows, 0.3, method);
        var scores = new double[Rows.Length];
        Assert.Equal(0, AllocatedBy(() => scorer.Score(Rows, scores)));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void An_explanations_parts_add_up_and_each_members_share_is_its_effect_on_the_score(FairMethod method)
    {
        Applicant[] rows = Applicant.Draw(300, unlabelled: 0);
        ApplicantScorer scorer = ApplicantScorer.Fit(rows, 0.3, method),
            linear = scorer.Model.ReadsGroup ? new(scorer.Model.WithEpsilon(1)) : scorer;
        Assert.All(rows[..25], row =>
        {
            Explanation parts = scorer.Explain(row);
            double Share(string name) => parts.Members.Single(m => m.Name == name).Value;
            double Without(Func<Applicant, Applicant> borrowed) =>
                linear.Score(row) - Measure.Mean(rows, other => linear.Score(borrowed(other)), r => r.Weight);

            Near(
                scorer.Score(row),
                parts.Average + parts.Members.Sum(m => m.Value) + parts.GroupEffect + parts.Adjustment
            );
            Near(scorer.Score(row) - linear.Score(row), parts.Adjustment);
            Near(
                [
                    Without(o => row with { Income = o.Income }),
                    Without(o => row with { Age = o.Age }),
                    Without(o => row with { Region = o.Region }),
                ],
                [Share("Income"), Share("Age"), Share("Region")]
            );
        });
    }
}
