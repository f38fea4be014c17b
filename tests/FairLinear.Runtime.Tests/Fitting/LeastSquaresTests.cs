using MathNet.Numerics.LinearAlgebra;

namespace FairLinear.Tests;

public class LeastSquaresTests
{
    [Law]
    public void Every_group_effect_agrees_with_QR_on_the_rows_with_and_without_an_intercept(Population population)
    {
        Observation[] rows = population.Draw();
        foreach (
            var (effect, intercept) in Enum.GetValues<GroupEffect>().SelectMany(e => new[] { (e, true), (e, false) })
        )
        {
            double[] Design(Observation r) =>
                effect == GroupEffect.Free
                    ? [.. r.X, .. Enumerable.Range(0, population.Groups).Select(s => s == r.S ? 1.0 : 0)]
                    :
                    [
                        .. r.X,
                        .. Enumerable.Repeat<double>(r.S, effect == GroupEffect.Numeric ? 1 : 0),
                        .. Enumerable.Repeat(1.0, intercept ? 1 : 0),
                    ];
            Vector<double> solution = Matrix<double>
                .Build.DenseOfRows(rows.Select(r => Design(r).Select(v => v * Math.Sqrt(r.Weight))))
                .QR()
                .Solve(Vector<double>.Build.DenseOfEnumerable(rows.Select(r => r.Y * Math.Sqrt(r.Weight))));

            Scorer<Observation> scorer = population.Columns.Fit(
                rows,
                1,
                options: new FitOptions().WithGroupEffect(effect).WithIntercept(intercept)
            );
            Near(rows.Select(r => Measure.Dot(Design(r), solution)), scorer.ScoreAll(rows), 1e-8);
            Assert.Equal(intercept, scorer.Model.BaseModel.Intercept != 0);
        }
    }

    [Fact]
    public void A_large_offset_costs_no_digits()
    {
        var rows = Enumerable.Range(0, 4).Select(i => new Point(1.7e12 + (1000 * i), "a", i + 1));
        Digits(0.001, PointScorer.Fit(rows).Model.BaseModel.Slopes[0], 14);
    }

    [Theory]
    [InlineData(GroupEffect.Free)]
    [InlineData(GroupEffect.Numeric)]
    public void Dependent_columns_change_no_score_and_are_named(GroupEffect effect)
    {
        Four[] rows =
        [
            .. new Population(2, 4, 0, 7).DrawFours().Select(r => r with { X2 = r.X1 + 2, X3 = 7, X4 = r.Group }),
        ];
        Point[] alone = [.. rows.Select(r => new Point(r.X1, $"{r.Group}", r.Y))];
        FourScorer scorer = FourScorer.Fit(rows, 0.25, options: new FitOptions { GroupEffect = effect });
        Near(PointScorer.Fit(alone, 0.25).ScoreAll(alone), scorer.ScoreAll(rows));
        Mentions(Assert.Single(scorer.Model.Warnings), ": X2, X3 and X4.");
    }

    [Fact]
    public void A_column_that_varies_by_rounding_alone_is_constant()
    {
        Four[] rows =
        [
            .. new Population(2, 4, 0, 7).DrawFours().Select((r, i) => r with { X3 = i % 2 == 0 ? 0.3 : 0.1 + 0.2 }),
        ];
        Assert.Equal(0, FourScorer.Fit(rows).Model.BaseModel.Slopes[2]);
    }

    [Fact]
    public void A_category_is_no_cause_for_a_warning_even_when_its_last_level_is_rare()
    {
        Applicant[] rows = Applicant.Draw(200_000, unlabelled: 0);
        rows[5] = rows[5] with { Region = "zzz" };
        Assert.Empty(ApplicantScorer.Fit(rows).Model.Warnings);
    }

    [Fact]
    public void A_missing_number_is_its_mean_plus_an_indicator()
    {
        Applicant[] rows = [.. Applicant.Draw(400, unlabelled: 0).OrderBy(a => a.Age is not null)];
        double mean = Measure.Mean(rows.Where(a => a.Age is not null), a => a.Age!.Value, a => a.Weight);
        var common = new Columns<Applicant>()
            .Sensitive("Group", a => a.Group)
            .Weight("W", a => a.Weight)
            .OptionalTarget("Y", a => a.Limit);
        Scorer<Applicant> byHand = common
            .Number("Age", a => a.Age ?? mean)
            .Number("Gap", a => a.Age is null ? 1 : 0)
            .Fit(rows, 0.5);
        Scorer<Applicant> scorer = common.OptionalNumber("Age", a => a.Age + 1.7e12).Fit(rows, 0.5);

        Assert.Equal(["Age", "Age (missing)"], scorer.Model.BaseModel.Columns.Select(c => c.Name));
        Near(byHand.Model.BaseModel.Slopes, scorer.Model.BaseModel.Slopes, 1e-4);
        Near(byHand.ScoreAll(rows), common.OptionalNumber("Age", a => a.Age).Fit(rows, 0.5).ScoreAll(rows));
    }

