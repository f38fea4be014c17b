using System.Globalization;

namespace FairLinear.Tests;

public class RecordShapeTests
{
    private const string Positional = "(double X, [Sensitive] string G, [Target] double Y)";
    private const string Fields = "X Number, G Sensitive, Y Target";

    [Theory]
    [InlineData($"public record Loan{Positional};")]
    [InlineData($"public record struct Loan{Positional};")]
    [InlineData($"public readonly record struct Loan{Positional};")]
    [InlineData(
        "public class Loan { public double X { get; init; } [Sensitive] public required string G { get; set; } [Target] public double Y { get; } }"
    )]
    [InlineData("public struct Loan { public double X; [Sensitive] public string G; [Target] public double? Y; }")]
    [InlineData("public record Loan(double X, [property: Sensitive] string G, [Target][property: Target] double Y);")]
    [InlineData(
        "public class Loan(double x, [Sensitive] string g, [Target] double y) { public double X => x; public string G => g; public double Y => y; }"
    )]
    [InlineData(
        "using S = FairLinear.SensitiveAttribute; public record Loan(double X, [S] string G, [FairLinear.TargetAttribute] double Y);"
    )]
    [InlineData(
        "public partial class Loan { public double X; [Sensitive] public int G; } //// partial class Loan { [Target] public double Y; }"
    )]
    [InlineData(
        "public partial class Loan { public double X; [Sensitive] public partial int G { get; } public partial int G => 1; [Target] public double Y; }"
    )]
    [InlineData(
        $"public record Loan{Positional} {{ public static Guid S; public const int C = 1; public string this[int i] => G; internal Guid I => S; public Guid W {{ set {{ }} }} public Guid P {{ private get; set; }} }}"
    )]
    [InlineData(
        "public record Loan(int X) { [Sensitive] public bool G => X >= 40; [Target] internal double Y => 1; [NotFeature] public Guid Id => default; }"
    )]
    [InlineData(
        $"public class Outer {{ public struct Middle {{ public interface Inner {{ public record Loan{Positional}; }} }} }}"
    )]
    [InlineData(
        "public record Loan([property: Obsolete] double X, [Sensitive][property: Obsolete(\"gone\", true)] string G, [Target][property: Obsolete(DiagnosticId = \"MY01\")] double Y);"
    )]
    [InlineData(
        "public record Loan([property: System.Diagnostics.CodeAnalysis.Experimental(\"MY02\")] double X, [Sensitive] string G, [Target] double Y);"
    )]
    [InlineData($"[Obsolete(\"gone\", true)] public record Loan{Positional};")]
    [InlineData(
        $"public record Loan{Positional}; partial class LoanScorer {{ public int Mine => 1; }} class LoanAccumulator<T>; class LoanReader;"
    )]
    [InlineData(
        "public class Loan { public double X { [Obsolete] get; set; } [Sensitive] public int G; [Target] public double Y; }"
    )]
    [InlineData($"[assembly: CLSCompliant(true)] public record Loan{Positional};")]
    public void Each_way_to_declare_a_record_works(string source) =>
        Assert.Equal($"LoanScorer: {Fields}", new Build(source).Describe());

    [Theory]
    [InlineData(
        "public abstract record Person(double X, [Sensitive] string G);",
        "public record Loan(double X, string G, [Target] double Y) : Person(X, G);"
    )]
    [InlineData(
        "public abstract record Person(double X, string G);",
        "public record Loan(double X, [Sensitive] string G, [Target] double Y) : Person(X, G);"
    )]
    [InlineData(
        "public abstract class Person<T> { public double X; [Sensitive] public T? G { get; set; } }",
        "public class Loan : Person<int> { [Target] public double Y; }"
    )]
    [InlineData(
        "public abstract class Person { public double X; [Sensitive] public virtual int G { get; set; } }",
        "public class Loan : Person { public override int G { set { } } [Target] public double Y; }"
    )]
    [InlineData(
        "public abstract class Person { public Guid X; [Sensitive] public int G; }",
        "public class Loan : Person { public new double X; public new long G; [Target] public double Y; }"
    )]
    [InlineData(
        "public abstract class Person { [NotFeature] public double X; public int G; }",
        "public class Loan : Person { public new double X; [Sensitive] public new int G; [Target] public double Y; }"
    )]
    [InlineData(
        "public interface IPerson { [Sensitive] int G { get; } }",
        "public record Loan(double X, int G, [Target] double Y) : IPerson;"
    )]
    public void A_mark_on_a_base_type_is_kept_also_from_another_assembly(string parent, string child)
    {
        Assert.Equal($"LoanScorer: {Fields}", new Build(parent + child).Describe());
        Assert.Equal($"LoanScorer: {Fields}", new Build(child, new Build(parent)).Describe());
    }

