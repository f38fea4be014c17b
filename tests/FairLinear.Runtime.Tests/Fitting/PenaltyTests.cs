namespace FairLinear.Tests;

public class PenaltyTests
{
    [DataFact(PublicData.Crime)]
    public void Ridge_matches_scikit_learn() =>
        PublicDataTests.Match<CommunityScorer, Community>(
            RealRows.C,
            r => r.ViolentCrimesPerPop,
            [
                0.01243566448,
                0.0005833034658,
                0.00722775041,
                0.004106566383,
                0.0005180442259,
                0.2910789718,
                0.2335539011,
                0.1760288304,
                0.1866489606,
                0.1454252217,
            ],
            new FitOptions { Penalty = Penalty.Ridge(10) }
        );

    [DataFact(PublicData.Crime)]
    public void The_lasso_matches_scikit_learn()
    {
        FairModel model = PublicDataTests.Match<CommunityScorer, Community>(
            RealRows.C,
            r => r.ViolentCrimesPerPop,
            [
                0.01252985768,
                0.0004201647557,
                0.007862356987,
                0.003635098515,
                0.0006122374244,
                0.2788548748,
                0.2220144985,
                0.1651741222,
                0.187608343,
                0.1466315517,
            ],
            new FitOptions().WithPenalty(Penalty.Lasso(0.001)),
            digits: 6
        );
        Assert.Equal(12, model.BaseModel.Slopes.Count(slope => slope != 0));
        Assert.Equal([NoticeCode.ScoresOutOfRange], model.Notices.Select(notice => notice.Code));
    }

    [Law]
    public void The_slopes_meet_the_optimality_conditions_on_the_rows(Population population)
    {
        Observation[] rows = population.Draw();
        foreach (var (lasso, standardize) in new[] { (false, false), (false, true), (true, false), (true, true) })
        {
            double alpha = lasso ? 0.5 : 200;
            Scorer<Observation> scorer = population.Columns.Fit(
                rows,
                1,
                options: new()
                {
                    Penalty = lasso ? Penalty.Lasso(alpha, standardize) : Penalty.Ridge(alpha, standardize),
                }
            );
            double[] residuals = [.. rows.Select(r => r.Weight * (r.Y - scorer.Score(r)))];
            foreach (var (j, slope) in scorer.Model.BaseModel.Slopes.Index())
            {
                double scale = standardize ? Math.Sqrt(Measure.Variance(rows, r => r.X[j], r => r.Weight)) : 1,
                    gradient = Measure.Dot(residuals, rows.Select(r => r.X[j]));
                double bound = alpha * scale * rows.Sum(r => r.Weight);
                Near(
                    !lasso ? alpha * scale * scale * slope
                        : slope == 0 ? Math.Clamp(gradient, -bound, bound)
                        : Math.Sign(slope) * bound,
                    gradient,
                    1e-6
                );
            }
        }
    }

    [Fact]
    public void A_lasso_that_does_not_converge_says_so()
    {
        Four[] rows =
        [
            .. new Population(2, 4, 0, 3).DrawFours().Select(r => r with { X2 = r.X1 + (1e-4 * r.X2), Y = r.X2 }),
        ];
        Assert.Contains(FourScorer.Fit(rows, options: new() { Penalty = Penalty.Lasso(1e-12) }).Model.Warnings, w =>
            w.Contains("did not converge", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_penalty_must_be_finite_and_not_negative(double alpha) =>
        Assert.Equal("alpha", Assert.Throws<ArgumentOutOfRangeException>(() => Penalty.Ridge(alpha)).ParamName);
}
