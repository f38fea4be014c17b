using Xunit.Abstractions;

namespace FairLinear.Tests;

public class AlternativesTests(ITestOutputHelper output)
{
    private static readonly Columns<Four> Features = new Columns<Four>()
        .Number("X1", row => row.X1)
        .Number("X2", row => row.X2)
        .Number("X3", row => row.X3)
        .Number("X4", row => row.X4)
        .Sensitive("Group", row => row.Group);

    private static readonly AlternativesOptions Generous = new() { MaxExtraLoss = 0.5 };

    /// <summary>The seed alone deals the rows. One is reported if its target changes the loss, and not the model.</summary>
    private static readonly Lazy<bool[]> IsReported = new(() =>
    {
        Alternative Unaware(int changed)
        {
            var columns = new Columns<int>().Number("X", i => i % 7).Sensitive("G", i => i % 2);
            var target = columns.Target("Y", i => i == changed ? 100 : i % 5);
            return Alternatives.Search(target, Enumerable.Range(0, 400)).Candidates[0];
        }

        Alternative plain = Unaware(changed: -1);
        return
        [
            .. Enumerable
                .Range(0, 400)
                .Select(Unaware)
                .Select(c => c.Model.Fingerprint == plain.Model.Fingerprint && c.Loss != plain.Loss),
        ];
    });

    /// <summary>X3 alone differs between the groups, and X1 predicts most.</summary>
    private static Four[] Draw(int count, int seed, double gap = 1.5, int groups = 2, double ofProxy = 0.4)
    {
        var random = new Random(seed);
        Four One(int group)
        {
            double[] x = [random.Gaussian(), random.Gaussian(), random.Gaussian() + (gap * group), random.Gaussian()];
            return new(x[0], x[1], x[2], x[3], group, x[0] + (0.5 * x[1]) + (ofProxy * x[2]) + random.Gaussian());
        }

        return [.. Enumerable.Range(0, count).Select(_ => One(random.Next(groups)))];
    }

    private static Alternatives Search(Four[] rows, AlternativesOptions? options = null) =>
        Alternatives.Search(FourScorer.Reader, rows, options ?? Generous);

    /// <summary>By the definition: a row is favoured for as much of its run of ties as lies within the top share.</summary>
    private static double LowestRatio(Four[] rows, Func<Four, double> score, double share)
    {
        double Favour(Four row)
        {
            int above = rows.Count(other => score(other) > score(row));
            int tied = rows.Count(other => score(other) == score(row));
            return Math.Clamp(((share * rows.Length) - above) / tied, 0, 1);
        }

        double[] rates = [.. rows.GroupBy(row => row.Group).Select(group => group.Average(Favour))];
        return rates.Min() / rates.Max();
    }

    [Theory]
    [InlineData(null)]
    [InlineData(-0.5)]
    public void Every_candidate_favours_one_share_wherever_its_ties_and_its_scores_fall(double? cutoff)
    {
        Four[] rows = [.. Draw(400, 9).Select(r => new Four(Math.Sign(r.X1), 0, Math.Sign(r.X3), 0, r.Group, r.Y))];
        Four[] reported = [.. rows.Where((_, i) => IsReported.Value[i])];
        Alternatives search = Search(rows, Generous with { Scores = new() { Cutoff = cutoff } });

        double[] unaware = new FourScorer(search.Candidates[0].Model).ScoreAll(reported);
        double share = cutoff is null ? 0.5 : unaware.Average(score => score > cutoff ? 1 : 0);
        Near(share, search.FavoredShare);
        Assert.All(search.Candidates.Where(candidate => candidate.ImpactRatio is not null), candidate =>
            Near(LowestRatio(reported, new FourScorer(candidate.Model).Score, share), candidate.ImpactRatio, 1e-9)
        );
    }