    [Theory]
    [InlineData($"record Loan{Positional};", $"internal LoanScorer: {Fields}")]
    [InlineData($"class Outer {{ public record Loan{Positional}; }}", $"internal LoanScorer: {Fields}")]
    [InlineData($"namespace Loan; public record Loan{Positional};", $"Loan.LoanScorer: {Fields}")]
    [InlineData($"namespace @event.@class; public record @int{Positional};", $"event.class.intScorer: {Fields}")]
    [InlineData(
        $"namespace North {{ public record Loan{Positional}; }} namespace South {{ public record Loan{Positional}; }}",
        $"North.LoanScorer: {Fields}; South.LoanScorer: {Fields}"
    )]
    [InlineData(
        $"public class A {{ public record Loan{Positional}; }} public class B {{ public record Loan{Positional}; }}",
        $"ALoanScorer: {Fields}; BLoanScorer: {Fields}"
    )]
    [InlineData(
        $"public record Loan{Positional}; public record LOAN{Positional};",
        $"LOANScorer: {Fields}; LoanScorer: {Fields}"
    )]
    [InlineData(
        $"namespace N; public class Math; public class System; public class FairLinear; public record Größe{Positional};",
        $"N.GrößeScorer: {Fields}"
    )]
    [InlineData(
        "public record Person(double X, [Sensitive] string G); public record Loan(double X, string G, [Target] double Y) : Person(X, G);",
        $"LoanScorer: {Fields}"
    )]
    [InlineData(
        $"public record Loan{Positional}; public record Big(double Z) : Loan(0, \"\", 0); file record Mock() : Loan(0, \"\", 0);",
        $"BigScorer: {Fields}, Z Number; LoanScorer: {Fields}"
    )]
    public void Generated_types_sit_in_the_records_namespace_with_its_accessibility(string source, string expected) =>
        Assert.Equal(expected, new Build(source).Describe());

    [Fact]
    public void Awkward_names_stay_names_and_text_stays_text() =>
        Assert.Equal(
            "LoanScorer: class Number, value Number, Score Number, Größe Number, row Category, \"); } //\\\n Number, line Sensitive, sum Target",
            new Build(
                """
                public enum E { @null, value }
                public record Loan(double @class, double? value, double Score, float Größe, E row,
                    [property: System.ComponentModel.DataAnnotations.Schema.Column("\"); } //\\\n")] double terms, [Sensitive] E line, [Target] double sum);
                """
            ).Describe()
        );

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("fi-FI")]
    public void The_compilers_locale_changes_nothing(string culture)
    {
        const string source =
            "public enum E { Minus = -1, I } public record Iris(double I, [Sensitive] E Id, [Target] double Y);";
        string expected = new Build(source).Result.GeneratedSources[0].SourceText.ToString();
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        Assert.Equal(expected, new Build(source).Result.GeneratedSources[0].SourceText.ToString());
    }

    [Fact]
    public void Nullable_may_be_off() =>
        Assert.Equal(
            $"LoanScorer: {Fields}",
            new Build($"public record Loan{Positional};", nullable: false).Describe()
        );

    [Fact]
    public void Two_annotated_assemblies_may_share_their_internals()
    {
        var library = new Build(
            $"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"Consumer\")] record Loan{Positional};"
        );
        Assert.Equal(
            $"internal CardScorer: {Fields}",
            new Build($"record Card{Positional} {{ static object Other => LoanScorer.Reader; }}", library).Describe()
        );
    }
}
