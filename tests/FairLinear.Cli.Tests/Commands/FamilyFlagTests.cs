using System.Globalization;

namespace FairLinear.Tests;

public sealed class FamilyFlagTests : IDisposable
{
    private const string Motorcycles =
        "--sensitive kon --features agarald,fordald,zon,mcklass --categorical zon,mcklass";
    private const string Counts = "--sensitive sex --target claims --exposure years --family poisson";

    private static readonly string Policies =
        "sex,age,years,claims\n"
        + string.Concat(
            Enumerable
                .Range(0, 300)
                .Select(i =>
                    $"{"fm"[i % 2]},{20 + (i * 7 % 40)},{1 + (i % 3)},{(i * 7 % 40 > 25 ? i % 5 : i % 11 / 10) + (i % 4 / 3)}\n"
                )
        );

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [DataTheory(PublicData.Motorcycles)]
    [InlineData(Family.Logistic, "--sensitive afam --target deny --family logistic", "rownames")]
    [InlineData(Family.Poisson, $"{Motorcycles} --target antskad --exposure duration --family poisson", "duration")]
    [InlineData(Family.Gamma, $"{Motorcycles} --target skadkost --exposure antskad --family gamma", "antskad")]
    [InlineData(
        Family.Tweedie,
        $"{Motorcycles} --target skadkost --exposure duration --family tweedie --power 1.5",
        "duration"
    )]
    public void The_public_data_matches_statsmodels(Family family, string flags, string positive)
    {
        string file = PublicData.PathOf(family == Family.Logistic ? PublicData.Mortgages : PublicData.Motorcycles);
        string[] lines = File.ReadAllLines(file);
        int column = Array.IndexOf(lines[0].Split(','), positive);
        string firstRow = $"{lines[0]}\n{lines.Skip(1).First(line => line.Split(',')[column] != "0")}\n";
        double First(string options)
        {
            Run.Tool(["fit", file, .. $"{flags} {options} -o".Split(' '), _folder["m.json"]]).Succeeded();
            return double.Parse(
                Run.OnText(firstRow, $"score {_folder["m.json"]} -").Succeeded().Output.Split(',')[^1],
                CultureInfo.InvariantCulture
            );
        }

        Run audit = Run.Tool(["audit", file, .. flags.Split(' '), "--format", "json", "--resamples", "0"]);
        string[] parts = ["direct", "indirectMean", "interaction", "structural"];
        string[] keys =
        [
            "scores.deviance",
            "gaps.0.unexplained",
            .. parts.Select(part => $"unfairness.{part}"),
            .. parts.Select(part => $"outputUnfairness.{part}"),
        ];
        FamilyCase
            .Of(family)
            .Matches(
                (long)audit.Number("rows"),
                [.. keys.Select(audit.Number)],
                [
                    First("--epsilon 0"),
                    First("--epsilon 0.25"),
                    First("--epsilon 1"),
                    First("--method blind"),
                    First("--method blind-gaussian --epsilon 0.25"),
                ]
            );
    }

    [DataFact(PublicData.Mortgages)]
    public void An_audit_speaks_in_probabilities_and_odds_and_least_squares_names_the_family()
    {
        string[] audit = ["audit", PublicData.PathOf(PublicData.Mortgages), "--sensitive", "afam", "--target", "deny"];
        Mentions(Run.Tool([.. audit, "--resamples", "0"]).Succeeded().Errors, "outside that range. --family logistic");

        string text = string.Join(
            ' ',
            Run.Tool([.. audit, "--family", "logistic"])
                .Succeeded()
                .Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
        );
        Mentions(
            text,
            "averages 28.3% for 'yes'",
            "odds are 2.02 times as high",
            "ε is exact in log-odds",
            "AUC 0.831",
            "Actual over predicted 1.000"
        );
        Assert.DoesNotContain("RMSE", text, StringComparison.Ordinal);

        // statsmodels' robust interval for the odds ratio is 1.42 to 2.88.
        Run json = Run.Tool([.. audit, "--family", "logistic", "--format", "json"]);
        Near(
            [1.42, 2.88],
            [json.Number("gaps.0.ratios.interval.low"), json.Number("gaps.0.ratios.interval.high")],
            0.03
        );
    }

