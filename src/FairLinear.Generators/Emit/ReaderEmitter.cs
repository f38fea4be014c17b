using FairLinear.Generators.Model;
using static FairLinear.Generators.Emit.Expressions;

namespace FairLinear.Generators.Emit;

/// <summary>Writes the members of the class that hands a record's values to the runtime.</summary>
internal static class ReaderEmitter
{
    public static void Emit(SourceWriter code, RecordModel record)
    {
        code.Line($"public override {Runtime}.RecordSchema Schema {{ get; }} = new(\n[")
            .Lines(
                record
                    .Members.Select(m => m.Field)
                    .Select(f =>
                        $"    new({Literals.Of(f.Name)}, {Runtime}.FieldRole.{f.Role}{(f.Column is null ? "" : ", " + Literals.Of(f.Column))}),"
                    )
            )
            .Line("]);")
            .Line()
            .Line($"protected override string RecordName => {Literals.Of(record.Name)};");

        string start = $"\n{record.ObsoleteGuard()}protected override",
            row = $"in {record.FullName} row",
            labels = $"global::System.Span<{Hidden}.Label>";
        code.Open($"{start} void ReadFeatures({row}, global::System.Span<double> numbers, {labels} levels)");
        var lanes = new NumberLanes(record);
        int count = lanes.Numbers.Length;
        if (count > 4)
            code.Line(Invariant($"numbers = numbers[..{count}];"));
        code.Lines(
                Enumerable
                    .Range(0, count / 4)
                    .Select(v => Invariant($"Put(numbers, {4 * v}, {lanes.Vector(v, Marked)});"))
            )
            .Lines(lanes.Numbers.Select((m, j) => Invariant($"numbers[{j}] = {Marked(m)};")).Skip(count / 4 * 4))
            .Lines(record.With(FieldRole.Category).Select((m, c) => Invariant($"levels[{c}] = new({m.AsLabel()});")))
            .Close();

        code.Open($"{start} void ReadGroup({row}, {labels} labels)")
            .Lines(record.With(FieldRole.Sensitive).Select((m, i) => Invariant($"labels[{i}] = new({m.AsLabel()});")))
            .Close();

        code.Lines(record.With(FieldRole.Target).Select(m => $"{start} double ReadTarget({row}) => {Marked(m)};"))
            .Lines(record.With(FieldRole.Weight).Select(m => $"{start} double ReadWeight({row}) => {Marked(m)};"));

        MemberModel[] coded =
        [
            .. record.Members.Where(m =>
                m.Field.Role is FieldRole.Sensitive or FieldRole.Category && m.Type.Kind != ValueKind.String
            ),
        ];
        if (coded.Length == 0)
            return;
        code.Open($"\nprotected override {Hidden}.LabelType LabelTypeOf(string field) => field switch")
            .Lines(coded.Select(m => $"{Literals.Of(m.Name)} => {Hidden}.LabelType.{m.Type.Spelling.Code},"))
            .Line($"_ => {Hidden}.LabelType.Text,")
            .Close("};");
    }

    private static string Marked(MemberModel member) =>
        member.Type.IsNullable ? $"OrMissing({member.AsNumber()})" : member.AsNumber();
}
