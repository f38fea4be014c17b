using System.Globalization;
using Microsoft.CodeAnalysis;

namespace FairLinear.Tests;

/// <summary>Types that were not written for FairLinear.</summary>
public class EntityTests
{
    private const string Roles = "[Sensitive] string G, [Target] double Y";

    private const string Annotations =
        "using System.ComponentModel.DataAnnotations; using System.ComponentModel.DataAnnotations.Schema;\n";

    [Theory]
    [InlineData("")]
    [InlineData(", int Id, Guid Token, string Name, int[] Payments, DayOfWeek Day, DateTime Born")]
    public void Once_a_member_is_marked_Feature_no_other_member_matters(string others)
    {
        var build = new Build($"public record R([Feature] double X, [Categorical] int Zone, {Roles}{others});");

        Assert.Empty(build.Diagnostics);
        Assert.Equal("RScorer: X Number, Zone Category, G Sensitive, Y Target", build.Describe());
    }

    [Fact]
    public void Feature_on_a_base_type_in_another_assembly_chooses_for_the_derived_type()
    {
        var library = new Build("public abstract class Entity { public int Id; [Feature] public double X; }");

        var build = new Build(
            "public class R : Entity { public int Other; [Sensitive] public int G; [Target] public double Y; }",
            library
        );

        Assert.Equal("RScorer: X Number, G Sensitive, Y Target", build.Describe());
    }

    [Theory]
    [InlineData("DateOnly", "new DateOnly(1969, 12, 1)", -31)]
    [InlineData("DateTime", "new DateTime(1970, 1, 11, 12, 0, 0)", 10.5)]
    [InlineData("DateTime?", "new DateTime(1970, 1, 11, 12, 0, 0, DateTimeKind.Utc).ToLocalTime()", 10.5)]
    [InlineData("DateTimeOffset", "new DateTimeOffset(1970, 1, 11, 18, 0, 0, TimeSpan.FromHours(6))", 10.5)]
    [InlineData("TimeSpan?", "TimeSpan.FromHours(-36)", -1.5)]
    public void A_date_or_a_length_of_time_counts_in_days(string type, string value, double days)
    {
        var build = new Build(
            $$"""
            record R([Feature] {{type}} When, {{Roles}});
            public static class Probe
            {
                public static double[] Run()
                {
                    R row = new({{value}}, "a", 0);
                    GroupStatistics statistics = RScorer.Reader.Accumulate(new[] { row });
                    var same = LinearModel.FromCoefficients(statistics, [new("When", 1)], intercept: 0);
                    return [statistics.Columns[0].Mean, new RScorer(FairModel.From(same, statistics, 1)).Score(row)];
                }
            }
            """
        );

        Near([days, days], build.Run<double[]>());
    }

    [Theory]
    [InlineData("int Id", "Id")]
    [InlineData("long? CustomerId", "CustomerId")]
    [InlineData("int branch_id", "branch_id")]
    [InlineData("int BranchID", "BranchID")]
    [InlineData("[property: Key] int Number", "Number")]
    [InlineData("[property: Timestamp] ulong Version", "Version")]
    [InlineData("[property: ForeignKey(\"Branch\")] int Office", "Office")]
    [InlineData("int Office, [NotFeature][property: ForeignKey(\"Office\")] object? Branch", "Office")]
    [InlineData("double Paid, double COVID, bool HasId, [Categorical] int ZoneId", null)]
    [InlineData("[Feature] int Id", null)]
    public void A_key_as_a_feature_brings_a_suggestion_and_a_warning_on_the_model_and_still_builds_clean(
        string members,
        string? key
    )
    {
        var build = new Build(
            $$"""
            {{Annotations}}using System.Linq;
            record R(double X, {{members}}, {{Roles}}) { public R() : this(0, {{Defaults(members)}}, "a", 0) { } }
            public static class Probe
            {
                public static FairModel Run() => RScorer.Fit(Enumerable.Range(0, 9).Select(i => new R { X = i, Y = i })).Model;
            }
            """
        );

        string[] expected = key is null ? [] : [key];
        var warnings = build.Run<FairModel>().Notices.Where(notice => notice.Code == NoticeCode.KeyAsFeature);
        Assert.Equal(expected, warnings.SelectMany(warning => warning.Names));
        Assert.Equal(
            expected.Select(name => ("FL0019", DiagnosticSeverity.Info, name)),
            build.Diagnostics.Select(d => (d.Id, d.Severity, TextAt(d.Location)))
        );

        static string Defaults(string members) => string.Join(", ", members.Split(", ").Select(_ => "default"));
    }

    [Theory]
    [InlineData("public static readonly RScorer Default = Fit(Probe.Rows);")]
    [InlineData("public static readonly RScorer Default; static RScorer() { Default = Fit(Probe.Rows); }")]
    [InlineData("public static RScorer Default { get; } = new(Reader.Fit(Probe.Rows).Model);")]
    public void A_static_in_the_users_part_of_a_scorer_may_run_before_the_generated_ones(string member)
    {
        // The numbers lie side by side, but not first, so the generated code reads them from an offset.
        var build = new Build(
            $$"""
            using System.Linq;
            partial class RScorer { {{member}} }
            readonly record struct R([Target] double Y, [Sensitive] int G, double A, double B, double C, double D);
            public static class Probe
            {
                internal static R[] Rows => [.. Enumerable.Range(0, 50).Select(i => new R(i % 7, i % 2, i, i % 3, i % 5, i * i))];
                public static double[][] Run() => [RScorer.Default.ScoreAll(Rows), RScorer.Fit(Rows).ScoreAll(Rows)];
            }
            """
        );

        double[][] scores = build.Run<double[][]>();

        Assert.Equal(scores[1], scores[0]);
        Assert.Equal(50, scores[0].Distinct().Count());
    }

    [Theory]
    [InlineData("")]
    [InlineData("record Other(double Z, [Sensitive] int H, [Target] double W);")]
    public void A_model_file_whose_record_is_in_another_project_is_told_where_to_go(string own)
    {
        var library = new Build($"public sealed record Loan(double X, {Roles});");

        var build = new Build(own, library, files: ("Loan.model.json", CompiledModelTests.ModelText()));

        Diagnostic error = Assert.Single(build.Diagnostics);
        Assert.Equal("FL0014", error.Id);
        Mentions(error.GetMessage(CultureInfo.InvariantCulture), "'Library'", "List the file in that project");
    }

    [Theory]
    [InlineData("using S = FairLinear.SensitiveAttribute; public record R(double X, [S] string G, [Target] double Y);")]
    [InlineData(
        $"public abstract record A(double X, {Roles}); //// public abstract record B() : A(0, \"\", 0); //// public record R : B;"
    )]
    [InlineData(
        $"namespace N {{ public abstract record A(double X, {Roles}); }} //// using Z = N.A; public record R() : Z(0, \"\", 0);"
    )]
    [InlineData(
        $"public abstract record A<T>(double X, {Roles}); //// public partial record R; //// public partial record R() : A<int>(0, \"\", 0);"
    )]
    [InlineData(
        "public interface I { [Sensitive] string G { get; } [Target] double Y { get; } } //// public record R(double X, string G, double Y) : I;"
    )]
    public void A_record_is_found_however_its_attributes_reach_it(string source) =>
        Assert.Contains("RScorer: X Number, G Sensitive, Y Target", new Build(source).Describe().Split("; "));

    private static string TextAt(Location location) => location.SourceTree!.GetText().ToString(location.SourceSpan);
}