    [Fact]
    public void Ratios_of_a_few_rows_bring_a_warning()
    {
        Four[] rows = [.. Draw(1000, 10).Select((row, i) => row with { Group = i < 40 ? 1 : 0 })];
        Assert.Equal("1", Search(rows).Notices.Single(notice => notice.Code == NoticeCode.TooFewRows).Names.Single());
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.4)]
    [InlineData(5)]
    public void The_planted_proxy_is_dropped_first_however_much_it_predicts(double ofProxy) =>
        Assert.All(Enumerable.Range(0, 10), seed =>
            Assert.Equal("X3", Search(Draw(2000, seed, ofProxy: ofProxy)).DropOrder[0])
        );

    [Fact]
    public void Every_candidate_is_listed_and_none_reads_the_group()
    {
        Alternatives search = Search(Draw(4000, 1));
        string[] names = [.. search.Candidates.Select(candidate => candidate.ToString())];
        Assert.Equal(["unaware", "without X1", "without X2", "without X3", "without X4"], names[..5]);
        Assert.Equal([2, 1], search.Candidates[5..7].Select(candidate => candidate.Features.Length));
        Assert.Equal(("blind Gaussian, ε = 0.81", "blind Gaussian, ε = 0"), (names[7], names[^1]));
        Assert.DoesNotContain(search.Candidates, c => c.Model.ReadsGroup || c.TrimmedModel.ReadsGroup);
        Assert.Equal(4000, search.FittedRows + search.ChoosingRows + search.ReportedRows);
        Assert.True(search.IsImprovement);
        Assert.InRange(search.Fairest.ImpactRatio!.Value, 0.85, 1);
        Near(search.Fairest.ImpactRatio.Value - search.Candidates[0].ImpactRatio!.Value, search.RatioGain!.Value);
        Near((search.Fairest.Loss / search.Candidates[0].Loss) - 1, search.ExtraLoss!.Value);
    }

    [Theory]
    [InlineData(Family.LeastSquares)]
    [InlineData(Family.Logistic)]
    [InlineData(Family.Poisson)]
    public void The_figures_are_those_of_the_models_on_rows_that_change_no_model_and_no_choice(Family family)
    {
        double Target(Four row) =>
            family == Family.LeastSquares ? row.Y
            : row.Y > 0.5 ? 1
            : 0;
        Columns<Four> columns = Features.Target("Y", Target, family);
        Four[] rows = Draw(400, 2);

        Four[] reported = [.. rows.Where((_, i) => IsReported.Value[i])];
        Alternatives search = Alternatives.Search(columns, rows, Generous);
        Assert.All(search.Candidates, candidate =>
        {
            var scorer = new Scorer<Four>(columns, candidate.Model);
            Metrics metrics = scorer.Evaluate(reported);
            double Link(Four row) => candidate.Model.LinkOf(scorer.Score(row));
            Near(metrics.Deviance / reported.Length ?? metrics.Mse!.Value, candidate.Loss, 1e-9);
            Near(Measure.Unfairness(reported, Link, row => row.Group, _ => 1), candidate.Unfairness, 1e-9);
            Near(LowestRatio(reported, scorer.Score, share: 0.5), candidate.ImpactRatio, 1e-9);
        });

        Four[] altered = [.. rows.Select(row => reported.Contains(row) ? row with { X3 = -row.X3 } : row)];
        Alternatives again = Alternatives.Search(columns, altered, Generous);
        Assert.Equal(
            search.Candidates.Select(c => c.Model.Fingerprint),
            again.Candidates.Select(c => c.Model.Fingerprint)
        );
        Assert.Equal(search.Fairest.ToString(), again.Fairest.ToString());
        Assert.NotEqual(search.Fairest.Loss, again.Fairest.Loss);
    }

    [Theory]
    [InlineData(2, 1000)]
    [InlineData(5, 2000)]
    public void With_identical_groups_it_seldom_claims_an_improvement(int groups, int rows)
    {
        const int draws = 100;
        var options = new AlternativesOptions
        {
            MaxExtraLoss = 1,
            Scores = new() { Resamples = 200 },
        };
        int claims = Enumerable
            .Range(0, draws)
            .Count(seed => Search(Draw(rows, seed, 0, groups), options).IsImprovement);
        output.WriteLine($"{claims} of {draws}");
        Assert.InRange(claims, 0, 0.08 * draws);
    }

    [Fact]
    public void The_frontier_is_what_no_other_candidate_beats_and_a_tight_budget_keeps_the_unaware_model()
    {
        Alternatives search = Search(Draw(20_000, 3, ofProxy: 1), new() { MaxExtraLoss = 0 });
        Alternative[] frontier = [.. search.Candidates.Where(c => c.OnFrontier).OrderBy(c => c.Loss)];
        Assert.Equal(frontier.OrderBy(c => c.ImpactRatio), frontier);
        Assert.All(search.Candidates.Except(frontier), beaten =>
            Assert.Contains(frontier, c => c.Loss <= beaten.Loss && c.ImpactRatio >= beaten.ImpactRatio)
        );
        Assert.False(search.IsImprovement);
        Assert.Equal(4, search.Fairest.Features.Length + search.Fairest.Dropped.Count(name => name == "X4"));
    }

    [Fact]
    public void A_trimmed_model_scores_alike_without_the_dropped_columns()
    {
        Applicant[] rows = Applicant.Draw(1200);
        Alternatives search = Alternatives.Search(ApplicantScorer.Reader, rows);
        Alternative candidate = search.Candidates.Single(c => c.ToString() == "without Age");
        Columns<Applicant> others = new Columns<Applicant>()
            .Number("Income", a => a.Income)
            .Number("Owner", a => a.Owner ? 1 : 0)
            .Number("Debt", a => (double)a.Debt)
            .OptionalNumber("Rate", a => a.Rate)
            .Category("Region", a => a.Region)
            .Category("Band", a => a.Band)
            .Sensitive("Group", a => a.Group);

        var whole = new ApplicantScorer(candidate.Model);
        Near(whole.ScoreAll(rows), new Scorer<Applicant>(others, candidate.TrimmedModel).ScoreAll(rows));
        Assert.Equal(whole.ScoreAll(rows), whole.ScoreAll(rows.Select(row => row with { Age = null })));
    }

    [Fact]
    public void A_cluster_stays_in_one_part_and_a_count_is_spread_over_all()
    {
        Four[] rows = [.. Draw(300, 4).SelectMany(row => Enumerable.Repeat(row, 10))];
        Alternatives clustered = Alternatives.Search(FourScorer.Reader.WithClusters(row => row.X1), rows, Generous);
        Assert.All([clustered.FittedRows, clustered.ChoosingRows, clustered.ReportedRows], n =>
            Assert.Equal(0, n % 10)
        );
        static double Width(Alternatives search) => search.RatioGain!.High!.Value - search.RatioGain.Low!.Value;
        Assert.True(Width(clustered) > 2 * Width(Search(rows)));

        Alternatives counted = Alternatives.Search(
            FourScorer.Reader.WithCount("N", _ => 1000),
            rows.Distinct(),
            Generous
        );
        Assert.InRange(counted.ReportedRows, 74_000, 76_000);
    }

    [Fact]
    public void Many_rows_are_held_in_bounded_room_and_least_squares_fits_the_rest()
    {
        Alternatives search = Search(Draw(450_000, 5), new() { Scores = new() { Resamples = 0 } });
        Assert.All([search.ChoosingRows, search.ReportedRows], rows => Assert.InRange(rows, 80_000, 100_000));
        Assert.Equal(450_000, search.FittedRows + search.ChoosingRows + search.ReportedRows);
        Near(1, search.Candidates[0].Loss, 0.02);
    }

    [Fact]
    public void A_small_group_is_named_and_left_out_of_the_ratios_unless_it_is_pooled()
    {
        Four[] rows = [.. Draw(2000, 6), .. Draw(200, 7).Select((row, i) => row with { Group = 2 + (i % 4) })];
        FairLinearNotice warning = Search(rows).Notices.Single(n => n.Code == NoticeCode.GroupsNotCompared);
        Assert.Equal("2 3 4 5", string.Join(' ', warning.Names));

        Alternatives pooled = Search(rows, new() { Fit = new() { PoolGroupsUnder = 100 } });
        Assert.DoesNotContain(pooled.Notices, notice => notice.Code == NoticeCode.GroupsNotCompared);
        Assert.All(pooled.Candidates, candidate => Assert.Equal(3, candidate.Model.Groups.Length));
    }

    [Fact]
    public void Rows_that_cannot_be_searched_are_refused_with_the_cause()
    {
        Four[] rows = Draw(100, 8);
        RefusedAs(NoticeCode.NoRows, () => Search([]));
        RefusedAs(NoticeCode.TooFewRows, () => Search([rows[0] with { Group = 0 }, rows[1] with { Group = 1 }]));
        RefusedAs(NoticeCode.OneGroup, () => Search([.. rows.Where(row => row.Group == 0)]), "0");
        RefusedAs(NoticeCode.CutoffOutsideScores, () => Search(rows, new() { Scores = new() { Cutoff = 50 } }));
        Refused(() => Search([.. rows, rows[0] with { X2 = double.NaN }]), "Four.X2 is NaN in row 101");
        Assert.Throws<ArgumentOutOfRangeException>(() => new AlternativesOptions { MaxExtraLoss = -1 });
    }
}
