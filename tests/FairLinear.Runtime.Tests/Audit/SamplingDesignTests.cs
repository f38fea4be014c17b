using static FairLinear.Tests.Candidate;

namespace FairLinear.Tests;

public class SamplingDesignTests
{
    private static readonly Candidate[] Counted =
    [
        new("a", 1, Count: 6000),
        new("a", 0, Count: 4000),
        new("b", 1, Count: 3000),
        new("b", 0, Count: 7000),
    ];

    [Fact]
    public void Counts_give_the_figures_and_the_intervals_of_that_many_rows()
    {
        GroupFigures counted = ScoreAudit.OfColumn(Scores.WithCount("n", a => a.Count), Counted).Tables[0].Groups[1];

        // The error of the ratio's logarithm is √(0.7 / 3000 + 0.4 / 6000).
        Assert.Equal((10_000, false, true), (counted.Rows, counted.IsSmall, counted.ImpactRatio!.BeyondNoise));
        Near(
            [0.5, 0.4833, 0.5173],
            [counted.ImpactRatio.Value, counted.ImpactRatio.Low!.Value, counted.ImpactRatio.High!.Value],
            0.004
        );
    }

    [Fact]
    public void Every_route_counts_the_people_who_have_no_group()
    {
        (double X, string? G, double W, double N)[] grouped =
        [
            .. Enumerable.Range(0, 200).Select(i => (i % 17.0, (string?)$"g{i % 2}", 1.0, 2.0)),
        ];
        (double X, string? G, double W, double N)[] rows =
        [
            .. grouped,
            (1, null, 1, 7),
            (2, null, 1, 30),
            (3, null, 1, 0),
        ];
        var reader = new Columns<(double X, string? G, double W, double N)>()
            .Number("x", row => row.X)
            .Sensitive("g", row => row.G)
            .Target("y", row => row.X % 5)
            .Weight("w", row => row.W)
            .WithCount("n", row => row.N);
        var blind = reader.Fit(grouped, 1, FairMethod.Blind);

        Assert.Equal(37, blind.Evaluate(rows).RowsWithoutGroup);
        Assert.Equal(37, Metrics.Of(blind.ToScoredRows(rows)).RowsWithoutGroup);
        Assert.Equal(37, ScoreAudit.OfScorer(blind, rows).Metrics.RowsWithoutGroup);
        Assert.Equal(
            37,
            Alternatives.Search(reader, rows).Notices.Single(n => n.Code == NoticeCode.MissingGroup).Value
        );

        rows = [.. rows, (4, null, 0, 5)];
        Assert.Equal(ScoreAudit.OfScorer(blind, rows).Metrics.RowsWithoutGroup, blind.Evaluate(rows).RowsWithoutGroup);
    }

    [Fact]
    public void The_same_numbers_as_weights_are_four_rows_and_bring_a_remark()
    {
        var audit = ScoreAudit.OfColumn(Scores.Weight("n", a => a.Count), Counted);
        Assert.False(audit.Tables[0].Groups[1].ImpactRatio!.BeyondNoise);
        Assert.Contains(audit.Notices, notice => notice.Code == NoticeCode.WeightsLookLikeCounts);
    }

