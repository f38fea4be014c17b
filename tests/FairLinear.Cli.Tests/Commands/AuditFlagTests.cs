using System.Text.Json.Nodes;

namespace FairLinear.Tests;

public sealed class AuditFlagTests : IDisposable
{
    private const string Counts = "g,hired,n,job\na,1,6000,x\na,0,4000,x\nb,1,3000,x\nb,0,7000,x\na,1,40,y\nb,1,50,y\n";
    private const string Hiring = "audit - --sensitive g --score hired";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--count n --min-impact-ratio 0.8 --beyond-noise", 1)]
    [InlineData("--count n --min-impact-ratio 0.51", 1)]
    [InlineData("--count n --min-impact-ratio 0.51 --beyond-noise", 0)]
    [InlineData("--weight n --min-impact-ratio 0.8 --beyond-noise", 0)]
    [InlineData("--count n --min-impact-ratio 0.8 --beyond-noise --cutoff 9", 1)]
    [InlineData("--count n --max-group-distance 0.16", 0)]
    [InlineData("--count n --max-group-distance 0.148", 1)]
    [InlineData("--count n --max-group-distance 0.148 --beyond-noise", 0)]
    [InlineData("--count n --max-group-distance 0.1 --beyond-noise", 1)]
    [InlineData("--count n --max-unfairness 0.01 --beyond-noise", 1)]
    [InlineData("--count n --max-unfairness 0.022 --beyond-noise", 0)]
    public void Noise_excuses_an_excess_only_when_asked_to_and_only_when_it_could_account_for_it(
        string flags,
        int status
    ) => Assert.Equal(status, Run.OnText(Counts, $"{Hiring} {flags}").Status);

    [Theory]
    [InlineData("fit - -o {0}")]
    [InlineData("statistics - -o {0}")]
    [InlineData("audit -")]
    [InlineData("alternatives -")]
    public void Every_command_counts_the_people_who_have_no_group(string command)
    {
        var rows = Enumerable.Range(0, 200).Select(i => $"g{i % 2},{i % 17},{i % 5},2\n");
        string flags = $"{command.Replace("{0}", _folder["out.json"])} --sensitive g --target y --count n";
        Run run = Run.OnText($"g,x,y,n\n{string.Concat(rows)},1,1,7\n,2,2,30\n", flags).Succeeded();
        Mentions(run.Output + run.Errors, "Left out 37 rows without a group");
    }

    [Theory]
    [InlineData("m,1,27\nm,0,2\n", 1)]
    [InlineData("m,1,1\n", 0)]
    public void A_small_group_that_is_ahead_fails_the_limit_if_that_is_beyond_noise(string rows, int status) =>
        Assert.Equal(
            status,
            Run.OnText($"g,hired,n\nf,1,40\nf,0,160\n{rows}", $"{Hiring} --count n --min-impact-ratio 0.8").Status
        );

    [Theory]
    [InlineData("--beyond-noise", "without a limit")]
    [InlineData("--beyond-noise --max-unfairness 1 --resamples 0", "no intervals")]
    [InlineData("--count n --weight n", "both --count and the weight")]
    [InlineData("--within g", "protected attribute")]
    [InlineData("--cluster g", "protected attribute")]
    [InlineData("--cluster nobody", "nobody")]
    [InlineData("--max-group-distance -1", "0 or more")]
    public void Flags_that_make_no_sense_are_refused(string flags, string cause) =>
        Run.OnText(Counts, $"{Hiring} {flags}").Failed(cause);

    [Theory]
    [InlineData("2.5", "n is 2.5")]
    [InlineData("", "n is empty")]
    public void A_bad_count_is_refused_with_its_line(string count, string cause) =>
        Run.OnText($"{Counts}a,1,{count},x\n", $"{Hiring} --count n").Failed("line 8", cause, "whole number");

