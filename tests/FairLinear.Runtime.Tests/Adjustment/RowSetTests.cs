namespace FairLinear.Tests;

public class RowSetTests
{
    private static readonly Policy[] Policies = Policy.Draw(Family.Poisson, 300);

    [Theory]
    [InlineData(FairMethod.Gaussian)]
    [InlineData(FairMethod.Blind)]
    [InlineData(FairMethod.BlindGaussian)]
    public void Statistics_alone_give_the_model_of_their_rows(FairMethod method)
    {
        RowSet rows = Policy.Describe(Family.LeastSquares).ToRowSet(Policies);
        Assert.Equal(rows.Fit(0.25, method).Fingerprint, RowSet.Of(rows.Statistics).Fit(0.25, method).Fingerprint);
    }

    [Fact]
    public void Statistics_alone_refuse_whatever_needs_another_pass()
    {
        RowSet line = RowSet.Of(Policy.Describe(Family.LeastSquares).Accumulate(Policies));
        RowSet rows = Policy.Describe(Family.Poisson).ToRowSet(Policies);
        RowSet rates = RowSet.Of(rows.Statistics);

        RefusedAs(NoticeCode.RowsNeeded, () => line.Fit(0, FairMethod.Quantile));
        RefusedAs(NoticeCode.RowsNeeded, () => UnfairnessIntervals.OfRows(line));
        RefusedAs(NoticeCode.RowsNeeded, () => rates.Fit(), "Outcome");
        RefusedAs(NoticeCode.RowsNeeded, () => rates.Adjust(rows.FitBase()));
        RefusedAs(NoticeCode.RowsNeeded, () => OutputMetrics.Of(rows.Fit(), rates));
    }

    [Fact]
    public void Known_statistics_must_be_those_of_the_rows()
    {
        var reader = Policy.Describe(Family.Poisson);
        RowSet rows = reader.ToRowSetWith(Policies, reader.Accumulate(Policies));

        Assert.Equal(reader.Fit(Policies).Model.Fingerprint, rows.Fit().Fingerprint);
        RefusedAs(NoticeCode.RowsChanged, () => reader.ToRowSetWith(Policies[..200], rows.Statistics).Fit());
    }
}