    [Fact]
    public void A_number_that_was_never_missing_is_scored_as_its_mean()
    {
        Applicant[] rows =
        [
            .. Applicant.Draw(300, unlabelled: 0).Select((a, i) => a with { Rate = i % 2, Weight = 1 }),
        ];
        ApplicantScorer scorer = ApplicantScorer.Fit(rows);
        Near(scorer.Score(rows[0] with { Rate = 0.5f }), scorer.Score(rows[0] with { Rate = null }));
    }

    [Law]
    public void Unlabelled_rows_give_no_slope_to_a_number_that_is_constant_in_the_labelled_ones(Population population)
    {
        Applicant[] rows =
        [
            .. Applicant
                .Draw(250, population.Seed)
                .Select(a => a with { Rate = a.Rate is null || a.Limit is null ? a.Rate : 0 }),
        ];
        Assert.All([GroupEffect.Free, GroupEffect.None], effect =>
        {
            LinearModel model = LinearModel.Fit(
                ApplicantScorer.Reader.Accumulate(rows),
                new() { GroupEffect = effect }
            );
            Assert.Equal(0, model.Slopes.Where((_, j) => model.Columns[j].Name == "Rate").Single());
        });
    }

    [Fact]
    public void An_unseen_level_is_scored_as_the_average_over_the_fitted_levels()
    {
        Applicant[] rows = Applicant.Draw(300, unlabelled: 0);
        ApplicantScorer scorer = ApplicantScorer.Fit([
            .. rows,
            rows[0] with
            {
                Region = "unlabelled only",
                Limit = null,
            },
        ]);
        double average = Measure.Mean(rows, a => scorer.Score(rows[0] with { Region = a.Region }), a => a.Weight);
        Near(
            [average, average],
            [scorer.Score(rows[0] with { Region = "west" }), scorer.Score(rows[0] with { Region = "unlabelled only" })]
        );
    }

    [Fact]
    public void Rows_that_cannot_be_fitted_are_refused_with_the_cause()
    {
        Refused(() => PointScorer.Fit([]), "no rows");
        Refused(() => PointScorer.Fit([new Point(1, "a", null)]), "No row has a value for Y");
        Refused(
            () => PointScorer.Fit([.. Point.Worked, new(1, "c", null), new(2, "c", null)]),
            "'c' has no labelled row"
        );
        Refused(
            () => PointScorer.Fit(Point.Worked, options: new FitOptions { GroupEffect = GroupEffect.Numeric }),
            "'a' is not a number"
        );
    }

    [Fact]
    public void Coefficients_from_elsewhere_need_no_labelled_row()
    {
        GroupStatistics statistics = PointScorer.Reader.Accumulate(Point.Worked.Select(p => p with { Y = null }));
        var model = LinearModel.FromCoefficients(
            statistics,
            [new("x", 1)],
            intercept: 10,
            [new(new GroupKey("a"), 0), new(new GroupKey("b"), 2)]
        );
        Near([9.5, 13, 10.5, 17], new PointScorer(FairModel.From(model, statistics, 0.25)).ScoreAll(Point.Worked));
        Assert.Equal(
            0,
            FairModel.From(LinearModel.FromCoefficients(statistics, [new("X", 1)], 0), statistics).BaseUnfairness.Direct
        );

        Refused(() => LinearModel.FromCoefficients(statistics, [], 0), "no slope for X");
        Refused(() => LinearModel.FromCoefficients(statistics, [new("Z", 1)], 0), "'Z'", "The columns are X");
        Refused(() => LinearModel.FromCoefficients(statistics, [new("X", 1), new("x", 1)], 0), "two slopes for X");
        Refused(() => LinearModel.FromCoefficients(statistics, [new("X", double.NaN)], 0), "X is NaN");
        Refused(
            () => LinearModel.FromCoefficients(statistics, [new("X", 1)], 0, [new(new GroupKey("a"), 0)]),
            "no effect for the group 'b'"
        );
        Refused(
            () =>
                LinearModel.FromCoefficients(
                    statistics,
                    [new("X", 1)],
                    0,
                    [new(new GroupKey("a"), 0), new(new GroupKey("b"), 2)],
                    5
                ),
            "effects differ"
        );
    }
}
