namespace FairLinear.Tests;

public class AttributionTests
{
    private static Attribution Of<T>(RecordReader<T> reader, IEnumerable<T> rows)
    {
        GroupStatistics statistics = reader.Accumulate(rows);
        return Attribution.Of(LinearModel.Fit(statistics), statistics);
    }

    [DataFact(PublicData.Law)]
    public void Laws_contributions_match_the_reference()
    {
        var features = Of(LawBScorer.Reader, RealRows.B).Features;
        Assert.Equal(["Lsat", "FamInc"], features.Select(f => f.Name));
        Digits(0.004295602327, features[0].Total);
        Digits(-0.0006291396936, features[1].Total);
    }

    [DataFact(PublicData.Crime)]
    public void Crimes_contributions_match_the_reference_and_the_papers_terms_cover_about_half()
    {
        Attribution attribution = Of(CommunityScorer.Reader, RealRows.C);
        var totals = attribution.Features.ToDictionary(f => f.Name, f => f.Total);
        Digits(0.007617404898, totals["RacePctWhite"]);
        Digits(0.00240165977, totals["PctWInvInc"]);
        Digits(0.001393771255, totals["PctWPubAsst"]);
        Near(0.45, attribution.Approximation.UnexplainedShare, 0.02);
    }

    [Law]
    public void Contributions_sum_to_each_part_and_so_to_the_total_less_the_direct_part(Population population)
    {
        foreach (
            Attribution attribution in new[]
            {
                Of(population.Columns, population.Draw()),
                Of(ApplicantScorer.Reader, Applicant.Draw(200, population.Seed)),
            }
        )
        {
            var (parts, features) = (attribution.Unfairness, attribution.Features);
            Near(
                [parts.IndirectMean, parts.Interaction, parts.Structural],
                [features.Sum(f => f.IndirectMean), features.Sum(f => f.Interaction), features.Sum(f => f.Structural)]
            );
            Near(parts.Total - parts.Direct, features.Sum(f => f.Total));
        }
    }

    [Fact]
    public void A_member_with_several_columns_is_reported_once() =>
        Assert.Equal(
            ["Income", "Age", "Owner", "Debt", "Rate", "Region", "Band"],
            Of(ApplicantScorer.Reader, Applicant.Draw(200)).Features.Select(f => f.Name)
        );

    [Law]
    public void The_approximation_has_the_papers_terms(Population population)
    {
        GroupStatistics statistics = FourScorer.Reader.Accumulate(population.DrawFours());
        FairModel model = FairModel.From(LinearModel.Fit(statistics), statistics);
        PaperApproximation approximation = Attribution.Of(model.BaseModel, statistics).Approximation;
        var (b, v) = (model.BaseModel.Slopes, model.Groups.Sum(g => g.Share * g.BaseDeviation * g.BaseDeviation));
        double Cov(Func<GroupMoments, double> x, Func<GroupMoments, double> y) =>
            Measure.Covariance(statistics.Groups, x, y, g => g.Weight);
        double Diagonal(GroupMoments g) => Enumerable.Range(0, 4).Sum(j => b[j] * b[j] * g.Covariance(j, j));

        double own =
            (b[1] * b[1] * Cov(g => g.Mean(1), g => g.Mean(1)))
            + (2 * b[1] * Cov(g => model.BaseModel.EffectOf(g.Key), g => g.Mean(1)))
            + (Math.Pow(b[1], 4) * Cov(g => g.Covariance(1, 1), g => g.Covariance(1, 1)) / (4 * v));
        double pair =
            (2 * b[0] * b[2] * Cov(g => g.Mean(0), g => g.Mean(2)))
            + (Math.Pow(b[0] * b[2], 2) * Cov(g => g.Covariance(0, 0), g => g.Covariance(2, 2)) / (2 * v));
        double linearised =
            Measure.Variance(model.Groups, g => g.BaseDeviation * g.BaseDeviation, g => g.Share) / (4 * v);

        Near(own, approximation.Features[1].Total);
        Near(pair, approximation.Pairs.Single(p => p is { First: "X1", Second: "X3" }).Total);
        Near(linearised - (Cov(Diagonal, Diagonal) / (4 * v)), approximation.CovarianceDisparity);
        Near(model.BaseUnfairness.Structural - linearised, approximation.LinearizationError);
    }

