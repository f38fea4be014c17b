namespace FairLinear.Tests;

public class AccumulatorTests
{
    private static GroupStatistics Of(params IEnumerable<Applicant> rows) => ApplicantScorer.Reader.Accumulate(rows);

    [Law]
    public void Means_and_covariances_are_those_of_the_definitions(Population population)
    {
        Observation[] rows = population.Draw();
        GroupStatistics statistics = population.Columns.Accumulate(rows);
        var columns = Enumerable.Range(0, population.Features);
        foreach (var (group, members) in statistics.Groups.Zip(rows.GroupBy(r => r.S).OrderBy(g => g.Key)))
        {
            Assert.Equal(members.Count(), group.Rows);
            Near(columns.Select(j => Measure.Mean(members, r => r.X[j], r => r.Weight)), columns.Select(group.Mean));
            foreach (int j in columns)
                Near(
                    columns.Select(k => Measure.Covariance(members, r => r.X[j], r => r.X[k], r => r.Weight)),
                    columns.Select(k => group.Covariance(j, k))
                );
        }
    }

    [Law]
    public void Merging_is_associative_and_equals_one_pass(Population population)
    {
        // Sorted, so that the pieces have different groups, levels and gaps.
        Applicant[] rows =
        [
            .. Applicant
                .Draw(400, population.Seed)
                .OrderBy(r =>
                    population.Groups switch
                    {
                        2 => r.Group,
                        3 => r.Region,
                        4 => $"{r.Age is null}",
                        _ => "",
                    }
                ),
        ];
        int cut = population.Features * 7,
            next = cut + (int)(population.Epsilon * 200);
        GroupStatistics a = Of(rows[..cut]),
            b = Of(rows[cut..next]),
            c = Of(rows[next..]);
        Measure.Same(Of(rows), a.Merge(b).Merge(c));
        Measure.Same(Of(rows), c.Merge(b.Merge(a)));
    }

    [Fact]
    public void Empty_statistics_merge() => Assert.Equal(0, Of().Merge(Of()).Rows);

    [Fact]
    public void Statistics_of_different_records_do_not_merge() =>
        Refused(
            () => PointScorer.Reader.Accumulate(Point.Worked).Merge(CrossedScorer.Reader.Accumulate([])),
            "Group (sensitive)",
            "First (sensitive)"
        );

    [Fact]
    public void A_weight_of_two_is_a_repeated_row_and_zero_is_no_row()
    {
        Applicant[] others = Applicant.Draw(90),
            r = [.. Applicant.Draw(3, seed: 5, unlabelled: 0).Select(a => a with { Weight = 1 })];
        ApplicantScorer weighted = ApplicantScorer.Fit(
            [.. others, r[0] with { Weight = 2 }, r[1], r[2] with { Weight = 0, Group = "gone", Region = "gone" }],
            0.3
        );
        Near(ApplicantScorer.Fit([.. others, r[0], r[0], r[1]], 0.3).ScoreAll(others), weighted.ScoreAll(others));
        Assert.Equal(3, weighted.Model.Groups.Length);
    }

    [Fact]
    public void Many_levels_may_first_appear_late()
    {
        Applicant[] rows =
        [
            .. Applicant.Draw(3000).Select((a, i) => a with { Region = i < 700 ? "first" : $"r{i % (i / 70)}" }),
        ];
        Measure.Same(Of(rows.Reverse()), Of(rows));
    }

