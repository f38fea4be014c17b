namespace FairLinear.Tests;

/// <summary>Moments of rows that are hard to sum, against their definitions in 28 digits.</summary>
public class KernelTests
{
    private const int Count = 3000;

    public static TheoryData<int, string> WidthsAndOrders()
    {
        TheoryData<int, string> cases = [];
        foreach (int width in new[] { 1, 3, 4, 8, 9, 16, 17, 24, 33 })
            cases.Add(width, "random");
        foreach (string order in new[] { "sorted", "drifting", "offset", "wild first", "rising weights" })
            cases.Add(5, order);
        return cases;
    }

    [Theory]
    [MemberData(nameof(WidthsAndOrders))]
    public void Numbers_keep_fourteen_digits(int width, string order)
    {
        var random = new Random(width);
        double Value(int i) =>
            order switch
            {
                "sorted" => (i * i) + random.Next(9),
                "drifting" => (i / 700 * 100_000) + random.Next(9),
                "offset" => 1e9 + random.Next(9),
                "wild first" when i == 0 => 1e9,
                _ => random.Next(1000),
            } / 8.0;
        double Weight(int i) => order == "rising weights" ? Math.Pow(2, i / 100) : 1;
        Observation Row(int i) => new([.. Enumerable.Range(0, width).Select(_ => Value(i))], 0, Value(i), Weight(i));
        Observation[] rows = [.. Enumerable.Range(0, Count).Select(Row)];

        GroupStatistics statistics = Population.Describe(width).Accumulate(rows);
        var exact = new ExactMoments(
            [.. rows.Select(row => (double[])[.. row.X, row.Y])],
            [.. rows.Select(row => row.Weight)]
        );
        exact.Check(statistics, 1e-14);
    }

    [Theory]
    [InlineData("shuffled", false)]
    [InlineData("shuffled", true)]
    [InlineData("sorted", false)]
    [InlineData("sorted", true)]
    [InlineData("rare first", true)]
    public void Levels_and_gaps_keep_thirteen_digits_in_one_pass_and_in_shards(string order, bool isWeighted)
    {
        Visit[] rows = Visit.Draw(Count, isWeighted);
        rows = order switch
        {
            "sorted" => [.. rows.OrderBy(row => row.Town).ThenBy(row => row.Age is null)],
            "rare first" => [.. rows.OrderByDescending(row => row.Plan).ThenByDescending(row => row.Town)],
            _ => rows,
        };

        RecordReader<Visit> reader = Visit.Describe(isWeighted);
        GroupStatistics statistics = reader.Accumulate(rows);
        ExactMoments exact = Exact(rows, statistics);
        exact.Check(statistics, 1e-13);
        exact.Check(GroupStatistics.MergeAll(reader.AccumulateShards(rows, shards: 40)), 1e-13);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(200)]
    public void Far_values_in_light_first_rows_cost_a_number_with_gaps_no_digits(int lightRows)
    {
        Visit[] rows = Visit.Draw(1000, isWeighted: true);
        for (int i = 0; i < lightRows; i++)
            rows[i] = rows[i] with { Age = rows[i].Age + 1e6, Weight = 1e-12 };

        GroupStatistics statistics = Visit.Describe(isWeighted: true).Accumulate(rows);
        Exact(rows, statistics).Check(statistics, 1e-11);
        Assert.Equal(rows.Length, statistics.Rows);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(200)]
    public void A_number_with_an_offset_and_gaps_keeps_its_digits_however_late_its_first_value(int rowsWithout)
    {
        Visit Offset(Visit row, int i) => row with { Age = i < rowsWithout ? null : row.Age + 1e6 };
        Visit[] rows = [.. Visit.Draw(1000, isWeighted: false).Select(Offset)];
        GroupStatistics statistics = Visit.Describe(isWeighted: false).Accumulate(rows);
        Exact(rows, statistics).Check(statistics, 1e-9);
    }

