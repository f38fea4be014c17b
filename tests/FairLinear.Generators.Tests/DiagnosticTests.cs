extern alias generator;

using System.Collections;
using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;

namespace FairLinear.Tests;

public class DiagnosticTests
{
    private const string Roles = "[Sensitive] string G, [Target] double Y";

    [Theory]
    [InlineData("sealed record R(double X, [Sensitive] string G);", "FL0001", "G", "[Target]")]
    [InlineData("record R(double X, [Target] double Y);", "FL0002", "Y", "[Sensitive]")]
    [InlineData($"record R({Roles});", "FL0003", "G", "no feature")]
    [InlineData($"record R(double X, {Roles}, [Target] double Z);", "FL0004", "Z", "second [Target]")]
    [InlineData($"record R(double X, {Roles}, [Weight] int V, [Weight] int W);", "FL0004", "W", "second [Weight]")]
    [InlineData(
        $"record R(double X, {Roles}, [Exposure] int V, [Exposure] int W);",
        "FL0004",
        "W",
        "second [Exposure]"
    )]
    [InlineData($"record R(double X, {Roles}, [Exposure] string E);", "FL0008", "E", "[Exposure] must be a number")]
    [InlineData(
        "record R(double X, [Sensitive] int G, [Target(Family.Tweedie)] double Y);",
        "FL0012",
        "Y",
        "needs a power"
    )]
    [InlineData(
        "record R(double X, [Sensitive] int G, [Target(Power = 1.5)] double Y);",
        "FL0012",
        "Y",
        "only Tweedie"
    )]
    [InlineData(
        "record R(double X, [Sensitive] int G, [Target(Family.Gamma)][property: Target(Family.Poisson)] double Y);",
        "FL0018",
        "Y",
        "Keep one"
    )]
    [InlineData($"record R([Bands(3, 1)] double X, {Roles});", "FL0020", "X", "must rise")]
    [InlineData($"record R([Bands] double X, {Roles});", "FL0020", "X", "band")]
    [InlineData($"record R([Curve, Bands(1)] double X, {Roles});", "FL0005", "X", "[Bands]")]
    [InlineData($"record R([Feature(Monotone.Increasing), Categorical] int X, {Roles});", "FL0020", "X", "direction")]
    [InlineData($"record R([Feature(Monotone.Increasing)] DayOfWeek X, {Roles});", "FL0020", "X", "direction")]
    [InlineData(
        $"record R([Feature(Monotone.Increasing), Curve(Monotone.Decreasing)] int X, {Roles});",
        "FL0020",
        "X",
        "two different directions"
    )]
    [InlineData($"record R([Curve] string X, {Roles});", "FL0020", "X", "number")]
    [InlineData("record R(double X, [Sensitive, Target] int G);", "FL0005", "G", "[Sensitive] and [Target]")]
    [InlineData(
        $"record R(double X, [Sensitive][property: NotFeature] int H, {Roles});",
        "FL0005",
        "H",
        "[NotFeature]"
    )]
    [InlineData($"record R(Guid Id, double X, {Roles});", "FL0006", "Id", "Add [NotFeature]")]
    [InlineData($"record R(string City, {Roles});", "FL0006", "City", "Add [Categorical]")]
    [InlineData($"record R(double[] Xs, {Roles}); record Derived() : R([], \"\", 0);", "FL0006", "Xs", "double[]")]
    [InlineData("record R(double X, [Sensitive] double G, [Target] double Y);", "FL0007", "G", "bands")]
    [InlineData($"record R([Categorical] float X, {Roles});", "FL0007", "X", "[Categorical]")]
    [InlineData("record R(double X, [Sensitive] int G, [Target] string Y);", "FL0008", "Y", "must be a number")]
    [InlineData(
        "record R(double X, [Target] double Y) { [Sensitive] private int G => 1; }",
        "FL0009",
        "G",
        "cannot read"
    )]
    [InlineData(
        "record R(double X, [Target] double Y) { [Sensitive] public int G { private get; set; } }",
        "FL0009",
        "G",
        "cannot read"
    )]
    [InlineData(
        "record R(double X, [Target] double Y) { [Sensitive] public static int G => 1; }",
        "FL0009",
        "G",
        "static"
    )]
    [InlineData("abstract record R(double X, [field: Sensitive] int G);", "FL0009", "G", "backing field")]
    [InlineData(
        "class R([Sensitive] int race) { public int Origin => race; [Target] public double Y; }",
        "FL0009",
        "race",
        "parameter's name"
    )]
    [InlineData(
        "interface I { [Sensitive] int G { get; } } record R(int H, [Target] double Y) : I { int I.G => H; }",
        "FL0009",
        "G",
        "implements"
    )]
    [InlineData($"record R<T>(double X, {Roles});", "FL0010", "G", "generic")]
    [InlineData($"class O<T> {{ public record R(double X, {Roles}); }}", "FL0010", "G", "generic")]
    [InlineData($"class O {{ private record R(double X, {Roles}); }}", "FL0010", "G", "private")]
    [InlineData($"file record R(double X, {Roles});", "FL0010", "G", "file-local")]
    [InlineData(
        "ref struct R { public double X; [Sensitive] public int G; [Target] public double Y; }",
        "FL0010",
        "G",
        "ref struct"
    )]
    [InlineData($"record Loan(double X, {Roles}); class LoanScorer;", "FL0011", "LoanScorer", "partial")]
    [InlineData(
        $"record Loan(double X, {Roles}); public partial class LoanAccumulator;",
        "FL0011",
        "LoanAccumulator",
        "accessibility"
    )]
    [InlineData($"record R(double FamInc, double Fam_Inc, {Roles});", "FL0012", "Fam_Inc", "FamInc and Fam_Inc")]
    [InlineData(
        "public abstract class P { public int Age; [Sensitive] internal bool Old => Age > 40; }",
        "FL0009",
        "Old",
        "another assembly"
    )]
    [InlineData(
        "abstract record P([Sensitive] int Gender); record R(int Sex, double X, [Target] double Y) : P(Sex);",
        "FL0016",
        "Sex",
        "Call it 'Gender'"
    )]
    public void A_record_that_cannot_work_gets_one_error_at_the_member(
        string source,
        string id,
        string member,
        string advice
    )
    {
        var build = new Build(source);
        Diagnostic diagnostic = Assert.Single(build.Diagnostics);
        Assert.Equal((id, DiagnosticSeverity.Error), (diagnostic.Id, diagnostic.Severity));
        Assert.Equal(member, diagnostic.Location.SourceTree!.GetText().ToString(diagnostic.Location.SourceSpan));
        Mentions(diagnostic.GetMessage(CultureInfo.InvariantCulture), advice);
        Assert.Empty(build.Result.GeneratedSources);
    }

