using System.Text.Json.Nodes;
using Person = (string Group, double X, double Y);

namespace FairLinear.Tests;

public class SentenceTests
{
    private static readonly AuditOptions Quick = new()
    {
        Scores = new() { Resamples = 100 },
        Charts = false,
    };
    private static readonly Columns<Person> Scores = new Columns<Person>()
        .Number("x", p => p.X)
        .Sensitive("sex", p => p.Group);
    private static readonly Columns<Person> Pay = Scores.Target("pay", p => p.Y);

    /// <summary>F has 3 more years, and 3,000 less pay at equal years. So the means are equal.</summary>
    private static readonly Person[] Masked =
    [
        .. Enumerable.Range(0, 400).Select(i => ("M", i % 20.0, 50_000.0 + (1000 * (i % 20)) + (100 * (i % 7)))),
        .. Enumerable.Range(0, 200).Select(i => ("F", 3.0 + (i % 20), 50_000.0 + (1000 * (i % 20)) + (100 * (i % 7)))),
    ];

    [Theory]
    [InlineData(FairMethod.Gaussian)]
    [InlineData(FairMethod.Blind)]
    [InlineData(FairMethod.BlindGaussian)]
    public void A_hidden_penalty_leads_the_report_whatever_the_method(FairMethod method)
    {
        AuditReport report = AuditReport.OfFit(Pay, Masked, method: method, options: Quick);
        Near(-3000, Assert.Single(report.Gaps).Unexplained!.Value, 1e-3);
        Mentions(report.Sentences[0], "(5.0%) lower", "a gap in outcomes that the features do not explain");
        Assert.DoesNotContain("within sampling noise", report.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Parts_that_cancel_have_no_shares_in_any_form()
    {
        AuditReport report = AuditReport.OfFit(Pay, Masked, options: Quick);
        Mentions(report.ToString(), "offset each other");
        Assert.DoesNotMatch(@"\d{4}(\.\d)?%", report.ToText());
        Assert.DoesNotMatch(@"<td>-?\d{4,}(\.\d)?%", report.ToHtml());
    }

    [Fact]
    public void A_fit_is_not_passed_off_as_the_users_model()
    {
        AuditReport report = AuditReport.OfFit(Pay, Masked, options: Quick);
        Near(Baselines.Unaware(report.Statistics!).Unfairness.Total, report.Unaware!.Unfairness.Total);
        Mentions(report.ToString(), "--score", "The unaware model", "on new ones", "It reads sex to score a person");
        Assert.DoesNotContain("own term", report.ToText(), StringComparison.Ordinal);
        Assert.DoesNotContain(
            "It reads",
            AuditReport.OfFit(Pay, Masked, method: FairMethod.Blind, options: Quick).ToText(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_worst_group_is_named_and_one_ordinary_person_is_not()
    {
        var many = Enumerable.Range(0, 2000).Select(i => ("many", i % 5.0, 0.0));
        var few = Enumerable.Range(0, 100).Select(i => ("few", (i % 5.0) - 1, 0.0));
        string summary = AuditReport.OfScores(Scores, [.. many, .. few, ("one", 0, 0)], Quick).ToString();

        Mentions(summary, "farthest from parity, small groups aside, is 'few' (100 rows), at 0.95");
        Assert.DoesNotContain("'one'", summary, StringComparison.Ordinal);
    }

    [Fact]
    public void A_ratio_that_could_be_noise_does_not_hide_one_that_cannot()
    {
        string summary = AuditReport
            .OfScores(Scores, [.. Hired("a", 200, 1000), .. Hired("b", 120, 1000), .. Hired("c", 3, 30)], Quick)
            .ToString();
        Mentions(summary, "for 'c', which could be noise", "for 'b', which is beyond noise");
    }

    [Fact]
    public void A_small_group_that_is_far_ahead_is_named()
    {
        string summary = AuditReport
            .OfScores(Scores, [.. Hired("f", 40, 200), .. Hired("m", 27, 29)], Quick)
            .ToString();
        Mentions(summary, "'m', which is too small to set the highest rate, is favoured 4.66 times as often as 'f'");
    }

    [Fact]
    public void Two_people_make_a_report_in_every_form()
    {
        AuditReport report = AuditReport.OfScores(Scores, [("a", 1, 0), ("b", 0, 0)], Quick);
        Assert.DoesNotContain("NaN", report.ToText() + report.ToJson(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_feature_that_is_the_group_in_disguise_is_said_to_be()
    {
        var reader = Pay.Category("job", p => p.Group == "F" ? "nurse" : "porter");
        Mentions(
            AuditReport.OfFit(reader, Masked, options: Quick).Sentences[0],
            "job",
            "cannot be told apart from the group"
        );
        Assert.DoesNotContain(
            "told apart",
            AuditReport.OfFit(Pay, Masked, options: Quick).ToString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Pooled_groups_keep_their_own_gaps()
    {
        Person[] rows =
        [
            .. Masked[..400],
            .. Masked[..20].Select(p => ("p", p.X, p.Y + 500)),
            .. Masked[..20].Select(p => ("q", p.X, p.Y - 500)),
        ];
        AuditReport report = AuditReport.OfFit(Pay, rows, fitOptions: new() { PoolGroupsUnder = 30 }, options: Quick);
        Near([500, -500], report.Gaps.Select(gap => gap.Unexplained!.Value), 0.05);
    }

    [Fact]
    public void Errors_are_shown_before_and_after_and_the_good_outcome_is_asked_for()
    {
        Person[] denied = [.. Masked.Select(p => p with { Y = p.X > 12 ? 1 : 0 })];
        AuditReport report = AuditReport.OfFit(Pay, denied, options: Quick);
        JsonNode json = JsonNode.Parse(report.ToJson())!;
        static double FalsePositives(JsonNode scores) =>
            (double)scores["tables"]![0]!["groups"]![0]!["falsePositiveRate"]!;

        Assert.True(FalsePositives(json["scores"]!) > FalsePositives(json["adjusted"]!["scores"]!));
        Mentions(report.ToString(), "is the good outcome", "false positive rates run from");
        Assert.All([report.ToText(), report.ToHtml()], form =>
            Mentions(form, "Errors by sex", "False negatives", "Gaps in pay")
        );
    }

    [Fact]
    public void A_score_on_another_scale_has_no_R2()
    {
        AuditReport report = AuditReport.OfScores(Pay, Masked, Quick);
        JsonNode json = JsonNode.Parse(report.ToJson())!;

        Assert.All([json["scores"]!["r2"], json["scores"]!["rmse"], json["groups"]![0]!["r2"]], Assert.Null);
        Assert.DoesNotContain("R² within", report.ToText(), StringComparison.Ordinal);
    }

    private static IEnumerable<Person> Hired(string group, int hired, int of) =>
        Enumerable.Range(0, of).Select(i => (group, i < hired ? 1.0 : 0, 0.0));
}
