namespace FairLinear.Tests;

public sealed class CommandTests : IDisposable
{
    private const string Worked = "x,g,y\n-1,a,-1\n1,a,1\n-1,b,1\n7,b,9\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_terminal_audit_opens_with_plain_sentences()
    {
        string text = string.Join(
            ' ',
            Run.OnText(Worked, "audit - --sensitive g --target y")
                .Succeeded()
                .Output.Split((char[])[' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
        );
        Assert.StartsWith(
            "On average, y is 5.000 higher for 'b' than for 'a'. At equal features it is 2.000 higher",
            text,
            StringComparison.Ordinal
        );
        Mentions(text, "unfairness of 8.50", "--score", "35.3%", "(RMSE) from 0 to 2.915", "Groups by g");
    }

    [Fact]
    public void A_label_cannot_send_escape_codes_to_the_terminal()
    {
        Run run = Run.OnText(Worked.Replace("b", "[red]\u001b[2J"), "audit - --sensitive g --target y").Succeeded();
        Assert.DoesNotContain('\u001b', run.Output + run.Errors);
        Mentions(run.Output, "[red]");
    }

    [Theory]
    [InlineData("--max-unfairness 2.26", 0)]
    [InlineData("--max-unfairness 2.24", 1)]
    [InlineData("--min-impact-ratio 0.33", 0)]
    [InlineData("--min-impact-ratio 0.8", 1)]
    [InlineData("--min-impact-ratio 0.8 --cutoff 0", 0)]
    [InlineData("--min-impact-ratio 0.01 --cutoff 99", 1)]
    public void Limits_set_the_exit_status_and_the_report_is_still_written(string limit, int status)
    {
        Run run = Run.OnText(
            "s,g\n1,A\n2,A\n3,A\n6,A\n4,B\n5,B\n6,B\n9,B\n",
            $"audit - --sensitive g --score s {limit}"
        );
        Assert.Equal(status, run.Status);
        Mentions(run.Output, "Impact ratio");
    }

    [Fact]
    public void A_saved_model_is_audited_on_its_own_scores()
    {
        string file = _folder.Write("rows.csv", Worked),
            model = _folder["m.json"];
        Run.Tool("fit", file, "--sensitive", "g", "--target", "y", "--epsilon", "0.25", "-o", model).Succeeded();
        Run run = Run.Tool(
            "audit",
            _folder.Write("new.csv", "g,x\na,-1\na,1\nb,-1\nb,7\n"),
            "--model",
            model,
            "--format",
            "json",
            "--max-unfairness",
            "2.2"
        );
        Near([8.5, 2.125], [run.Number("unfairness.total"), run.Number("adjusted.unfairness.total")]);
        Assert.Equal(1, Run.Tool("audit", file, "--model", model, "--max-unfairness", "2.1").Status);
    }

    [Theory]
    [InlineData("--ridge 30 --standardize", FairMethod.Gaussian)]
    [InlineData("--lasso 0.1 --method quantile", FairMethod.Quantile)]
    [InlineData("--no-intercept --method blind", FairMethod.Blind)]
    [InlineData("--pool-under 12 --group-effect none", FairMethod.Gaussian)]
    public void Fit_gives_the_librarys_model(string flags, FairMethod method)
    {
        var columns = new Columns<Person>()
            .Number("rate", p => (double)p.Rate)
            .OptionalNumber("age", p => p.Age)
            .Category("owner", p => p.Owner ? 1 : 0)
            .Sensitive("sex", p => p.Sex)
            .Sensitive("region", p => p.Region)
            .Target("y", p => (double)p.Y)
            .Weight("joined", p => (p.Joined - DateTime.UnixEpoch).TotalDays);
        FitOptions options = flags[2..5] switch
        {
            "rid" => new() { Penalty = Penalty.Ridge(30, standardize: true) },
            "las" => new() { Penalty = Penalty.Lasso(0.1) },
            "no-" => new() { Intercept = false },
            _ => new() { PoolGroupsUnder = 12, GroupEffect = GroupEffect.None },
        };
        Run.Tool([
                "fit",
                _folder.Write("rows.csv", Person.Csv()),
                "-o",
                _folder["m.json"],
                .. $"--sensitive sex,region --target y --features rate,age,owner --categorical owner --weight joined --epsilon 0.3 {flags}".Split(
                    ' '
                ),
            ])
            .Succeeded();
        Assert.Equal(
            columns.Fit(Person.All, 0.3, method, options).ScoreAll(Person.All),
            new Scorer<Person>(columns, FairModel.Load(_folder["m.json"])).ScoreAll(Person.All)
        );
    }

    [Fact]
    public void Sites_statistics_merge_into_the_model_of_all_their_rows()
    {
        string[] sites = [_folder["north.json"], _folder["south.json"]];
        foreach (var (site, rows) in sites.Zip(["-1,a,-1\n-1,b,1\n", "1,a,1\n7,b,9\n"]))
            Mentions(
                Run.Tool(
                        "statistics",
                        _folder.Write("rows.csv", $"x,g,y\n{rows}"),
                        "--sensitive",
                        "g",
                        "--target",
                        "y",
                        "-o",
                        site
                    )
                    .Succeeded()
                    .Errors,
                "can reveal its rows"
            );
        Run.Tool(["fit", .. sites, "-o", _folder["m.json"]]).Succeeded();
        Near(8.5, FairModel.Load(_folder["m.json"]).BaseUnfairness.Total);
        Near(8.5, Run.Tool(["audit", .. sites, "--format", "json"]).Number("unfairness.total"));
        Run.Tool(["fit", .. sites, _folder.Write("copy.json", File.ReadAllText(sites[0])), "-o", _folder["m.json"]])
            .Failed("counted twice");
        Mentions(
            Run.Tool([
                "audit",
                .. sites,
                _folder.Write("loud.json", File.ReadAllText(sites[0]).Replace("\"a\"", "\"A\"")),
            ]).Errors,
            "'A' and 'a' count as different labels"
        );
        Run.Tool(["fit", .. sites, "--method", "quantile", "-o", _folder["m.json"]]).Failed("needs the rows");
    }

    [Theory]
    [InlineData("audit - --target y", "--sensitive is needed")]
    [InlineData("audit - --sensitive g", "--target is needed")]
    [InlineData("audit - --sensitive g --target y --epsilon 2", "--epsilon must be between")]
    [InlineData("audit - --sensitive g --target y --ridge -1", "cannot be negative")]
    [InlineData("audit - --sensitive g --target y --ridge 1 --lasso 1", "--lasso cannot be used with --ridge")]
    [InlineData("audit - --sensitive g --target y --features x,g", "'g' is named twice")]
    [InlineData("audit - --sensitive g --target y --bands y=1", "not one of --sensitive")]
    [InlineData("audit - --sensitive g --score x --method blind", "--method cannot be used with --score")]
    [InlineData("audit - --sensitive g --target y --bogus", "no flag --bogus")]
    [InlineData("audit - --sensitive g --target y --format pdf", "'pdf'")]
    [InlineData("audit none.csv --sensitive g --target y", "no file 'none.csv'")]
    [InlineData("fit - --sensitive g --target y", "--output")]
    [InlineData("frobnicate", "--help")]
    public void Bad_usage_exits_with_2_and_prints_no_result(string arguments, string cause) =>
        Assert.Empty(Run.OnText(Worked, arguments).Failed(cause).Output);

    [Theory]
    [InlineData("--help")]
    [InlineData("score --help")]
    public void Help_has_examples(string arguments) =>
        Mentions(Run.OnText("", arguments).Succeeded().Output, "Usage:", "Examples:\n  fairlinear ");
}
