using FairLinear.Generators.Model;

namespace FairLinear.Generators.Emit;

/// <summary>Writes the straight-line code for one row. Its order of summation is that of the runtime's FeatureSum.</summary>
internal static class ArithmeticEmitter
{
    public static string TableOf(MemberModel category) => $"_levelsOf{category.Name}";

    public static void Emit(SourceWriter code, RecordModel record)
    {
        EmitScoreWithGroup(code, record);
        EmitCompute(code, record);
    }

    private static void EmitScoreWithGroup(SourceWriter code, RecordModel record)
    {
        string parameters = $"in {record.FullName} row, out double score, out int group";
        string unlessNull = record.IsStruct ? "" : "row is null ? -1 : ";
        code.Line("\n/// <inheritdoc/>")
            .Open($"{record.ObsoleteGuard()}public override bool TryScoreWithGroup({parameters})")
            .Line("bool scored = Accept(Compute(in row), out score);")
            .Line($"group = {unlessNull}{FindLine(record)}.Index;")
            .Line("return scored;")
            .Close();
    }

    private static void EmitCompute(SourceWriter code, RecordModel record)
    {
        code.Line("\n// NaN or infinity in a member, and an unknown group, all give a score that is not finite.")
            .Line(record.ObsoleteGuard() + ScorerEmitter.Inline)
            .Open($"private double Compute(in {record.FullName} row)");
        if (!record.IsStruct)
            code.Line("if (row is null)\n    return double.NaN;\n");
        code.Line($"var line = Everyone ?? {FindLine(record)};")
            .Line("if (line.HasShapes)\n    return line.ScoreWithShapes(GeneratedReader.Instance, in row);\n");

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

    private static string FindLine(RecordModel record) =>
        "Groups" + string.Concat(record.With(FieldRole.Sensitive).Select(member => $".Find({member.AsLabel()})"));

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
        {
            string assignment = v == 0 ? "var terms =" : "terms +=";
            code.Line(Invariant($"{assignment} slopes[{v}] * {lanes.Vector(v, OrZero)};"));
        }

        code.Line("double sum = global::System.Runtime.Intrinsics.Vector256.Sum(terms);");
    }

    private static string OrZero(MemberModel number) =>
        number.Type.IsNullable ? $"{LocalOf(number)} ?? 0" : number.AsNumber();

    private static string LocalOf(MemberModel member) => $"maybe{member.Name}";
}