    [Law]
    public void For_one_feature_the_approximation_converges_as_the_variances_draw_together(Population population)
    {
        double RelativeError(double gap)
        {
            var random = new Random(population.Seed);
            Attribution attribution = Of(
                PointScorer.Reader,
                Enumerable
                    .Range(0, population.Groups)
                    .SelectMany(s =>
                    {
                        double mean = random.Gaussian(),
                            deviation = 1 + (gap * (s + random.NextDouble()) / population.Groups);
                        return new[] { mean - deviation, mean + deviation }.Select(x => new Point(
                            x,
                            $"{s}",
                            (3 * x) + s
                        ));
                    })
            );
            return Math.Abs(
                (attribution.Approximation.Features[0].Structural / attribution.Features[0].Structural) - 1
            );
        }

        Assert.All([0.1, 0.01, 0.001], gap => Assert.InRange(RelativeError(gap), 0, gap));
        Assert.True(RelativeError(0.001) < RelativeError(1));
    }

    [Fact]
    public void Coefficient_shifts_show_each_groups_slope_and_intercept()
    {
        var shifts = CoefficientShifts.Of(PointScorer.Fit(Point.Worked).Model);
        Near(
            [1, 2.5, 0, 2.5, 1, 0.625, 2, 0.625],
            shifts.SelectMany(g =>
                new[] { g.Slopes[0].Before, g.Slopes[0].After, g.Intercept.Before, g.Intercept.After }
            )
        );
        Near(-0.375, shifts[1].Slopes.Single(s => s.Name == "X").Change);
    }

    [Law]
    public void The_unexplained_share_is_what_the_features_own_terms_leave_out(Population population)
    {
        Attribution attribution = Of(FourScorer.Reader, population.DrawFours());
        double indirect = attribution.Unfairness.Total - attribution.Unfairness.Direct;
        Near(
            indirect - attribution.Approximation.Features.Sum(f => f.Total),
            attribution.Approximation.UnexplainedShare * indirect
        );
    }

    [Fact]
    public void Scores_that_never_vary_have_contributions_of_zero()
    {
        Attribution attribution = Of(
            PointScorer.Reader,
            Point.Worked.Select(p => p with { Y = p.Group == "a" ? 0 : 2 })
        );
        Assert.Equal(new FeatureContribution("X", 0, 0, 0), Assert.Single(attribution.Features));
        Assert.Equal(new FeatureContribution("X", 0, 0, 0), Assert.Single(attribution.Approximation.Features));
        Assert.Null(attribution.Approximation.UnexplainedShare);
    }

    [Fact]
    public void A_category_is_approximated_as_the_one_number_that_it_adds_to_the_score()
    {
        Applicant[] rows = [.. Applicant.Draw(300, unlabelled: 0).Select(a => a with { Weight = 1 })];
        var byRegion = new Columns<Applicant>()
            .Category("Region", a => a.Region)
            .Sensitive("Group", a => a.Group)
            .OptionalTarget("Limit", a => a.Limit);
        Scorer<Applicant> scorer = byRegion.Fit(rows, 1);
        FeatureContribution category = Of(byRegion, rows).Approximation.Features[0];
        FeatureContribution number = Of(
            PointScorer.Reader,
            rows.Select(a => new Point(scorer.Score(a with { Group = "group 0" }), a.Group, a.Limit))
        ).Approximation.Features[0];
        Digits(number.Structural, category.Structural);
        Digits(number.Total, category.Total);
    }
}