    [Fact]
    public void Advice_names_the_flags()
    {
        Mentions(Run.OnText(Counts, $"{Hiring} --weight n").Errors, "--count", "--favorable");
        Assert.Equal("", Run.OnText(Counts, $"{Hiring} --count n --favorable high").Errors);
        Mentions(
            Run.OnText("g,s\na,70\na,70\nb,80\n", "audit - --sensitive g --score s --cutoff 70").Errors,
            "--inclusive"
        );
    }

    [Fact]
    public void Within_repeats_the_table_in_each_level()
    {
        Run run = Run.OnText(Counts, $"{Hiring} --count n --within job --format json");
        Assert.Equal(["x", "y"], run.Json["scores"]!["within"]!.AsArray().Select(level => (string)level!["level"]!));
        Near(0.5, (double)run.Json["scores"]!["within"]![0]!["tables"]![0]!["groups"]![1]!["impactRatio"]!);
        Mentions(Run.OnText(Counts, $"{Hiring} --count n --within job").Output, "Groups by g, within job");
    }

    [Fact]
    public void A_count_and_a_cluster_are_no_features_and_ids_keep_their_case()
    {
        var lines = Enumerable
            .Range(0, 80)
            .Select(i => $"{(i < 40 ? "a" : "b")},{i % 7},{i % 5},2,{(i % 2 == 0 ? "k" : "K")}{i / 4}\n");
        Run run = Run.OnText(
            $"g,x,y,n,who\n{string.Concat(lines)}",
            "audit - --sensitive g --target y --count n --cluster who --format json"
        );
        JsonNode group = run.Json["scores"]!["tables"]![0]!["groups"]![0]!;

        Assert.Equal(["x"], run.Names("features"));
        Assert.Equal((80, 20, true), ((int)group["rows"]!, (int)group["clusters"]!, (bool)group["isSmall"]!));
    }

    [Fact]
    public void Fit_says_what_to_expect_on_new_rows_and_that_the_model_reads_the_group()
    {
        string rows = _folder.Write("rows.csv", "x,g,y\n-1,a,-1\n1,a,1\n-1,b,1\n7,b,9\n");
        Run run = Run.Tool("fit", rows, "--sensitive", "g", "--target", "y", "-o", _folder["m.json"]).Succeeded();
        Mentions(run.Errors, "On new rows, expect", "reads g to score a person", "is expected to leave the least");
    }

    [DataFact(PublicData.Wages)]
    public void The_wage_gap_of_1985_is_that_of_the_reference()
    {
        JsonNode gap = AuditOf(PublicData.Wages, "--sensitive gender --target wage --exclude rownames,age")["gaps"]![
            0
        ]!;
        Assert.Equal(("female", "male"), ((string)gap["name"]!, (string)gap["reference"]!));
        Near([-2.11605635, -0.176729018, -1.93932733], Numbers(gap, "total", "explained", "unexplained"), 1e-8);

        // The reference is a sandwich estimate, and ours a bootstrap.
        Near([-2.83, -1.05], Numbers(gap["interval"]!, "low", "high"), 0.08);
    }

    [DataTheory(PublicData.Compas)]
    [InlineData("African-American", 0.4484680, 0.2798527, 0.6297148, 0.6918344)]
    [InlineData("Caucasian", 0.2345430, 0.4772257, 0.5913349, 0.6931463)]
    public void The_errors_of_COMPAS_are_those_that_were_published(string race, params double[] expected)
    {
        string flags = "--sensitive race --score decile_score --target two_year_recid --cutoff 5 --favorable low";
        var groups = AuditOf(PublicData.Compas, flags)["scores"]!["tables"]![0]!["groups"]!.AsArray();
        JsonNode group = groups.Single(g => (string)g!["name"]! == race)!;
        Near(expected, Numbers(group, "falsePositiveRate", "falseNegativeRate", "precision", "auc"), 1e-7);
    }

    private static JsonNode AuditOf(string file, string flags) =>
        Run.Tool(["audit", PublicData.PathOf(file), "--format", "json", .. flags.Split(' ')]).Json;

    private static IEnumerable<double> Numbers(JsonNode node, params string[] keys) =>
        keys.Select(key => (double)node[key]!);
}
