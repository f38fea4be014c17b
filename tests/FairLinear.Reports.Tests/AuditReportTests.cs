using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FairLinear.Tests;

public class AuditReportTests
{
    private static readonly AuditOptions Quick = new() { Scores = new() { Resamples = 50 } };

    private static readonly Columns<Worker> YearsAsScores = new Columns<Worker>()
        .Number("years", w => w.Years)
        .Sensitive("sex", w => w.Sex);

    [Theory]
    [InlineData(FairMethod.Gaussian)]
    [InlineData(FairMethod.Quantile)]
    [InlineData(FairMethod.Blind)]
    [InlineData(FairMethod.BlindGaussian)]
    public void The_audit_of_a_fit_has_the_figures_of_the_scorer_that_the_same_rows_give(FairMethod method)
    {
        AuditReport report = AuditReport.OfFit(WorkerScorer.Reader, Worker.All, 0.25, method, options: Quick);
        WorkerScorer scorer = WorkerScorer.Fit(Worker.WithGroups, 0.25, method);
        Metrics measured = scorer.Evaluate(Worker.WithGroups);

        Assert.Equal((2388, 12), (report.Rows, report.RowsWithoutGroup));
        Near(scorer.Model.BaseUnfairness.Total, report.Before.Unfairness.Total);
        Near(scorer.Model.BaseUnfairness.Direct, report.Intervals!.Direct.Value);
        Near(
            [measured.Unfairness.Total, measured.Rmse!.Value],
            [report.After!.Unfairness.Total, report.After.Rmse!.Value],
            1e-6
        );
        NoticeCode[] ofModel = method is FairMethod.Blind or FairMethod.BlindGaussian ? [] : [NoticeCode.ReadsGroup];
        Assert.Equal(
            [NoticeCode.MissingValues, NoticeCode.UnlabeledRows, .. ofModel, NoticeCode.MissingGroup],
            report.Notices.Where(n => n.IsRemark).Select(n => n.Code)
        );
    }

    [Fact]
    public void Both_unaware_models_of_a_page_have_the_penalty_that_was_asked_for()
    {
        var report = AuditReport.OfFit(
            WorkerScorer.Reader,
            Worker.WithGroups,
            fitOptions: new() { Penalty = Penalty.Ridge(5e6) }
        );
        string heldOut = Regex.Match(report.ToHtml(), "\"name\":\"Unaware\",\"error\":([0-9.]+)").Groups[1].Value;
        double unpenalised = AuditReport.OfFit(WorkerScorer.Reader, Worker.WithGroups).Unaware!.Rmse!.Value;

        Assert.True(report.Unaware!.Rmse > 2 * unpenalised);
        Near(report.Unaware.Rmse!.Value, double.Parse(heldOut, CultureInfo.InvariantCulture), 0.1);
    }

    [Fact]
    public void A_scorer_is_audited_as_it_is_on_rows_without_a_target()
    {
        WorkerScorer scorer = WorkerScorer.Fit(Worker.WithGroups[..600], 0.5);
        Worker[] later = [.. Worker.WithGroups[600..].Select(worker => worker with { Pay = null })];
        AuditReport report = AuditReport.OfScorer(scorer, later, Quick);

        Assert.Same(scorer.Model, report.Model);
        Near(scorer.Evaluate(later).Unfairness.Total, report.After!.Unfairness.Total);
        Assert.Null(report.After.Rmse);
    }