    [Theory]
    [InlineData(FairMethod.Gaussian)]
    [InlineData(FairMethod.Quantile)]
    [InlineData(FairMethod.Blind)]
    [InlineData(FairMethod.BlindGaussian)]
    public void A_fit_on_counts_is_that_on_the_rows_written_out(FairMethod method)
    {
        var random = new Random(1);
        Candidate[] rows =
        [
            .. Draw("a", 40, random)
                .Concat(Draw("b", 20, random, centre: 1))
                .Select(a => a with { Count = random.Next(4) }),
        ];
        Candidate[] writtenOut = [.. rows.SelectMany(a => Enumerable.Repeat(a, (int)a.Count))];
        var counted = Outcomes.WithCount("n", a => a.Count).Fit(rows, 0.25, method);
        var plain = Outcomes.Fit(writtenOut, 0.25, method);

        Assert.Equal(plain.Model.Groups.Select(group => group.Rows), counted.Model.Groups.Select(group => group.Rows));
        Near(plain.ScoreAll(rows), counted.ScoreAll(rows), 1e-9);
        Near(plain.Model.ExpectedOnNewRows, counted.Model.ExpectedOnNewRows, 1e-9);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1.5)]
    [InlineData(double.NaN)]
    [InlineData(1e300)]
    public void A_count_that_is_no_number_of_people_is_refused(double count)
    {
        Candidate[] rows = [new("a", 1, Count: count)];
        RefusedAs(NoticeCode.InvalidCount, () => Outcomes.WithCount("n", a => a.Count).Accumulate(rows), "n");
        RefusedAs(NoticeCode.InvalidCount, () => ScoreAudit.OfColumn(Scores.WithCount("n", a => a.Count), rows), "n");
    }

    [Fact]
    public void Ten_copies_of_each_person_prove_no_more_than_one_when_they_are_a_cluster()
    {
        var random = new Random(2);
        Candidate[] people =
        [
            .. Draw("a", 100, random).Concat(Draw("b", 25, random)).Select((a, i) => a with { Unit = $"{i}" }),
        ];
        Candidate[] copies = [.. people.SelectMany(a => Enumerable.Repeat(a, 10))];
        var clustered = Outcomes.WithClusters(a => a.Unit);
        static double Width(RecordReader<Candidate> reader, Candidate[] rows)
        {
            Estimate gap = UnfairnessIntervals.Of(reader.AccumulateShards(rows)).Gaps()[0].Total;
            return gap.High!.Value - gap.Low!.Value;
        }

        Assert.InRange(Width(clustered, copies) / Width(Outcomes, people), 0.85, 1.15);
        Assert.InRange(Width(Outcomes, copies) / Width(Outcomes, people), 0.2, 0.4);
        GroupFigures few = ScoreAudit.OfColumn(clustered, copies).Tables[0].Groups[1];
        Assert.Equal((250, 25, true), (few.Rows, few.Clusters, few.IsSmall));

        FairModel model = Outcomes.Fit(copies).Model.WithClustersOf(clustered.AccumulateShards(copies));
        Assert.InRange(model.ExpectedOnNewRows / Outcomes.Fit(people).Model.ExpectedOnNewRows, 0.8, 1.25);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(20, true)]
    public void Few_clusters_bring_a_warning_and_very_few_no_intervals(int clusters, bool hasIntervals)
    {
        Candidate[] rows =
        [
            .. Draw("a", 200, new Random(6)).Select((a, i) => a with { Group = $"{i % 3}", Unit = $"{i % clusters}" }),
        ];
        var reader = Outcomes.WithClusters(a => a.Unit);
        var audit = ScoreAudit.OfColumn(reader, rows);

        Assert.Equal(clusters, Assert.Single(audit.Notices, notice => notice.Code == NoticeCode.FewClusters).Value);
        Assert.Equal(hasIntervals, audit.Unfairness.Low is not null);
        Assert.Equal(hasIntervals, UnfairnessIntervals.Of(reader.AccumulateShards(rows)).Total.Low is not null);
    }

    [Fact]
    public void Levels_show_equal_treatment_that_the_whole_does_not()
    {
        static IEnumerable<Candidate> In(string? level, IEnumerable<Candidate> rows) =>
            rows.Select(a => a with { Unit = level });
        Candidate[] rows =
        [
            .. In("easy", [.. Hired("a", 80, 100), .. Hired("b", 8, 10)]),
            .. In(null, [.. Hired("a", 2, 10), .. Hired("b", 20, 100)]),
        ];
        var audit = ScoreAudit.OfColumn(Scores.WithStrata("job", a => a.Unit), rows);

        Near(28 / 82.0, audit.Tables[0].Groups[1].ImpactRatio!.Value);
        Assert.Equal(["easy", null], audit.Strata.Select(level => level.Level));
        Near(
            [1, 1, 1, 1],
            audit.Strata.SelectMany(level => level.Tables[0].Groups).Select(group => group.ImpactRatio!.Value)
        );
    }
}
