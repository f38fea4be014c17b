namespace FairLinear.Tests;

public class ShapedIntervalTests
{
    private static readonly BorrowerScorer Fitted = BorrowerScorer.Fit(
        Borrower.Draw(1500),
        0.25,
        options: new() { Pairs = 2 }
    );

    [Theory]
    [InlineData(Family.LeastSquares)]
    [InlineData(Family.Poisson)]
    public void First_order_intervals_are_those_of_whole_refits(Family family)
    {
        // Bands have no smoothing, so asking for a pair, of which none is borne out, changes only how the rows are resampled.
        Borrower[] rows = Borrower.Draw(3000, family: family);
        RowSet set = new Columns<Borrower>()
            .OptionalNumber("Income", b => b.Income)
            .AsBands(new(600, 1200, 2400))
            .OptionalNumber("Savings", b => b.Savings)
            .Sensitive("Sex", b => b.Sex)
            .Weight("Weight", b => b.Weight)
            .OptionalTarget("Outcome", b => b.Outcome, family)
            .ToRowSet(rows);
        static double[] Widths(UnfairnessIntervals intervals)
        {
            Estimate[] all =
            [
                intervals.Total,
                intervals.Direct,
                intervals.IndirectMean,
                intervals.Features["Income"],
                intervals.Gaps()[0].Unexplained!,
            ];
            return [.. all.Select(one => Math.Log(one.High!.Value - one.Low!.Value))];
        }

        double[] linear = Widths(UnfairnessIntervals.OfRows(set, new() { Pairs = 1 }));

        Assert.All(Widths(UnfairnessIntervals.OfRows(set)).Zip(linear), pair =>
            Assert.InRange(pair.First - pair.Second, -0.1, 0.1)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_ratios_interval_is_as_wide_as_the_ratio_varies_between_draws(bool lowIsFavorable)
    {
        Columns<Borrower> columns = Borrower.Describe();
        Estimate Ratio(int seed, int resamples)
        {
            Borrower[] rows = Borrower.Draw(1000, seed, groups: 2);
            var refits = UnfairnessIntervals.OfRows(columns.ToRowSet(rows), resamples: resamples);
            ScoreAuditOptions options = new() { LowIsFavorable = lowIsFavorable, Resamples = resamples };
            var groups = ScoreAudit.OfFitted(columns.Fit(rows, 1), rows, refits, options).Tables[0].Groups;
            return groups.Select(group => group.ImpactRatio!).MinBy(ratio => ratio.Value)!;
        }

        double variance = Measure.Variance(
            Enumerable.Range(0, 40).Select(seed => Ratio(seed, 0).Value),
            ratio => ratio,
            _ => 1
        );
        double width = Enumerable
            .Range(0, 4)
            .Select(seed => Ratio(seed, 200))
            .Average(ratio => ratio.High!.Value - ratio.Low!.Value);

        Assert.InRange(width / (2 * 1.96 * Math.Sqrt(variance)), 0.8, 1.3);
    }

    [Fact]
    public void A_fixed_models_intervals_are_the_same_from_rows_as_from_shards()
    {
        Borrower[] rows =
        [
            .. Borrower.Draw(600, seed: 3).Select((row, i) => i % 50 == 0 ? row with { Region = "new" } : row),
        ];
        LinearModel model = Fitted.Model.BaseModel;
        static double[] Ends(UnfairnessIntervals intervals) =>
            [intervals.Total.Low!.Value, intervals.Features["Age × Region"].High!.Value];

        var fromRows = UnfairnessIntervals.OfFixedOnRows(Borrower.Plain().ToRowSet(rows), model, resamples: 50);

        Near(
            Ends(UnfairnessIntervals.OfFixed(Fitted.GetReader().AccumulateShards(rows), model, resamples: 50)),
            Ends(fromRows),
            1e-7
        );
    }
}
