using static FairLinear.Tests.Candidate;

namespace FairLinear.Tests;

public class ErrorRateTests
{
    private static readonly Candidate[] Worked =
    [
        new("a", 0.1, 0),
        new("a", 0.2, 0),
        new("a", 0.4, 1),
        new("a", 0.6, 0),
        new("a", 0.6, 1),
        new("a", 0.9, 1),
        new("a", 0.7, 1),
        new("b", 0.3, 0),
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_high_score_predicts_one_whichever_side_is_favourable(bool low)
    {
        GroupFigures a = Audit(Worked, new() { Cutoff = 0.5, LowIsFavorable = low }).Tables[0].Groups[0];
        var (falsePositives, falseNegatives, precision, auc) = a.Errors!;

        Near(
            [1 / 3.0, 1 / 4.0, 3 / 4.0, 10.5 / 12],
            [falsePositives!.Value, falseNegatives!.Value, precision!.Value, auc!.Value]
        );
        Near(4 / 3.5, a.ActualOverPredicted!.Value);

        // Wilson's interval for 1 of 4.
        Near([0.0456, 0.6994], [falseNegatives.Low!.Value, falseNegatives.High!.Value], 1e-4);
    }

    [Fact]
    public void A_rate_of_no_one_is_undefined()
    {
        ErrorRates b = Audit(Worked, new() { Cutoff = 0.5 }).Tables[0].Groups[1].Errors!;
        Assert.Equal((0, null, null, null), (b.FalsePositiveRate!.Value, b.FalseNegativeRate, b.Precision, b.Auc));
    }

    [Fact]
    public void A_score_on_another_scale_keeps_its_error_rates_and_is_not_compared_with_the_target()
    {
        ScoreAudit audit = Audit(Worked.Select(a => a with { X = 10 * a.X }), new() { Cutoff = 5 });
        GroupFigures a = audit.Tables[0].Groups[0];

        Assert.Equal((false, null), (audit.InTargetUnits, a.ActualOverPredicted));
        Near(10.5 / 12, a.Errors!.Auc!.Value);
        Assert.Contains(audit.Notices, notice => notice.Code == NoticeCode.ScoresOnAnotherScale);
    }

    [Fact]
    public void Other_targets_have_no_error_rates() =>
        Assert.Null(Audit([.. Worked, new("b", 0.5, 2)], new()).Tables[0].Groups[0].Errors);

    [Fact]
    public void Where_scores_run_against_the_target_a_low_one_predicts_it()
    {
        var rows = Enumerable.Range(0, 100).Select(i => new Candidate("a", i, i < 40 ? 1 : 0));
        ScoreAudit audit = Audit(rows, new());
        ErrorRates errors = audit.Tables[0].Groups[0].Errors!;

        Near(
            [1 / 6.0, 0, 0.8, 1],
            [
                errors.FalsePositiveRate!.Value,
                errors.FalseNegativeRate!.Value,
                errors.Precision!.Value,
                errors.Auc!.Value,
            ]
        );
        Assert.Contains(audit.Notices, notice => notice.Code == NoticeCode.ScoresOpposeTarget);
    }

    private static ScoreAudit Audit(IEnumerable<Candidate> rows, ScoreAuditOptions options) =>
        ScoreAudit.OfColumn(Outcomes, rows, options);
}
