using FairLinear.Generators.Model;

namespace FairLinear.Generators.Emit;

/// <summary>Writes the straight-line code for one row. Its order of summation is that of the runtime's ScoringTable.Sum.</summary>
internal static class ArithmeticEmitter
{
    public static string TableOf(MemberModel category) => $"_levelsOf{category.Name}";

    public static void Emit(SourceWriter code, RecordModel record)
    {
        string find = $"Groups{string.Concat(record.With(FieldRole.Sensitive).Select(m => $".Find({m.AsLabel()})"))}";
        code.Open(
                $"\n/// <inheritdoc/>\n{record.ObsoleteGuard()}public override bool TryScoreWithGroup(in {record.FullName} row, out double score, out int group)"
            )
            .Line(
                $"bool scored = Accept(Compute(in row), out score);\ngroup = {(record.IsStruct ? "" : "row is null ? -1 : ")}{find}.Index;\nreturn scored;"
            )
            .Close()
            .Line()
            .Line("// NaN or infinity in a member, and an unknown group, all give a score that is not finite.")
            .Open($"{record.ObsoleteGuard()}{ScorerEmitter.Inline}\nprivate double Compute(in {record.FullName} row)");
        if (!record.IsStruct)
            code.Line("if (row is null)\n    return double.NaN;\n");
        code.Line($"var line = Everyone ?? {find};");

        var lanes = new NumberLanes(record);
        var optional = lanes
            .Numbers.Select((member, j) => (Member: member, Index: j))
            .Where(n => n.Member.Type.IsNullable)
            .ToList();
        code.Lines(optional.Select(n => $"double? {LocalOf(n.Member)} = {n.Member.AsNumber()};"));
        EmitProducts(code, lanes);

        code.Lines(optional.Select(n => Invariant($"sum += line.Missing({n.Index}, {LocalOf(n.Member)} is null);")))
            .Lines(record.With(FieldRole.Category).Select(m => $"sum += line.Level({TableOf(m)}.Find({m.AsLabel()}));"))
            .Line("return line.Finish(sum);")
            .Close();
    }

    private static void EmitProducts(SourceWriter code, NumberLanes lanes)
    {
        int vectors = (lanes.Numbers.Length + 3) / 4;
        if (vectors == 0)
        {
            code.Line("double sum = 0;");
            return;
        }

        code.Line(Invariant($"var slopes = line.Slopes({vectors});"));
        for (int v = 0; v < vectors; v++)
            code.Line(
                Invariant(
                    $"{(v == 0 ? "var terms =" : "terms +=")} slopes[{v}] * {lanes.Vector(v, m => m.Type.IsNullable ? $"{LocalOf(m)} ?? 0" : m.AsNumber())};"
                )
            );

        code.Line("double sum = global::System.Runtime.Intrinsics.Vector256.Sum(terms);");
    }

    private static string LocalOf(MemberModel member) => $"maybe{member.Name}";
}
