namespace FairLinear.Tests;

/// <summary>Files that releases saved. They are never written again: every later release must open them as they are.</summary>
internal static class SavedFiles
{
    public static TheoryData<string> Models => ["gaussian", "quantile", "blind", "baseline"];

    /// <summary>The same, with the method that came with version 2.</summary>
    public static TheoryData<string> EveryMethod => ["gaussian", "quantile", "blind", "baseline", "blindgaussian"];

    /// <summary>Those of version 2.</summary>
    public static TheoryData<string> FamilyModels => ["logistic", "poisson", "gamma", "tweedie"];

    public static string PathOf(string name) => Checkout.PathOf($"tests/SavedFiles/version1/{name}");

    /// <summary>The lines of the file that each release's folder has under this name.</summary>
    public static IEnumerable<string> LinesOfEveryRelease(string name) =>
        Directory
            .GetDirectories(Checkout.PathOf("tests/SavedFiles"))
            .SelectMany(folder => File.ReadLines(Path.Combine(folder, name)));

    public static string Model(string name)
    {
        string file = $"{name}.model.json";
        return File.ReadAllText(
            File.Exists(PathOf(file)) ? PathOf(file) : Checkout.PathOf($"tests/SavedFiles/version2/{file}")
        );
    }
}
