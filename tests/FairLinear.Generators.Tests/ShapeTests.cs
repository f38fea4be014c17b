using System.Globalization;

namespace FairLinear.Tests;

public class ShapeTests
{
    private const string Hostile = "\"); } /* \\ \n";
    private const string Others = "[Categorical] string? Zone, [Sensitive] int Group, [Target] double Y";

    private static readonly int[] Rows = [.. Enumerable.Range(0, 900)];

    private static readonly Scorer<int> Fitted = new Columns<int>()
        .OptionalNumber("Age", i => i % 17 == 0 ? null : i % 61)
        .AsCurve()
        .Number("Late", i => i % 7)
        .AsBands(new(1, 3.5), Monotone.Decreasing)
        .Category("Zone", i => i % 3 == 0 ? Hostile : null)
        .Sensitive("Group", i => i % 2)
        .Target("Y", i => (Math.Sin(i % 61 / 9.0) * (i % 3 == 0 ? 3 : 1)) - (i % 7) + (i % 2))
        .Fit(Rows, 0.25, FairMethod.Quantile, new() { Pairs = 1 });

    [Theory]
    [InlineData("[Curve] double? Age, [Bands(1, 3.5, Monotone = Monotone.Decreasing)] int Late")]
    [InlineData("double? Age, int Late")]
    [InlineData("[Bands(30)] double? Age, [Curve(Monotone.Decreasing)] int Late")]
    public void A_compiled_model_brings_its_own_shapes_whatever_the_record_has(string numbers)
    {
        string hostile = Microsoft.CodeAnalysis.CSharp.SymbolDisplay.FormatLiteral(Hostile, quote: true);
        var build = new Build(
            $$"""
            using System.Linq;
            record Loan({{numbers}}, {{Others}});
            public static class Probe
            {
                public static (FairModel, double[]) Run() => (LoanScorer.Compiled.Model, LoanScorer.Compiled.ScoreAll(Enumerable.Range(0, 900).Select(i =>
                    new Loan(i % 17 == 0 ? null : i % 61, i % 7, i % 3 == 0 ? {{hostile}} : null, i % 2, 0))));
            }
            """,
            files: ("Loan.model.json", TextOf(Fitted.Model))
        );

        var (model, scores) = build.Run<(FairModel, double[])>();

        Assert.Contains(model.BaseModel.Columns, column => column.Kind == ColumnKind.Cell);
        Assert.Equal(TextOf(Fitted.Model), TextOf(model));
        Assert.Equal(Fitted.ScoreAll(Rows), scores);
    }

    [Theory]
    [InlineData("[Curve(Monotone.Increasing)] double? Age, int Late", "Age is promised to be increasing")]
    [InlineData(
        "double? Age, [Bands(1, Monotone = Monotone.Increasing)] int Late",
        "Late is promised to be increasing"
    )]
    public void A_model_that_breaks_a_members_direction_is_an_error(string numbers, string cause)
    {
        var build = new Build($"record Loan({numbers}, {Others});", files: ("Loan.model.json", TextOf(Fitted.Model)));

        Assert.Equal("FL0015", Assert.Single(build.Diagnostics).Id);
        Mentions(build.Diagnostics[0].GetMessage(CultureInfo.InvariantCulture), cause);
    }

    [Fact]
    public void A_compiled_model_keeps_its_design_effects()
    {
        var clustered = new Columns<int>()
            .Number("Age", i => i % 61)
            .AsCurve()
            .Category("Zone", i => $"{i % 61 % 3}")
            .Sensitive("Group", i => i % 2)
            .Target("Y", i => Math.Sin(i % 61 * (i % 61)))
            .WithClusters(i => i % 61);
        string text = TextOf(clustered.Fit(Rows).Model);

        var build = new Build(
            $$"""
            record Loan(double Age, {{Others}});
            public static class Probe { public static FairModel Run() => LoanScorer.Compiled.Model; }
            """,
            files: ("Loan.model.json", text)
        );

        Assert.Equal(2, System.Text.RegularExpressions.Regex.Count(text, "designEffect"));
        Assert.Equal(text, TextOf(build.Run<FairModel>()));
    }

    [Fact]
    public void A_date_can_be_a_curve_and_bands_cut_a_sensitive_number_into_groups()
    {
        var build = new Build(
            """
            using System.Linq;
            interface IDated { [Curve(Monotone.Increasing)] DateOnly Start { get; } }
            record Loan(DateOnly Start, [Sensitive, Bands(30, 50)] double Age, [Target] double Y) : IDated;
            public static class Probe
            {
                public static FairModel Run() => LoanScorer.Fit(Enumerable.Range(0, 300).Select(i =>
                    new Loan(DateOnly.FromDayNumber(719162 + i), 20 + i % 41, i))).Model;
            }
            """
        );

        FairModel model = build.Run<FairModel>();

        RecordField start = model.BaseModel.Schema.Features.Single();
        Assert.Equal((0, 299, Monotone.Increasing), (start.Knots[0], start.Knots[^1], start.Monotone));
        Assert.Equal(
            [80L, 143, 77],
            new double[] { 29, 30, 50 }.Select(age =>
                model.Groups.Single(group => $"{group.Key}" == new Bands(30, 50).LabelOf(age)).Rows
            )
        );
    }

    private static string TextOf(FairModel model)
    {
        using var stream = new MemoryStream();
        model.Save(stream);
        return System.Text.Encoding.UTF8.GetString(stream.ToArray());
    }
}