    [Fact]
    public void Levels_that_become_common_one_after_another_keep_their_sums()
    {
        // Each town is rare until its turn, and then has most rows for longer than the town before.
        Visit InTurn(Visit row, int i) =>
            row with
            {
                Town = i % 8 == 0 ? row.Town : (int)(2 * Math.Log2(1 + (i / 30))),
            };
        Visit[] rows = [.. Visit.Draw(Count, isWeighted: false).Select(InTurn)];
        GroupStatistics statistics = Visit.Describe(isWeighted: false).Accumulate(rows);
        Exact(rows, statistics).Check(statistics, 1e-13);
    }

    [Fact]
    public void The_shift_follows_the_mean_away_from_a_far_first_block()
    {
        var random = new Random(1);
        double Value(int i) => (i < 64 ? 1_000_000 : 0) + (random.Next(1000) / 8.0);
        double[][] rows = [.. Enumerable.Range(0, 100_000).Select(i => new[] { Value(i), Value(i) })];
        var columns = new Columns<double[]>()
            .Number("X", row => row[0])
            .Sensitive("S", _ => 0)
            .Target("Y", row => row[1]);
        new ExactMoments(rows, [.. rows.Select(_ => 1.0)]).Check(columns.Accumulate(rows), 1e-14);
    }

    [Fact]
    public void The_last_of_many_groups_keeps_the_digits_of_the_first_from_a_span_or_a_sequence()
    {
        Visit[] rows = [.. Visit.Draw(15_000, isWeighted: false).Select((row, i) => row with { Group = i % 100 })];
        var columns = new Columns<Visit>()
            .Number("Income", row => row.Income)
            .Number("Ward", row => row.Ward)
            .Sensitive("Group", row => $"{row.Group:00}")
            .Target("Cost", row => row.Cost);
        foreach (int group in new[] { 0, 99 })
        {
            double[][] own =
            [
                .. rows.Where(row => row.Group == group).Select(row => new[] { row.Income, row.Ward, row.Cost }),
            ];
            var exact = new ExactMoments(own, [.. own.Select(_ => 1.0)]);
            exact.Check(columns.Accumulate(rows), 1e-14, group);
            exact.Check(columns.Accumulate(rows.Select(row => row)), 1e-14, group);
        }
    }

    [Theory]
    [InlineData(2000, 25)]
    [InlineData(200, 900)]
    public void A_shard_that_is_merged_twice_counts_as_its_rows_twice(int count, int towns)
    {
        Visit[] rows = Visit.Draw(count, isWeighted: true, towns);
        RecordReader<Visit> reader = Visit.Describe(isWeighted: true);
        var shards = reader.AccumulateShards(rows, shards: 2);
        Measure.Same(reader.Accumulate([.. rows, .. rows]), GroupStatistics.MergeAll([.. shards, .. shards]));
    }

    [Fact]
    public void Many_levels_fit_and_audit_as_they_do_from_a_file_that_holds_every_comoment()
    {
        Visit[] rows =
        [
            .. Visit.Draw(8000, isWeighted: true, towns: 300).Select((row, i) => row with { Group = i % 3 }),
        ];
        GroupStatistics sparse = Visit.Describe(isWeighted: true).Accumulate(rows);
        using var folder = new TemporaryFolder();
        sparse.Save(folder["s.json"]);
        GroupStatistics dense = GroupStatistics.Load(folder["s.json"]);

        Assert.Equal(dense.Numbers(), sparse.Numbers());
        Measure.Same(dense.Merge(dense), dense.Merge(sparse));
        double[] Audited(GroupStatistics statistics) =>
            [
                .. Attribution.Of(LinearModel.Fit(statistics), statistics).Features.Select(feature => feature.Total),
                .. Baselines.Cs22(statistics).Groups[0].Slopes,
                .. statistics.FindProxies().Select(proxy => proxy.R2!.Value),
            ];
        Near(Audited(dense), Audited(sparse), 1e-8);
    }