    [Fact]
    public void A_saved_model_is_audited_on_both_scales_and_scores_rows_that_have_no_exposure()
    {
        string model = _folder["m.json"];
        Run.OnText(Policies, $"fit - {Counts} --epsilon 0.25 -o {model}").Succeeded();
        Run fit = Run.OnText(Policies, $"audit - {Counts} --epsilon 0.25 --format json");
        Run saved = Run.OnText(Policies, $"audit - --model {model} --format json");
        string[] keys =
        [
            "unfairness.total",
            "outputUnfairness.direct",
            "adjusted.outputUnfairness.total",
            "adjusted.scores.deviance",
            "gaps.0.ratios.unexplained",
        ];
        Near(keys.Select(fit.Number), keys.Select(saved.Number), 1e-8);
        Near(0.25 * fit.Number("unfairness.total"), saved.Number("adjusted.unfairness.total"));
        Near(1, fit.Number("adjusted.scores.actualOverPredicted"), 1e-8);

        const string Bare = "sex,age,claims\nf,30,1\nm,40,0\nf,50,2\nm,20,0\n";
        Assert.Equal(5, Run.OnText(Bare, $"score {model} -").Succeeded().Output.Count(c => c == '\n'));
        Run withoutExposure = Run.OnText(Bare, $"audit - --model {model} --format json").Succeeded();
        Mentions(withoutExposure.Errors, "no column years");
        Assert.Null(withoutExposure.Json["scores"]!["deviance"]);
    }

    [Theory]
    [InlineData("f,30,1,-2\n", Counts, "line 302", "claims is -2 for each unit of years", "cannot be negative")]
    [InlineData("f,30,-1,0\n", Counts, "line 302", "years is -1", "zero or more")]
    [InlineData("f,30,,0\n", Counts, "line 302", "years is empty", "zero or more")]
    [InlineData("", "--sensitive sex --target claims --family tweedie", "needs --power", "1.5", "between")]
    [InlineData("", "--sensitive sex --target claims --family tweedie --power 2", "--power", "above 1", "below 2")]
    [InlineData("", "--sensitive sex --target claims --family gamma --power 1.5", "--power", "without", "tweedie")]
    public void Bad_input_is_refused_with_its_cause(string row, string flags, params string[] words) =>
        Run.OnText(Policies + row, $"fit - {flags} -o {_folder["m.json"]}").Failed(words);

    [Fact]
    public void Statistics_files_cannot_serve_a_family()
    {
        Run.OnText(Policies, $"statistics - {Counts} -o {_folder["s.json"]}").Failed("each round", "needs the rows");
        Run.OnText(Policies, $"statistics - --sensitive sex --target claims -o {_folder["s.json"]}").Succeeded();
        Run.Tool("fit", _folder["s.json"], "--family", "poisson", "-o", _folder["m.json"])
            .Failed("each round", "needs the rows");
    }

    [Fact]
    public void Rows_without_a_group_or_an_exposure_are_counted_once_however_many_passes_there_are()
    {
        Run run = Run.OnText(Policies + ",30,1,0\nf,30,0,1\nf,30,0,0\n", $"fit - {Counts} -o {_folder["m.json"]}")
            .Succeeded();
        Mentions(
            run.Errors,
            "1 row without a group",
            "2 rows whose years is 0",
            "warning: claims is not 0 in 1 of the 2"
        );
    }

    [Fact]
    public void The_record_declares_the_family_and_the_exposure() =>
        Mentions(
            Run.OnText(
                    Policies,
                    "record - --sensitive sex --target claims --exposure years --family tweedie --power 1.5"
                )
                .Succeeded()
                .Output,
            "[Target(Family.Tweedie, Power = 1.5)] double? Claims",
            "[Exposure] double Years"
        );
}