    [Fact]
    public void A_scorer_is_audited_whatever_the_order_of_its_models_fields_and_the_name_of_its_target()
    {
        var fitted = new Columns<Worker>()
            .Number("years", w => w.Years)
            .OptionalNumber("hours", w => w.Hours)
            .Sensitive("sex", w => w.Sex)
            .Sensitive("site", w => w.Site)
            .OptionalTarget("pay", w => w.Pay);
        var reordered = new Columns<Worker>()
            .Sensitive("Site", w => w.Site)
            .OptionalNumber("Hours", w => w.Hours)
            .Sensitive("Sex", w => w.Sex)
            .Number("Years", w => w.Years)
            .OptionalTarget("Wage", w => w.Pay);
        Scorer<Worker> scorer = fitted.Fit(Worker.WithGroups, 0.25);

        string expected = AuditReport.OfScorer(scorer, Worker.All, Quick).ToJson();
        Assert.Equal(
            expected,
            AuditReport.OfScorer(new Scorer<Worker>(reordered, scorer.Model), Worker.All, Quick).ToJson()
        );
    }

    [Fact]
    public void Rows_that_all_lack_a_group_are_refused_for_that() =>
        RefusedAs(
            NoticeCode.MissingGroup,
            () => AuditReport.OfFit(WorkerScorer.Reader, Worker.All.Where(w => w.Sex is null)),
            "Sex"
        );

    [Fact]
    public void Scored_rows_and_a_reader_of_scores_give_one_report()
    {
        var rows = Worker.All.Select(w => new ScoredRow(w.Years, w.Sex is null ? null : new GroupKey(w.Sex)));
        AuditReport ofRows = AuditReport.OfScores(rows, "years", new() { Scores = new() { Attributes = ["sex"] } });
        AuditReport ofReader = AuditReport.OfScores(YearsAsScores, Worker.All);

        Assert.Equal(ofReader.ToJson(), ofRows.ToJson());
        Assert.Equal(ofReader.ToText(), ofRows.ToText());
        Near(ScoreAudit.Of(rows).Unfairness.Value, ofRows.Before.Unfairness.Total);
    }

    [Fact]
    public void Statistics_give_the_parts_and_say_what_needs_the_rows()
    {
        GroupStatistics statistics = WorkerScorer.Reader.Accumulate(Worker.WithGroups);
        AuditReport report = AuditReport.OfFit(statistics, 0.25);

        Near(AuditReport.OfFit(WorkerScorer.Reader, Worker.All, options: Quick).Before.Rmse!.Value, report.Before.Rmse);
        Near(
            0.25 * report.Before.Unfairness.Total,
            AuditReport.OfModel(report.Model!, statistics).After!.Unfairness.Total
        );
        Assert.Contains(report.Notices, notice => notice is { Code: NoticeCode.RowsNeeded, IsRemark: true });
        RefusedAs(NoticeCode.RowsNeeded, () => AuditReport.OfFit(statistics, method: FairMethod.Quantile));
        FairModel quantile = WorkerScorer.Fit(Worker.WithGroups, method: FairMethod.Quantile).Model;
        RefusedAs(NoticeCode.RowsNeeded, () => AuditReport.OfModel(quantile, statistics));
    }

    [Fact]
    public void A_refused_row_has_its_place_among_all_the_rows_with_those_that_were_left_out()
    {
        Worker[] rows = [.. Worker.All];
        rows[901] = rows[901] with { Years = double.NaN };
        Assert.Equal(901, Assert.Throws<RowException>(() => AuditReport.OfFit(WorkerScorer.Reader, rows)).Index);

        rows[901] = Worker.All[901] with { Sex = "x" };
        RowException unknown = Assert.Throws<RowException>(() =>
            AuditReport.OfScorer(WorkerScorer.Fit(Worker.WithGroups), rows)
        );
        Assert.Equal((NoticeCode.UnknownGroup, 901), (unknown.Notice.Code, unknown.Index));
        Mentions(unknown.Message, "row 902");
    }

    [Fact]
    public void A_sequence_that_changes_between_passes_is_refused()
    {
        var queue = new Queue<Worker>(Worker.All);
        var readOnce = Worker.All.TakeWhile(_ => queue.TryDequeue(out Worker? _));
        RefusedAs(NoticeCode.RowsChanged, () => AuditReport.OfFit(WorkerScorer.Reader, readOnce));

        var random = new Random(1);
        var drawnAfresh = Worker.All.Select(worker => worker with { Years = random.Next(30) });
        RefusedAs(NoticeCode.RowsChanged, () => AuditReport.OfFit(WorkerScorer.Reader, drawnAfresh));
    }