    [Fact]
    public void Nested_levels_are_seen_to_be_dependent_after_many_rows_of_one_fractional_weight()
    {
        var random = new Random(1);
        int[] towns = [.. Enumerable.Range(0, 400_000).Select(_ => random.Next(20))];
        var columns = new Columns<int>()
            .Category("Town", town => town)
            .Category("Region", town => town / 2)
            .Number("Price", town => 0.1 * town)
            .Sensitive("Group", _ => 0)
            .Weight("Weight", _ => 0.1)
            .Target("Y", town => town % 3);
        var model = LinearModel.Fit(columns.Accumulate(towns.Select(town => town)));
        Assert.Equal(NoticeCode.DependentColumns, model.Notices[0].Code);
        Assert.All(model.Slopes.Skip(19), slope => Assert.Equal(0, slope));
    }

    [Fact]
    public void A_pair_of_levels_may_share_any_number_of_rows()
    {
        var columns = new Columns<int>().Category("A", i => i % 10).Category("B", i => i % 11).Sensitive("G", _ => 0);
        var rows = Enumerable.Range(0, 110 * 700).Select(i => i % 1100 == 0 ? 1 : i);
        GroupMoments group = columns.Accumulate(rows).Groups[0];
        Near(770.0 / (110 * 700), group.Covariance(1, 11) + (group.Mean(1) * group.Mean(11)), 1e-15);
    }

    [Fact]
    public void Memory_follows_the_rows_and_not_the_square_of_the_levels()
    {
        Visit[] rows =
        [
            .. Visit.Draw(20_000, isWeighted: false, towns: 900).Select((row, i) => row with { Group = i % 200 }),
        ];
        long dense = 200L * 900 * 900 * sizeof(double);
        Assert.InRange(AllocatedBy(() => Visit.Describe(isWeighted: false).Accumulate(rows)), 1, dense / 20);
    }

    private static ExactMoments Exact(Visit[] rows, GroupStatistics statistics)
    {
        double[] Encoded(Visit row) => [.. statistics.Columns.Select(row.ValueOf), row.Cost];
        return new([.. rows.Select(Encoded)], [.. rows.Select(row => row.Weight)]);
    }

    /// <summary>One plan has nearly every row, the towns have from many to few, and a ward is one of twelve.</summary>
    private sealed record Visit(double Income, double? Age, int Plan, int Town, int Ward, double Weight, double Cost)
    {
        public int Group { get; init; }

        public static Visit[] Draw(int count, bool isWeighted, int towns = 25)
        {
            var random = new Random(1);
            Visit One(int i)
            {
                int plan = i % 1000 == 500 ? 1 : 0;
                int town = (int)(towns * Math.Pow(random.NextDouble(), 3));
                double weight = isWeighted ? (1 + random.Next(99)) / (plan == 1 ? 1e6 : 10) : 1;
                double? age = random.Next(20) == 0 ? null : random.Next(80);
                return new(town + random.Next(50), age, plan, town, random.Next(12), weight, town + random.Next(9));
            }

            return [.. Enumerable.Range(0, count).Select(One)];
        }

        public static Columns<Visit> Describe(bool isWeighted)
        {
            var columns = new Columns<Visit>()
                .Number("Income", row => row.Income)
                .OptionalNumber("Age", row => row.Age)
                .Category("Plan", row => row.Plan)
                .Category("Town", row => row.Town)
                .Category("Ward", row => row.Ward)
                .Sensitive("Group", row => row.Group)
                .Target("Cost", row => row.Cost);
            return isWeighted ? columns.Weight("Weight", row => row.Weight) : columns;
        }

        public double ValueOf(ModelColumn column) =>
            (column.Feature, column.Kind) switch
            {
                ("Income", _) => Income,
                ("Age", ColumnKind.Value) => Age ?? column.Mean,
                ("Age", _) => Age is null ? 1 : 0,
                ("Plan", _) => column.Level == $"{Plan}" ? 1 : 0,
                ("Town", _) => column.Level == $"{Town}" ? 1 : 0,
                _ => column.Level == $"{Ward}" ? 1 : 0,
            };
    }
}
