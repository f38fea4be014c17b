namespace FairLinear.Tests;

/// <summary>What an audit of a family says where its figures could mislead.</summary>
public class FamilyWordingTests
{
    private const string Audit = "audit - --sensitive g --target y --favorable low --resamples 100";

    [Fact]
    public void A_group_with_one_outcome_has_no_interval_and_the_summary_says_why()
    {
        string rows = Rows(i => $"{(i % 2 == 0 && i % 3 == 0 ? 1 : 0)}");

        Mentions(Summary(rows, "--family logistic"), "0% for 'b'", "'b' has only one outcome");
        Assert.Null(Run.OnText(rows, $"{Audit} --family logistic --format json").Json["gaps"]![0]!["interval"]!["low"]);
    }

    [Theory]
    [InlineData("gaussian", "ε is exact")]
    [InlineData("blind", "ε bounds only")]
    public void The_summary_opens_with_the_targets_own_means_whatever_the_model(string method, string promise)
    {
        string rows = Rows(i => $"{(i % 2 == 0 ? 10 : 30) + (i / 2 % 2 * 20)}");

        Mentions(
            Summary(rows, $"--family gamma --method {method}"),
            "averages 40.00 for 'b' and 20.00 for 'a'",
            promise
        );
    }

    [Fact]
    public void A_few_whole_exposures_are_not_advised_to_become_counts()
    {
        const string cells = "g,x,n,y\na,0,900,90\na,1,800,150\na,2,70,20\nb,0,500,80\nb,1,300,90\nb,2,400,130\n";

        string notes = Run.OnText(cells, $"{Audit} --family poisson --exposure n").Succeeded().Errors;

        Mentions(notes, "The exposures are whole numbers", "each outcome a row");
        Assert.DoesNotContain("--weight", notes, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cutoff_beyond_every_score_brings_a_warning()
    {
        Run audit = Run.OnText(Rows(i => $"{i % 3 % 2}"), $"{Audit} --family logistic --cutoff 50").Succeeded();

        Mentions(audit.Errors, "all on one side of the cut-off of 50");
    }

    private static string Rows(Func<int, string> target) =>
        "g,x,y\n"
        + string.Concat(Enumerable.Range(0, 400).Select(i => $"{"ab"[i % 2]},{(i * 37 % 23) + (i % 2)},{target(i)}\n"));

    private static string Summary(string rows, string flags) =>
        string.Join(
            ' ',
            Run.OnText(rows, $"{Audit} {flags}")
                .Succeeded()
                .Output.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)
        );
}