    [Fact]
    public void An_incomplete_type_that_another_assembly_could_complete_gets_a_warning_that_a_pragma_silences()
    {
        const string source = "public record Person(double X, [Sensitive] string G);";
        Assert.Equal(DiagnosticSeverity.Warning, Assert.Single(new Build(source).Diagnostics).Severity);
        Assert.True(Assert.Single(new Build("#pragma warning disable FL0001\n" + source).Diagnostics).IsSuppressed);
    }

    [Theory]
    [InlineData($"record R(Missing X, {Roles}")]
    [InlineData($"record (double X, double X, {Roles}) : ; class A : A {{ [Sensitive] public int }}")]
    public void Code_that_is_half_typed_does_not_crash_the_generator(string source) =>
        Assert.All(new Build(source).Diagnostics, diagnostic =>
            Assert.StartsWith("FL", diagnostic.Id, StringComparison.Ordinal)
        );

    [Fact]
    public void Every_diagnostic_links_to_its_id_and_title_in_the_docs()
    {
        string page = File.ReadAllText(Checkout.PathOf("docs/diagnostics.md"));
        var all = typeof(generator::FairLinear.Generators.Diagnostics)
            .GetFields()
            .Select(field => (DiagnosticDescriptor)field.GetValue(null)!);
        Assert.Equal(
            page.Split('\n')
                .Where(line => line.StartsWith("| <a", StringComparison.Ordinal))
                .Select(line => string.Join('|', line.Split('|')[1..3])),
            all.Select(d => $" <a id=\"{d.HelpLinkUri.Replace("docs/diagnostics.md#", "")}\"></a>{d.Id} | {d.Title} ")
        );
    }

    /// <summary>Editors do not follow a relative link. A message that ends in an argument gets its advice with that.</summary>
    [Fact]
    public void Every_diagnostic_says_what_to_change_without_its_link()
    {
        var messages = typeof(generator::FairLinear.Generators.Diagnostics)
            .GetFields()
            .Select(field => ((DiagnosticDescriptor)field.GetValue(null)!).MessageFormat.ToString(null));

        Assert.All(messages, message =>
            Assert.Matches(@"[.}] (Put|Mark|Keep|Remove|Change|Declare|Rename|Save|Call|Raise) |\{[12]\}$", message)
        );
    }

    [Fact]
    public void The_emitters_input_holds_no_Roslyn_object()
    {
        var build = new Build($"enum E {{ A }} record R(E X, {Roles});");
        Assert.All(Walk(build.Result.TrackedSteps["Records"].Single().Outputs.Single().Value), value =>
            Assert.DoesNotContain("CodeAnalysis", value.GetType().FullName!, StringComparison.Ordinal)
        );

        static IEnumerable<object> Walk(object? value) =>
            value switch
            {
                null => [],
                string or Enum or bool or long or int or double => [value],
                IEnumerable items => items.Cast<object>().SelectMany(Walk),
                _ => value
                    .GetType()
                    .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                    .SelectMany(field => Walk(field.GetValue(value)))
                    .Append(value),
            };
    }
}
