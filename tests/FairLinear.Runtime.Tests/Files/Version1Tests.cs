using System.Globalization;

namespace FairLinear.Tests;

/// <summary>The record of the saved files.</summary>
public sealed record Loan(
    double Income,
    double? Debt,
    [Categorical] string? Region,
    [Sensitive] string Sex,
    [NotFeature] double Years,
    [Weight] double Weight,
    [Target] double? Limit
)
{
    [Sensitive]
    public string? Age => new Bands(40).LabelOf(Years);

    public static Loan[] Probes =>
        [
            new(20, 3, "north", "f", 30, 1, null),
            new(75.5, null, null, "m", 55, 1, null),
            new(-400, 9, "unseen", "x", 20, 1, null),
            new(41, 0, "south", "m", 39, 1, null),
        ];
}

public class Version1Tests
{
    private static double[] Expected(string name) =>
        [
            .. File.ReadLines(SavedFiles.PathOf("scores.txt"))
                .Select(line => line.Split(' '))
                .Single(cells => cells[0] == name)
                .Skip(1)
                .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
        ];

    [Theory]
    [MemberData(nameof(SavedFiles.Models), MemberType = typeof(SavedFiles))]
    public void A_model_opens_whole_and_gives_its_scores(string method)
    {
        FairModel model = FairModel.Load(SavedFiles.PathOf($"{method}.model.json"));
        double[] atAnotherEpsilon =
            method == "baseline" ? [] : new LoanScorer(model.WithEpsilon(0.6)).ScoreAll(Loan.Probes);
        Assert.Equal(
            Expected(method),
            (double[])
                [
                    model.BaseUnfairness.Total,
                    model.Unfairness.Total,
                    .. new LoanScorer(model).ScoreAll(Loan.Probes),
                    .. atAnotherEpsilon,
                ]
        );

        using var folder = new TemporaryFolder();
        model.Save(folder["again.json"]);
        Assert.Equal(SavedFiles.Model(method), File.ReadAllText(folder["again.json"]));
    }

    [Fact]
    public void Statistics_open_whole_and_give_their_model()
    {
        GroupStatistics statistics = GroupStatistics.Load(SavedFiles.PathOf("loan.statistics.json"));
        FairModel model = FairModel.From(LinearModel.Fit(statistics, new() { PoolGroupsUnder = 10 }), statistics, 0.25);
        Near(
            Expected("gaussian")[..6],
            [model.BaseUnfairness.Total, model.Unfairness.Total, .. new LoanScorer(model).ScoreAll(Loan.Probes)]
        );
    }
}