    [Theory]
    [InlineData("Income is NaN in row 51 (index 50)")]
    [InlineData("Rate is Infinity")]
    [InlineData("Limit is -Infinity")]
    [InlineData("Income is 1E+200")]
    [InlineData("Weight is -1")]
    [InlineData("Weight is NaN")]
    [InlineData("Group is null")]
    [InlineData("The record is null")]
    public void A_bad_row_is_refused_by_name_and_leaves_no_trace(string message)
    {
        Applicant[] rows = Applicant.Draw(100);
        Applicant novel = rows[0] with { Region = "novel", Group = "novel" };
        Applicant bad = message.Split(" in ")[0] switch
        {
            "Income is NaN" => novel with { Income = double.NaN },
            "Rate is Infinity" => novel with { Rate = float.PositiveInfinity },
            "Limit is -Infinity" => novel with { Limit = double.NegativeInfinity },
            "Income is 1E+200" => novel with { Income = 1e200 },
            "Weight is -1" => novel with { Weight = -1 },
            "Weight is NaN" => novel with { Weight = double.NaN },
            "Group is null" => novel with { Group = null! },
            _ => null!,
        };

        var accumulator = new ApplicantAccumulator();
        RowException refusal = Assert.Throws<RowException>(() =>
            accumulator.AddRange([.. rows[..50], bad, .. rows[50..]])
        );
        Mentions(refusal.Message, message);
        Assert.Equal(50, refusal.Index);
        accumulator.AddRange(rows.AsSpan(50));
        Assert.Equal(Of(rows).Numbers(), accumulator.ToStatistics().Numbers());
    }

    [Fact]
    public void A_large_span_gives_the_same_bits_on_any_number_of_threads()
    {
        Applicant[] rows = Applicant.Draw(270_000);
        GroupStatistics On(int threads)
        {
            var accumulator = new ApplicantAccumulator { MaxThreads = threads };
            accumulator.AddRange(rows.AsSpan());
            return accumulator.ToStatistics();
        }

        Assert.Equal(On(1).Numbers(), On(8).Numbers());
        Measure.Same(Of(rows.Select(row => row)), On(3));
    }

    [Fact]
    public void A_large_span_keeps_exactly_the_rows_before_the_first_bad_one()
    {
        Point[] rows =
        [
            .. Enumerable.Range(0, 300_000).Select(i => new Point(i is 160_000 or 290_000 ? double.NaN : i, "a", 1)),
        ];
        var accumulator = new PointAccumulator();
        accumulator.Add(rows[0]);
        Assert.Equal(160_001, Assert.Throws<RowException>(() => accumulator.AddRange(rows)).Index);
        Assert.Equal(160_001, accumulator.ToStatistics().Rows);
    }

    [Fact]
    public void Rows_can_be_added_after_statistics_are_taken()
    {
        Applicant[] rows = Applicant.Draw(500);
        var accumulator = new ApplicantAccumulator();
        accumulator.AddRange(rows.AsSpan(..130));
        GroupStatistics early = accumulator.ToStatistics();
        accumulator.AddRange(rows.AsSpan(130..));
        Measure.Same(Of(rows), accumulator.ToStatistics());
        Measure.Same(Of(rows[..130]), early);
    }

    [Fact]
    public void Streaming_allocates_nothing_once_the_blocks_exist()
    {
        Applicant[] rows = Applicant.Draw(5000);
        var accumulator = new ApplicantAccumulator();
        Action<Applicant> add = accumulator.Add;
        Assert.Equal(0, AllocatedBy(() => Array.ForEach(rows, add)));
    }

    [Fact]
    public void Small_groups_do_not_get_full_buffers()
    {
        Observation[] rows = [.. Enumerable.Range(0, 2000).Select(i => new Observation(new double[64], i / 2, 1, 1))];
        Assert.InRange(
            AllocatedBy(() => new Accumulator<Observation>(Population.Describe(64)).AddRange(rows)) / 1000,
            1,
            6_000
        );
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        Refused(
            () => PointScorer.Reader.Accumulate(Enumerable.Range(0, 20_001).Select(i => new Point(1, $"{i}", 1))),
            "20000 groups"
        );
        Refused(() => Of(Applicant.Draw(1001).Select((a, i) => a with { Region = $"{i}" })), "Region", "1000 levels");
        Refused(() => Population.Describe(2001).Accumulate([]), "2001 features");
        Refused(
            () =>
                Population
                    .Describe(2000)
                    .Accumulate(Enumerable.Range(0, 99).Select(s => new Observation(new double[2000], s, 1, 1))),
            "68 groups",
            "2 GiB"
        );
    }
}