    [Fact]
    public void A_sequence_that_refills_one_object_is_audited_without_charts_and_refused_with_them()
    {
        var columns = new Columns<Worker[]>()
            .Number("years", w => w[0].Years)
            .Sensitive("sex", w => w[0].Sex)
            .OptionalTarget("pay", w => w[0].Pay);
        var cursor = new Worker[1];
        var refilled = Worker.All.Select(worker =>
        {
            cursor[0] = worker;
            return cursor;
        });

        string expected = AuditReport
            .OfFit(columns, Worker.All.Select(worker => new[] { worker }), options: Quick)
            .ToJson();
        Assert.Equal(expected, AuditReport.OfFit(columns, refilled, options: Quick with { Charts = false }).ToJson());
        RefusedAs(NoticeCode.RowsChanged, () => AuditReport.OfFit(columns, refilled, options: Quick));
    }

    [Fact]
    public void A_group_that_cannot_be_adjusted_leaves_the_figures_before_adjustment()
    {
        AuditReport report = AuditReport.OfFit(
            WorkerScorer.Reader,
            [.. Worker.All, new(3, 40, "site 0", "x", 900)],
            options: Quick
        );
        Assert.Equal((null, null, 3), (report.Model, report.After, report.Before.Groups.Length));
        Assert.Equal(
            ["x"],
            report.Notices.Single(notice => notice.Code == NoticeCode.GroupDoesNotVary).Names.ToArray()
        );
        Mentions(report.ToText(), "Warnings", "no figures after adjustment");
    }

    [Fact]
    public void Scores_must_be_one_number_without_gaps()
    {
        Assert.Throws<ArgumentException>("reader", () => AuditReport.OfScores(WorkerScorer.Reader, Worker.All));
        var hours = new Columns<Worker>().OptionalNumber("hours", w => w.Hours).Sensitive("sex", w => w.Sex);
        RefusedAs(NoticeCode.MissingScore, () => AuditReport.OfScores(hours, Worker.All), "hours");
    }

    [Fact]
    public void The_callers_notices_and_input_reach_the_forms_as_text_and_leave_the_first_report_alone()
    {
        AuditReport plain = AuditReport.OfScores(YearsAsScores, Worker.All, Quick);
        AuditReport annotated = plain
            .WithInput("<b>staff</b>", "c0ffee")
            .WithNotices([new(NoticeCode.Unclassified, [], "<i>Draft</i>")]);

        Mentions(annotated.ToHtml(), "&lt;b&gt;staff", "c0ffee", "&lt;i&gt;Draft");
        Assert.Equal("<i>Draft</i>", (string?)JsonNode.Parse(annotated.ToJson())!["warnings"]![0]);
        Assert.DoesNotContain("Draft", plain.ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_form_is_the_same_in_every_culture()
    {
        static string[] Forms(CultureInfo culture)
        {
            CultureInfo.CurrentCulture = culture;
            AuditReport report = AuditReport.OfFit(WorkerScorer.Reader, Worker.All, 0.25, options: Quick);
            return [report.ToText(), report.ToJson(), report.ToHtml()];
        }

        Assert.Equal(Forms(CultureInfo.InvariantCulture), Forms(new CultureInfo("fi-FI")));
    }

    [Fact]
    public void Text_keeps_to_its_width_and_has_escape_codes_only_when_asked()
    {
        AuditReport report = AuditReport.OfScores(YearsAsScores, Worker.All, Quick);
        Assert.InRange(report.ToText(width: 90).Split('\n').Max(line => line.TrimEnd().Length), 60, 90);
        Assert.DoesNotContain('\e', report.ToText());
        Assert.Contains('\e', report.ToText(ansi: true));
    }
}
