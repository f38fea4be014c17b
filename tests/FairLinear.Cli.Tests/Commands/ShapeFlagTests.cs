using System.Globalization;
using System.Text.Json.Nodes;

namespace FairLinear.Tests;

public sealed class ShapeFlagTests : IDisposable
{
    private const string Shapes = "--curves age --bands late=1,3 --decreasing late --increasing income --pairs 1";

    private static readonly int[] Rows = [.. Enumerable.Range(0, 1200)];

    private readonly TemporaryFolder _folder = new();
    private readonly string _data;

    public ShapeFlagTests() => _data = Write("loans.csv", Rows);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_flags_give_the_librarys_model_and_score_follows_it()
    {
        Scorer<int> expected = new Columns<int>()
            .OptionalNumber("age", i => Age(i))
            .AsCurve()
            .Number("late", i => i % 7)
            .AsBands(new(1, 3), Monotone.Decreasing)
            .Number("income", i => i % 23)
            .AsLine(Monotone.Increasing)
            .Category("zone", Zone)
            .Sensitive("sex", Sex)
            .Target("y", Y)
            .Fit(Rows, 0.25, options: new() { Pairs = 1 });

        string scored = Run.Tool("score", Fit($"{Shapes} --epsilon 0.25"), _data).Succeeded().Output;

        var lines = scored.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1);
        Near(
            expected.ScoreAll(Rows),
            lines.Select(line => double.Parse(line.Split(',')[^1], CultureInfo.InvariantCulture)),
            1e-9
        );
    }

    [Fact]
    public void An_audit_has_one_line_for_a_curve_and_one_for_a_pair_whether_it_fits_or_is_given_the_model()
    {
        Run fitted = On("audit", $"{Shapes} --format json --resamples 50");
        Run given = Run.Tool(
            "audit",
            _data,
            "--model",
            Fit($"{Shapes} --epsilon 1"),
            "--format",
            "json",
            "--resamples",
            "50"
        );

        Assert.Equal(
            ["age", "age × zone", "income", "late", "zone"],
            fitted.Names("features").Order(StringComparer.Ordinal)
        );
        Assert.Equal(fitted.Names("features"), given.Names("features"));
        Near(fitted.Number("unfairness.total"), given.Number("unfairness.total"), 1e-9);
    }

    [Fact]
    public void Scoring_warns_of_many_values_beyond_a_curves_ends()
    {
        string model = Fit("--curves age");
        string older = _folder.Write(
            "older.csv",
            Payroll.Text("age,late,income,zone,sex", Rows[..40].Select(i => $"{61 + i},1,1,north,f"))
        );

        Mentions(
            Run.Tool("score", model, older).Succeeded().Errors,
            "In age, 20 of 40 values are beyond the ends of its curve, 20.0 and 80.0"
        );
        Assert.DoesNotContain("beyond", Run.Tool("score", model, _data).Succeeded().Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Sites_take_their_shapes_from_a_model()
    {
        string model = Fit(Shapes);
        string Site(string name, int[] rows)
        {
            Run.Tool("statistics", Write($"{name}.csv", rows), "--model", model, "-o", _folder[name]).Succeeded();
            return _folder[name];
        }

        Run.Tool("fit", Site("north", Rows[..500]), Site("south", Rows[500..]), "-o", _folder["merged.json"])
            .Succeeded();

        Near(FairModel.Load(model).BaseModel.Slopes, FairModel.Load(_folder["merged.json"]).BaseModel.Slopes, 1e-7);
        On("statistics", $"--curves age -o {_folder["refused"]}").Failed("--model");
    }

    [Fact]
    public void A_record_has_the_shapes_as_attributes() =>
        Mentions(
            On("record", "--curves age --bands late=1,3 --decreasing late --increasing income").Succeeded().Output,
            "[Curve]",
            "Bands(1d, 3d, Monotone = Monotone.Decreasing)",
            "Feature(Monotone.Increasing)"
        );

    [Fact]
    public void A_search_drops_a_curve_whole()
    {
        JsonNode search = On("alternatives", "--curves all --format json").Json;

        Assert.Equal(
            ["age", "late", "income", "zone"],
            search["candidates"]![0]!["features"]!.AsArray().Select(name => (string)name!)
        );
    }

    [Theory]
    [InlineData("--curves zone", "zone")]
    [InlineData("--increasing zone", "zone")]
    [InlineData("--curves y", "y")]
    [InlineData("--curves height", "height")]
    [InlineData("--curves late --bands late=1", "late")]
    [InlineData("--increasing age --decreasing age", "age")]
    [InlineData("--bands late=3,1", "order")]
    [InlineData("--pairs -1", "--pairs")]
    [InlineData("--curves all --lasso 1", "lasso")]
    public void A_shape_that_cannot_be_had_is_refused_by_name(string flags, string word) =>
        On("fit", $"{flags} -o {_folder["model.json"]}").Failed(word);

    private static int? Age(int i) => i % 17 == 0 ? null : 20 + (i % 61);

    private static string Zone(int i) => i % 3 == 0 ? "north" : "south";

    private static string Sex(int i) => i % 2 == 0 || Age(i) > 70 ? "f" : "m";

    private static double Y(int i) =>
        Math.Round(
            (Math.Sin(i % 61 / 9.0) * (i % 3 == 0 ? 3 : 1)) - (0.2 * (i % 7)) + (0.1 * (i % 23)) + Math.Sin(i * i),
            4
        );

    private string Write(string name, int[] rows)
    {
        var lines = rows.Select(i =>
            FormattableString.Invariant($"{Age(i)},{i % 7},{i % 23},{Zone(i)},{Sex(i)},{Y(i)}")
        );
        return _folder.Write(name, Payroll.Text("age,late,income,zone,sex,y", lines));
    }

    private Run On(string command, string flags) =>
        Run.Tool([command, _data, .. $"--sensitive sex --target y {flags}".Split(' ')]);

    private string Fit(string flags)
    {
        On("fit", $"{flags} -o {_folder["model.json"]}").Succeeded();
        return _folder["model.json"];
    }
}
