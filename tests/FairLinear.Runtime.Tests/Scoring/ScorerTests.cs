using System.ComponentModel.DataAnnotations.Schema;

namespace FairLinear.Tests;

public sealed record Renamed(
    [Sensitive] string SECOND,
    [Sensitive] [property: Column("first")] string Other,
    [property: Column("x")] double Amount,
    [Target] double Goal
);

public sealed record Banded(double X, [Sensitive] Band Group, [Target] double? Y);

public sealed record Flagged(double X, [Sensitive] bool? Group, [Target] double? Y);

public class ScorerTests
{
    private static readonly Applicant[] Rows = Applicant.Draw(2000);
    private static readonly ApplicantScorer Scorer = ApplicantScorer.Fit(Rows, 0.25);

    [Fact]
    public void A_row_has_the_same_bits_alone_in_a_batch_and_on_eight_threads()
    {
        double[] alone = [.. Rows.Select(Scorer.Score)];
        double[][] batches = [.. Enumerable.Range(0, 8).Select(_ => new double[Rows.Length])];
        Thread[] threads = [.. batches.Select(batch => new Thread(() => Scorer.Score(Rows, batch)))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        Assert.All(batches, batch => Assert.Equal(alone, batch));
    }

    [Fact]
    public void Scoring_allocates_nothing()
    {
        var scores = new double[Rows.Length];
        Applicant stranger = Rows[0] with { Group = "stranger" };
        Four[] fours = new Population(3, 4, 0, 1).DrawFours();
        FourScorer ofStructs = FourScorer.Fit(fours);
        Assert.Equal(
            0,
            AllocatedBy(() =>
            {
                Scorer.Score(Rows, scores);
                Scorer.Score(Rows[1]);
                Scorer.TryScore(stranger, out _);
                ofStructs.Score(fours[0]);
                ofStructs.Score(fours, scores.AsSpan(0, fours.Length));
            })
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_row_that_cannot_be_scored_is_refused_with_the_cause(bool generated)
    {
        Scorer<Applicant> scorer = generated ? Scorer : new Scorer<Applicant>(Applicant.Described, Scorer.Model);
        (Applicant Row, string Message)[] cases =
        [
            (Rows[0] with { Group = "stranger" }, "Group is 'stranger'"),
            (Rows[0] with { Group = null! }, "Group is null"),
            (Rows[0] with { Income = double.NaN }, "Income is NaN"),
            (Rows[0] with { Rate = float.NegativeInfinity }, "Rate is -Infinity"),
            (null!, "The record is null"),
        ];
        foreach (var (row, message) in cases)
        {
            Refused(() => scorer.Score(row), message);
            Refused(() => scorer.Score([Rows[0], row], new double[2]), message, "index 1");
            Refused(() => scorer.ScoreAll([Rows[0], row]), message, "index 1");
            Assert.False(scorer.TryScore(row, out double score));
            Assert.True(double.IsNaN(score));
        }

        Assert.Throws<ArgumentException>(() => scorer.Score(Rows, new double[3]));
    }

    [Fact]
    public void The_target_and_the_weight_play_no_part_in_a_score() =>
        Assert.Equal(Scorer.Score(Rows[0]), Scorer.Score(Rows[0] with { Limit = double.NaN, Weight = -1 }));

    [Fact]
    public void Members_bind_by_name_or_column_in_any_order()
    {
        Crossed[] rows = [new(0, "a", "b", 0), new(1, "a", "b", 1), new(0, "b", "a", 5), new(4, "b", "a", 9)];
        CrossedScorer fitted = CrossedScorer.Fit(rows, 0.5);
        Assert.Equal(
            fitted.ScoreAll(rows),
            new RenamedScorer(fitted.Model).ScoreAll(rows.Select(r => new Renamed(r.Second, r.First, r.X, 0)))
        );
    }

    [Theory]
    [InlineData("low", "CENTRE")]
    [InlineData("-3", "40")]
    public void Labels_bind_to_an_enum_by_any_name_or_by_number(string a, string b)
    {
        var scorer = new BandedScorer(FitWithLabels(a, b));
        Near([-0.5, 7], [scorer.Score(new Banded(-1, Band.Low, null)), scorer.Score(new Banded(7, Band.Middle, null))]);
        Refused(() => scorer.Score(new Banded(1, Band.High, null)), "'High'");
        Refused(() => scorer.Score(new Banded(1, 0, null)), "'0'");
    }

    [Fact]
    public void Labels_bind_to_a_bool()
    {
        var scorer = new FlaggedScorer(FitWithLabels("no", "Yes"));
        Near(7, scorer.Score(new Flagged(7, true, null)));
        Refused(() => scorer.Score(new Flagged(7, null, null)), "Flagged.Group is null");
    }

    [Fact]
    public void Labels_that_a_member_cannot_hold_or_tell_apart_are_refused()
    {
        Refused(() => _ = new BandedScorer(FitWithLabels("Low", "Medium")), "'Medium'", "Group");
        Refused(() => _ = new BandedScorer(FitWithLabels("Centre", "Middle")), "'Centre' and 'Middle'");
    }

    [Fact]
    public void Each_of_many_groups_gets_its_own_line()
    {
        Point[] rows =
        [
            .. Enumerable
                .Range(0, 3000)
                .Select(i => new Point(i % 2, $"{new string('x', i / 2 % 11)}{i / 2 * 1024}", i)),
        ];
        Near(
            rows.Select(r => r.Y!.Value),
            PointScorer.Fit(rows, 1).ScoreAll(rows.Select(r => r with { Group = new string(r.Group) }))
        );
        Four[] coded = [.. rows.Select((r, i) => new Four(r.X, 0, 0, 0, (i / 2 * 1024) - 99_000, i))];
        Near(coded.Select(r => r.Y), FourScorer.Fit(coded, 1).ScoreAll(coded));
    }

    private static FairModel FitWithLabels(string a, string b) =>
        PointScorer.Fit(Point.Worked.Select(p => p with { Group = p.Group == "a" ? a : b }), 0.25).Model;
}
