using System.Globalization;

namespace FairLinear.Tests;

public class CompiledModelTests
{
    private const string Hostile = "\"); } /* \\ \n\u2028<b>";
    private const string Members =
        "double Income, double? Debt, [Categorical] string? Region, [Sensitive] string Group, [Target] double Y";

    private static readonly Columns<int> Rows = new Columns<int>()
        .Number("income", i => Math.Sqrt(i) * (1 + (i % 2)))
        .OptionalNumber("debt", i => i % 5 == 0 ? null : i % 7)
        .Category("region", i => i % 3 == 0 ? Hostile : null)
        .Sensitive("group", i => i % 2 == 0 ? "a" : Hostile)
        .Target("y", i => i % 11);

    public static TheoryData<FairMethod> Methods => [.. Enum.GetValues<FairMethod>()];

    internal static string ModelText(FairMethod method = FairMethod.Gaussian)
    {
        using var folder = new TemporaryFolder();
        Fit(method).Save(folder["m.json"]);
        return File.ReadAllText(folder["m.json"]);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_compiled_model_gives_the_bits_of_the_fitted_one(FairMethod method)
    {
        CultureInfo.CurrentCulture = new CultureInfo("fi-FI");
        string hostile = Microsoft.CodeAnalysis.CSharp.SymbolDisplay.FormatLiteral(Hostile, quote: true);
        var build = new Build(
            $$"""
            using System.Linq;
            record Loan({{Members}});
            record Other({{Members}});
            public static class Probe
            {
                public static double[] Run() => LoanScorer.Compiled.ScoreAll(Enumerable.Range(0, 200).Select(i =>
                    new Loan(Math.Sqrt(i) * (1 + i % 2), i % 5 == 0 ? null : i % 7, i % 3 == 0 ? {{hostile}} : null, i % 2 == 0 ? "a" : {{hostile}}, 0)));
            }
            """,
            files: [("models/loan.model.json", ModelText(method)), ("settings.json", "{ not ours")]
        );
        Assert.Equal(new Scorer<int>(Rows, Fit(method)).ScoreAll(Enumerable.Range(0, 200)), build.Run<double[]>());
    }

    [Theory]
    [MemberData(nameof(SavedFiles.FamilyModels), MemberType = typeof(SavedFiles))]
    public void A_familys_model_is_compiled_in_whole_and_only_for_that_family(string name)
    {
        const string Fields = "double Age, double? Mileage, [Categorical] string? Zone, [Sensitive] string Sex";
        string family =
            $"Family.{Enum.Parse<Family>(name, ignoreCase: true)}{(name == "tweedie" ? ", Power = 1.5" : "")}";
        var file = ("Policy.model.json", SavedFiles.Model(name));

        // The family reaches the record through a member that it hides.
        var build = new Build(
            $$"""
            abstract record Insured { [Target({{family}})] public double Outcome { get; init; } }
            record Policy({{Fields}}) : Insured { public new double Outcome { get; init; } }
            public static class Probe
            {
                public static (FairModel, double) Run() => (PolicyScorer.Compiled.Model, PolicyScorer.Compiled.Score(new(30, 1.5, "zone 1", "a")));
            }
            """,
            files: file
        );

        using var folder = new TemporaryFolder();
        var (model, score) = build.Run<(FairModel, double)>();
        model.Save(folder["m.json"]);
        Assert.Equal(file.Item2, File.ReadAllText(folder["m.json"]));
        var row = new Columns<int>()
            .Number("Age", _ => 30)
            .Number("Mileage", _ => 1.5)
            .Category("Zone", _ => "zone 1")
            .Sensitive("Sex", _ => "a");
        Assert.Equal(new Scorer<int>(row, model).Score(0), score);
        AssertError(
            "FL0015",
            "is least squares",
            new Build($"record Policy({Fields}, [Target] double Outcome);", files: file)
        );
    }

    [Fact]
    public void A_compiled_model_keeps_how_its_file_was_read()
    {
        const string Reading = """
            "reading": { "missing": ["-999", "\"x"], "positive": "a", "negative": "b", "percentages": true, "dashIsZero": false, "dateOrder": "dmy", "lastYear": 2020, "unitsPerSecond": 1000 },
            """;
        string text = ModelText().Replace("\"name\": \"income\",", $"\"name\": \"income\", {Reading}");
        using var folder = new TemporaryFolder();
        FairModel.Load(folder.Write("edited.json", text)).Save(folder["loaded.json"]);

        var build = new Build(
            $$"""
            record Loan({{Members}});
            public static class Probe { public static FairModel Run() => LoanScorer.Compiled.Model; }
            """,
            files: ("Loan.model.json", text)
        );

        build.Run<FairModel>().Save(folder["compiled.json"]);
        Assert.Equal(File.ReadAllText(folder["loaded.json"]), File.ReadAllText(folder["compiled.json"]));
        Mentions(File.ReadAllText(folder["compiled.json"]), "-999", "\"dashIsZero\": false", "\"lastYear\": 2020");
    }

    [Theory]
    [InlineData(Family.Logistic, "certainOdds")]
    [InlineData(Family.LeastSquares, "review")]
    public void A_compiled_model_keeps_what_it_learnt_of_the_range_of_given_scores(Family family, string key)
    {
        var columns = new Columns<int>()
            .Number("p", i => Math.Pow(0.5, 1 + (i * (1 + (i % 2)))))
            .Sensitive("group", i => i % 2);
        using var folder = new TemporaryFolder();
        columns.ToRowSet(Enumerable.Range(0, 80)).AdjustScores(0.5, family: family).Save(folder["m.json"]);
        string text = File.ReadAllText(folder["m.json"]);

        var build = new Build(
            """
            record Risk(double P, [Sensitive] int Group, [Target] double? Y);
            public static class Probe { public static FairModel Run() => RiskScorer.Compiled.Model; }
            """,
            files: ("Risk.model.json", text)
        );
        build.Run<FairModel>().Save(folder["compiled.json"]);

        Mentions(text, $"\"{key}\"");
        Assert.Equal(text, File.ReadAllText(folder["compiled.json"]));
    }

    [Fact]
    public void A_compiled_model_keeps_its_fingerprint_and_its_metadata()
    {
        FairModel model = Fit(FairMethod.Quantile).WithMetadata(Hostile, Hostile);
        using var folder = new TemporaryFolder();
        model.Save(folder["m.json"]);

        var build = new Build(
            $$"""
            record Loan({{Members}});
            public static class Probe { public static FairModel Run() => LoanScorer.Compiled.Model; }
            """,
            files: ("Loan.model.json", File.ReadAllText(folder["m.json"]))
        );

        FairModel compiled = build.Run<FairModel>();
        Assert.Equal(model.Fingerprint, compiled.Fingerprint);
        Assert.Equal(model.Metadata, compiled.Metadata);
    }

    [Fact]
    public void A_compiled_model_keeps_its_warnings_codes_and_names()
    {
        using var folder = new TemporaryFolder();
        Rows.Category("site", _ => Hostile).Fit(Enumerable.Range(0, 200)).Model.Save(folder["m.json"]);
        var build = new Build(
            $$"""
            record Loan({{Members}}, [Categorical] string Site);
            public static class Probe { public static FairLinearNotice Run() => LoanScorer.Compiled.Model.Notices[0]; }
            """,
            files: ("Loan.model.json", File.ReadAllText(folder["m.json"]))
        );
        FairLinearNotice warning = build.Run<FairLinearNotice>();
        Assert.Equal((NoticeCode.DependentColumns, $"site={Hostile}"), (warning.Code, Assert.Single(warning.Names)));
    }

    [Theory]
    [InlineData("any-name.json", $"record Loan({Members});")]
    [InlineData(
        "North.Loan.model.json",
        $"namespace North {{ record Loan({Members}); }} namespace South {{ record Loan({Members}); }}"
    )]
    public void A_file_goes_to_the_only_record_or_to_the_one_that_it_names(string path, string source)
    {
        var build = new Build(source, files: (path, ModelText()));
        Assert.Equal(
            build.Result.GeneratedSources[0].HintName,
            Assert
                .Single(build.Result.GeneratedSources, s =>
                    s.SourceText.ToString().Contains(" Compiled ", StringComparison.Ordinal)
                )
                .HintName
        );
        Assert.NotEmpty(build.Image());
    }

    [Theory]
    [InlineData(
        "double Income",
        "double Salary",
        "Salary (number) is not in the model; the model's income (number) has no member"
    )]
    [InlineData("double Income", "double Income, int Age", "Age (number) is not in the model")]
    [InlineData("double? Debt, ", "", "debt (number) has no member")]
    [InlineData("double Income", "[Categorical] int Income", "Income (category) is income (number) in the model")]
    [InlineData("string Group", "bool Group", "for Group, whose type has no such value")]
    public void A_model_that_does_not_fit_is_an_error_that_names_the_member(
        string before,
        string after,
        string cause
    ) =>
        AssertError(
            "FL0015",
            cause,
            new Build(
                $"record Loan({Members.Replace(before, after, StringComparison.Ordinal)});",
                files: ("Loan.model.json", ModelText())
            )
        );

    [Fact]
    public void A_file_that_is_damaged_or_has_no_one_record_is_an_error()
    {
        const string two = $"record Loan({Members}); record Card({Members});";
        AssertError("FL0013", "cut short", new Build(two, files: ("Loan.model.json", ModelText()[..300])));
        AssertError("FL0013", "empty", new Build(two, files: ("Loan.model.json", "")));
        AssertError("FL0014", "'Lone.model.json'", new Build(two, files: ("Lone.model.json", ModelText())));
        AssertError(
            "FL0014",
            "one file for each type",
            new Build(two, files: [("a/Loan.model.json", ModelText()), ("b/Loan.model.json", ModelText())])
        );
    }

    private static FairModel Fit(FairMethod method) =>
        method == FairMethod.Baseline
            ? Baselines.Fs23(Rows.Accumulate(Enumerable.Range(0, 200)))
            : Rows.Fit(Enumerable.Range(0, 200), 0.3, method).Model;

    private static void AssertError(string id, string cause, Build build)
    {
        Assert.Equal(id, Assert.Single(build.Diagnostics).Id);
        Mentions(build.Diagnostics[0].GetMessage(CultureInfo.InvariantCulture), cause);
    }
}
