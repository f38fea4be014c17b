using System.Globalization;
using System.Text.Json.Nodes;

namespace FairLinear.Tests;

public sealed class AlternativesCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>The zone follows the group in nine rows of ten, if the groups differ.</summary>
    internal static string Loans(bool differ = true, string zone = "zone")
    {
        var random = new Random(1);
        string Row(int i)
        {
            bool isEast = differ && random.Next(10) > 0 ? i % 2 == 0 : random.Next(2) == 0;
            int income = random.Next(100);
            int limit = income + (isEast ? 0 : 15) + random.Next(60);
            return $"{income},{(isEast ? "east" : "west")},{random.Next(40)},{(i % 2 == 0 ? "a" : "b")},{limit}\n";
        }

        return $"income,{zone},age,g,limit\n{string.Concat(Enumerable.Range(0, 6000).Select(Row))}5,east,5,,5\n";
    }

    private static Run Search(string flags, bool differ = true) =>
        Run.OnText(Loans(differ), $"alternatives - --sensitive g --target limit {flags}".Trim());

    [Fact]
    public void The_JSON_lists_the_unaware_model_first_and_the_text_names_the_alternative()
    {
        JsonNode json = Search("--format json --max-extra-loss 0.3").Json;
        JsonObject first = json["candidates"]![0]!.AsObject();
        Assert.Equal(["income", "zone", "age"], first["features"]!.AsArray().Select(name => (string)name!));
        Assert.Equal(("unaware", 1), ((string)first["method"]!, (double)first["epsilon"]!));
        Assert.All(["loss", "unfairness", "impactRatio", "onFrontier"], key => Assert.NotNull(first[key]));
        Assert.Equal("blind-gaussian", (string)json["candidates"]!.AsArray()[^1]!["method"]!);
        Assert.Equal(("zone", true), ((string)json["dropOrder"]![0]!, (bool)json["fairest"]!["isImprovement"]!));

        Run text = Search("--max-extra-loss 0.3").Succeeded();
        Assert.StartsWith(
            $"There is a less discriminatory alternative: candidate {json["fairest"]!["number"]} (",
            text.Output
        );
        Mentions(text.Errors, "Left out 1 row without a group", "it reads zone (R² 0.8", "--exclude");
    }

    [Fact]
    public void With_identical_groups_it_says_that_none_is_better()
    {
        string report = Search("", differ: false).Succeeded().Output;
        Assert.StartsWith("No candidate within 2% of extra loss is", report);
        Mentions(report, "no proof that there is no alternative");
    }

    [Fact]
    public void The_finding_says_when_the_chosen_candidate_reads_a_proxy()
    {
        string finding = Search("--max-extra-loss 0.03").Succeeded().Output.Split("Under the unaware model")[0];
        Mentions(finding.ReplaceLineEndings(" "), "has a warning: The model does not read g, but it reads zone");
    }

    [Fact]
    public void A_saved_candidate_scores_rows_that_lack_the_group_and_what_it_dropped()
    {
        Mentions(Search($"--candidate 3 --save {_folder["m.json"]}").Succeeded().Errors, "candidate 3 (without zone)");
        string scored = Run.OnText("income,age\n50,20\n", $"score {_folder["m.json"]} -").Succeeded().Output;
        Near(87, double.Parse(scored.Split(',')[^1], CultureInfo.InvariantCulture), 0.02);
    }

    [Theory]
    [InlineData("--candidate 2", "--candidate cannot be used without --save")]
    [InlineData("--candidate 99 --save m.json", "--candidate must be 1 to 15")]
    [InlineData("--save same.json -o same.json", "names the input or the report")]
    [InlineData("--max-extra-loss -1", "cannot be negative")]
    [InlineData("--inclusive", "--inclusive needs --cutoff")]
    [InlineData("--epsilon 0.5", "--epsilon")]
    public void A_flag_that_cannot_work_is_refused(string flags, string cause) => Search(flags).Failed(cause);

    [Fact]
    public void An_audit_shows_the_proxies_and_a_blind_fit_warns_of_them_in_flags()
    {
        Run audit = Run.OnText(Loans(), "audit - --sensitive g --target limit --resamples 0 --format json");
        Assert.Equal("zone", (string)audit.Json["proxies"]![0]!["features"]![1]!["name"]!);
        Near(0.81, audit.Number("proxies.0.features.1.r2"), 0.02);
        Near(0.81, audit.Number("proxies.0.r2"), 0.02);

        Run fit = Run.OnText(
            Loans(),
            $"fit - --sensitive g --target limit --method blind-gaussian -o {_folder["m.json"]}"
        );
        Mentions(fit.Succeeded().Errors, "does not read g, but it reads zone", "--exclude");
    }
}
