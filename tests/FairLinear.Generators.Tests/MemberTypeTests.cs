namespace FairLinear.Tests;

public class MemberTypeTests
{
    private static readonly string[] Numbers =
    [
        "sbyte",
        "byte",
        "short",
        "ushort",
        "int",
        "uint",
        "long",
        "ulong",
        "nint",
        "nuint",
        "Int128",
        "float",
        "double",
        "decimal",
        "Half",
    ];

    [Theory]
    [InlineData("")]
    [InlineData("?")]
    public void Every_numeric_type_is_a_feature_a_target_and_a_weight(string nullable)
    {
        var build = new Build(
            $$"""
            using System.Linq;
            {{string.Concat(Numbers.Select((type, i) => $"record R{i}({type}{nullable} X, bool{nullable} B, [Sensitive] int G, [Target] {type}{nullable} Y, [Weight] {type}{nullable} W);"))}}
            public static class Probe
            {
                public static double[] Run() => [{{string.Concat(Numbers.Select((type, i) => $"""
                    R{i}Scorer.Fit(Enumerable.Range(0, 9).Select(n => new R{i}(({type})n, n % 2 == 0, 0, ({type})(3 * n + (n % 2 == 0 ? 5 : 0)), ({type})2)))
                        .Score(new R{i}(({type})20, true, 0, default, default)),
                    """))}}];
            }
            """
        );
        Near(Numbers.Select(_ => 65.0), build.Run<double[]>());
    }

    [Theory]
    [InlineData("string", "\"b\"", "\"\"", "|b")]
    [InlineData("bool", "true", "false", "False|True")]
    [InlineData("bool?", "true", "false", "False|True")]
    [InlineData("char", "'\"'", "'ö'", "\"|ö")]
    [InlineData("int?", "-7", "0", "-7|0")]
    [InlineData("long", "long.MinValue", "long.MaxValue", "-9223372036854775808|9223372036854775807")]
    [InlineData("ulong", "ulong.MaxValue", "1", "1|18446744073709551615")]
    [InlineData("Gaps", "Gaps.Alias", "Gaps.Negative", "Far|Negative")]
    [InlineData("Gaps?", "(Gaps)5", "Gaps.Far", "5|Far")]
    [InlineData("Huge", "Huge.Top", "Huge.One", "One|Top")]
    public void Every_label_type_is_a_group_and_a_category(string type, string a, string b, string labels)
    {
        var build = new Build(
            $$"""
            using System.Linq;
            enum Gaps : short { Negative = -2, Far = 4096, Alias = Far }
            enum Huge : ulong { One = 1, Top = ulong.MaxValue }
            record R([Categorical] {{type}} C, [Sensitive] {{type}} G, [Target] double Y);
            public static class Probe
            {
                public static (string, string, double[]) Run()
                {
                    R[] rows = [new({{a}}, {{a}}, 1), new({{b}}, {{a}}, 3), new({{a}}, {{b}}, 11), new({{b}}, {{b}}, 13)];
                    RScorer scorer = RScorer.Fit(rows, epsilon: 1);
                    return (string.Join("|", scorer.Model.Groups.Select(g => g.Key)), string.Join("|", scorer.Model.BaseModel.Columns.Select(c => c.Level)), scorer.ScoreAll(rows));
                }
            }
            """
        );
        var (groups, levels, scores) = build.Run<(string, string, double[])>();
        Assert.Equal((labels, labels), (groups, levels));
        Near([1, 3, 11, 13], scores);
    }
}
