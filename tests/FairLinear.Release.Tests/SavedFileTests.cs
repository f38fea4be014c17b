namespace FairLinear.Tests;

/// <summary>Users keep the files that a release saved, and the fingerprints that it gave them.</summary>
public sealed class SavedFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    /// <summary>Each line has a model's file, its fingerprint, and its fingerprint at ε = 0.6.</summary>
    public static TheoryData<string> Models => [.. File.ReadLines(PathOf("version2/fingerprints.txt"))];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Models))]
    public void A_released_model_keeps_its_fingerprints_and_saves_as_it_was(string line)
    {
        string[] cells = line.Split(' ');
        FairModel model = FairModel.Load(PathOf(cells[0]));
        FairModel moved = model.Method == FairMethod.Baseline ? model : model.WithEpsilon(0.6);
        Assert.Equal((cells[1], cells[2]), (model.Fingerprint, moved.Fingerprint));

        model.Save(_folder["again.json"]);
        Assert.Equal(File.ReadAllText(PathOf(cells[0])), File.ReadAllText(_folder["again.json"]));
    }

    [Fact]
    public void Released_statistics_of_a_family_save_as_they_were()
    {
        string path = PathOf("version2/claim.statistics.json");
        GroupStatistics.Load(path).Save(_folder["again.json"]);
        Assert.Equal(File.ReadAllText(path), File.ReadAllText(_folder["again.json"]));
    }

    private static string PathOf(string file) => Checkout.PathOf($"tests/SavedFiles/{file}");
}
