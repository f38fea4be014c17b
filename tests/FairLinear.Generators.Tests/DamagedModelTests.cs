namespace FairLinear.Tests;

public class DamagedModelTests
{
    private const string Source = """
        record Loan(double Income, double? Debt, [Categorical] string? Region, [Sensitive] string Sex, [Sensitive] string Age, [Target] double? Limit);
        public static class Probe { public static FairModel Run() => LoanScorer.Compiled.Model; }
        """;

    [Theory]
    [MemberData(nameof(SavedFiles.EveryMethod), MemberType = typeof(SavedFiles))]
    public void The_generator_refuses_what_the_runtime_refuses_and_compiles_in_the_rest_whole(string method)
    {
        using var folder = new TemporaryFolder();
        int compiled = 0;
        Assert.All(Enumerable.Range(0, 120), seed =>
        {
            string json =
                seed == 0
                    ? Damage.Reorder(SavedFiles.Model(method), seed)
                    : Damage.Spoil(SavedFiles.Model(method), seed);
            var build = new Build(Source, files: ("Loan.model.json", json));
            Exception? refusal = Record.Exception(() =>
                FairModel.Load(folder.Write("loaded.json", json)).Save(folder["loaded.json"])
            );
            Assert.Equal(refusal is not null, build.Diagnostics.Any(d => d.Id == "FL0013"));
            if (!build.Diagnostics.IsEmpty)
                return;
            build.Run<FairModel>().Save(folder["compiled.json"]);
            Assert.Equal(File.ReadAllText(folder["loaded.json"]), File.ReadAllText(folder["compiled.json"]));
            compiled++;
        });
        Assert.InRange(compiled, 2, 80);
    }
}
