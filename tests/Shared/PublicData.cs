using System.Globalization;

namespace FairLinear.Tests;

/// <summary>Public data sets, in the folder that FAIRLINEAR_DATA names. The project holds no copy.</summary>
internal static class PublicData
{
    public const string Law = "bar_pass_prediction.csv";
    public const string Crime = "communities.csv";
    public const string Wages = "CPS1985.csv";
    public const string Compas = "compas.csv";
    public const string Mortgages = "HMDA.csv";
    public const string Motorcycles = "dataOhlsson.csv";

    public static string PathOf(string file) =>
        Path.Combine(Environment.GetEnvironmentVariable("FAIRLINEAR_DATA") ?? "", file);

    public static string? SkipReason(string file) =>
        File.Exists(PathOf(file))
            ? null
            : $"Set FAIRLINEAR_DATA to a folder that holds {file}. CONTRIBUTING.md says where it is published.";

    /// <summary>For the files that have no quoted comma.</summary>
    public static List<Dictionary<string, string>> Rows(string file)
    {
        string[][] lines = [.. File.ReadLines(PathOf(file)).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static double? Number(string cell) => cell == "" ? null : double.Parse(cell, CultureInfo.InvariantCulture);
}

internal sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute(string file) => Skip = PublicData.SkipReason(file);
}

internal sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute(string file) => Skip = PublicData.SkipReason(file);
}
