using static FairLinear.Tests.Candidate;

namespace FairLinear.Tests;

public class NewRowsTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.25)]
    [InlineData(1)]
    public void The_expected_unfairness_is_what_new_rows_show_on_average(double epsilon)
    {
        GroupStatistics later = Outcomes.Accumulate(Twelve(rowsEach: 20_000, seed: 0, spacing: 0.1));
        FairModel[] models =
        [
            .. Enumerable.Range(1, 100).Select(seed => Outcomes.Fit(Twelve(80, seed, spacing: 0.1), epsilon).Model),
        ];
        double expected = models.Average(model => model.ExpectedOnNewRows);
        Assert.InRange(expected / models.Average(model => model.Evaluate(later).Unfairness.Total), 0.8, 1.25);
    }

    [Fact]
    public void Adjusting_groups_that_hardly_differ_warns_and_names_a_better_epsilon()
    {
        FairModel model = Outcomes.Fit(Twelve(40, seed: 1, spacing: 0)).Model;
        double best = Assert.Single(model.Notices, notice => notice.Code == NoticeCode.NoisyAdjustment).Value!.Value;

        Assert.True(model.WithEpsilon(best).ExpectedOnNewRows < model.ExpectedOnNewRows / 2);
        Assert.Empty(model.WithEpsilon(best).Notices);
        Assert.Empty(Outcomes.Fit(Twelve(40, seed: 1, spacing: 0.5)).Model.Notices);
    }

    [Fact]
    public void Unequal_weights_are_fewer_rows_also_in_a_file()
    {
        Candidate[] rows =
        [
            .. Twelve(40, seed: 2, spacing: 0.5).Select((a, i) => a with { Count = i % 4 == 0 ? 20 : 1 }),
        ];
        FairModel weighted = Outcomes.Weight("w", a => a.Count).Fit(rows).Model;
        using var folder = new TemporaryFolder();
        weighted.Save(folder["m.json"]);

        Assert.True(weighted.ExpectedOnNewRows > 2 * Outcomes.Fit(rows).Model.ExpectedOnNewRows);
        Assert.Equal(weighted.ExpectedOnNewRows, FairModel.Load(folder["m.json"]).ExpectedOnNewRows);
    }

    private static Candidate[] Twelve(int rowsEach, int seed, double spacing)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, 12).SelectMany(g => Draw($"{g}", rowsEach, random, centre: g * spacing))];
    }
}
