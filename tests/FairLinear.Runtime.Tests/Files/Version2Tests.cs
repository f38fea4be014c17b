using System.Globalization;
using System.Text.Json.Nodes;

namespace FairLinear.Tests;

public class Version2Tests
{
    private static readonly Policy[] Probes =
    [
        new(30, 1.5, "zone 1", "a", 1, 1, null),
        new(62.5, null, null, "b", 1, 1, null),
        new(5, 9, "unseen", "c", 1, 1, null),
    ];

    [Theory]
    [MemberData(nameof(SavedFiles.FamilyModels), MemberType = typeof(SavedFiles))]
    public void A_model_opens_whole_and_gives_its_scores(string name)
    {
        using var folder = new TemporaryFolder();
        FairModel model = FairModel.Load(folder.Write("m.json", SavedFiles.Model(name)));
        double[] ScoresOf(FairModel chosen) =>
            new Scorer<Policy>(Policy.Describe(model.Family), chosen).ScoreAll(Probes);
        string[] cells = File.ReadLines(Checkout.PathOf("tests/SavedFiles/version2/scores.txt"))
            .Select(line => line.Split(' '))
            .Single(line => line[0] == name);

        Near(
            cells[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            [.. ScoresOf(model), .. ScoresOf(model.WithEpsilon(0.6))],
            1e-14
        );
        model.Save(folder["again.json"]);
        Assert.Equal(SavedFiles.Model(name), File.ReadAllText(folder["again.json"]));
    }

    [Theory]
    [InlineData(Family.LeastSquares, 1)]
    [InlineData(Family.Poisson, 2)]
    public void Only_a_family_needs_version_2_and_an_exposure_stands_where_version_1_passes_it_over(
        Family family,
        int version
    )
    {
        using var folder = new TemporaryFolder();
        RowSet rows = Policy.Describe(family).ToRowSet(Policy.Draw(Family.Poisson, 200));
        rows.Fit().Save(folder["m.json"]);
        rows.Statistics.Save(folder["s.json"]);
        Assert.All(["m.json", "s.json"], file =>
        {
            JsonNode json = JsonNode.Parse(File.ReadAllText(folder[file]))!;
            Assert.Equal(version, (int)json["version"]!);
            Assert.DoesNotContain("exposure", json["fields"]!.ToJsonString(), StringComparison.Ordinal);
        });
        Assert.Equal("Years", FairModel.Load(folder["m.json"]).BaseModel.Schema.Exposure!.Name);
        Assert.Equal(family, GroupStatistics.Load(folder["s.json"]).Schema.Target!.Family);
    }

    [Theory]
    [InlineData("\"version\": 2", "\"version\": 1", "no families")]
    [InlineData("\"balance\"", "\"other\"", "has no \"balance\"")]
    [InlineData("\"family\"", "\"other\"", "is for a family")]
    [InlineData("\"epsilons\": [0,", "\"epsilons\": [1e-9,", "does not rise from 0 to 1")]
    public void A_file_that_has_lost_part_of_its_family_is_refused(string text, string replacement, string cause)
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write(
            "m.json",
            SavedFiles.Model("logistic").Replace(text, replacement, StringComparison.Ordinal)
        );
        Mentions(RefusedAs(NoticeCode.DamagedFile, () => FairModel.Load(path), path).Cause, cause);
    }
}
