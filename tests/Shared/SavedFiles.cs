namespace FairLinear.Tests;

/// <summary>Files that version 1 saved. They are never written again: every later release must open them as they are.</summary>
internal static class SavedFiles
{
    public static TheoryData<string> Models => ["gaussian", "quantile", "blind", "baseline"];

    public static string PathOf(string name) => Checkout.PathOf($"tests/SavedFiles/version1/{name}");

    public static string Model(string method) => File.ReadAllText(PathOf($"{method}.model.json"));
}
