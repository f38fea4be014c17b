namespace FairLinear.Tests;

/// <summary>The generated code, as users see it. After a change that is meant, run once with UPDATE_SNAPSHOTS=1 and read the difference.</summary>
public class SnapshotTests
{
    [Theory]
    [InlineData(
        "Student",
        """
            namespace School;
            public enum Track { Day, Evening }
            public sealed record Student(double Lsat, double? FamilyIncome, bool Passed, Track Track, [Categorical] string? Cluster, [NotFeature] Guid Id,
                [Sensitive] string Race, [Sensitive] bool Female, [Weight] int Copies, [Target] double? Gpa);
            """
    )]
    [InlineData(
        "Reading",
        "internal readonly record struct Reading(double A, double B, double C, double D, double E, [Sensitive] int Site, [Target] double Y);"
    )]
    [InlineData(
        "Loan",
        "public record Loan(double Income, double? Debt, [Categorical] string? Region, [Sensitive] string Sex, [Sensitive] string Age, [Target] double? Limit);"
    )]
    public void The_generated_code_is_as_recorded(string record, string source)
    {
        var build = new Build(
            source,
            files: record == "Loan" ? [("Loan.model.json", SavedFiles.Model("gaussian"))] : []
        );
        string code = Assert.Single(build.Result.GeneratedSources).SourceText.ToString(),
            path = Checkout.PathOf($"tests/FairLinear.Generators.Tests/Snapshots/{record}Scorer.g.cs");
        if (Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS") == "1")
            File.WriteAllText(path, code);
        Assert.Equal(File.ReadAllText(path), code);
        Assert.NotEmpty(build.Image());
    }
}
