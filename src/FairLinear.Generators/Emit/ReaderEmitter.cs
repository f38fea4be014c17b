using FairLinear.Generators.Model;
using static FairLinear.Generators.Emit.Expressions;

namespace FairLinear.Generators.Emit;

/// <summary>Writes the members of the class that hands a record's values to the runtime.</summary>
internal static class ReaderEmitter
{
    private const string Labels = $"global::System.Span<{Hidden}.Label>";

    public static void Emit(SourceWriter code, RecordModel record)
    {
        code.Line(
                "// The scorer's statics stand here, so that a static field in the user's part of it can use them at once."
            )
            .Line("public static readonly GeneratedReader Instance = new();\n");
        foreach (MemberModel member in record.With(FieldRole.Sensitive).Where(member => !member.HasLabels))
        {
            code.Line(
                $"public static readonly {Runtime}.Bands {member.BandsField()} = {Literals.Of(member.Field.Bands)};\n"
            );
        }

        new NumberLanes(record).EmitStart(code);
        EmitSchema(code, record);
        EmitFeatures(code, record);
        code.Open($"{Override(record)} void ReadGroup({Row(record)}, {Labels} labels)")
            .Lines(record.With(FieldRole.Sensitive).Select((m, i) => Invariant($"labels[{i}] = new({m.AsLabel()});")))
            .Close();
        // The reader's methods are named after the roles: ReadTarget, ReadWeight and ReadExposure.
        foreach (MemberModel member in RecordModel.SingleRoles.SelectMany(record.With))
            code.Line($"{Override(record)} double Read{member.Field.Role}({Row(record)}) => {Marked(member)};");
        EmitLabelTypes(code, record);
    }

    private static void EmitSchema(SourceWriter code, RecordModel record)
    {
        code.Line($"public override {Runtime}.RecordSchema Schema {{ get; }} = new(\n[");
        foreach (RecordField field in record.Members.Select(member => member.Field))
        {
            string column = field.Column is null ? "" : $", {Literals.Of(field.Column)}";
            code.Line($"    new({Literals.Of(field.Name)}, {Literals.Of(field.Role)}{column}){SettingsOf(field)},");
        }

        code.Line("]);").Line().Line($"protected override string RecordName => {Literals.Of(record.Name)};");
    }

    private static string SettingsOf(RecordField field)
    {
        (string Name, object? Value)[] all =
        [
            (nameof(field.HoldsDates), field.HoldsDates),
            (nameof(field.LooksLikeAKey), field.LooksLikeAKey),
            (nameof(field.IsCurve), field.IsCurve),
            (nameof(field.Bands), field.Bands),
            (nameof(field.Monotone), field.Monotone),
            (nameof(field.Family), field.Family),
            (nameof(field.Power), field.Power),
        ];
        var set = all.Where(setting => setting.Value is not (null or false or Family.LeastSquares or Monotone.None))
            .ToList();
        return set.Count == 0 ? "" : $" {Literals.Initializer(set)}";
    }

    private static void EmitFeatures(SourceWriter code, RecordModel record)
    {
        string parameters = $"{Row(record)}, global::System.Span<double> numbers, {Labels} levels";
        code.Open($"{Override(record)} void ReadFeatures({parameters})");
        var lanes = new NumberLanes(record);
        int count = lanes.Numbers.Length;
        int vectors = count / 4;

        // Slicing checks the span's length once, which lets the JIT drop the bounds checks that follow.
        if (count > 4)
            code.Line(Invariant($"numbers = numbers[..{count}];"));
        for (int v = 0; v < vectors; v++)
            code.Line(Invariant($"Put(numbers, {4 * v}, {lanes.Vector(v, Marked)});"));
        for (int j = 4 * vectors; j < count; j++)
            code.Line(Invariant($"numbers[{j}] = {Marked(lanes.Numbers[j])};"));
        code.Lines(record.With(FieldRole.Category).Select((m, c) => Invariant($"levels[{c}] = new({m.AsLabel()});")))
            .Close();
    }

    private static void EmitLabelTypes(SourceWriter code, RecordModel record)
    {
        MemberModel[] coded =
        [
            .. record.Members.Where(member => member.HasLabels && member.Type.Kind != ValueKind.String),
        ];
        if (coded.Length == 0)
            return;
        code.Open($"\nprotected override {Hidden}.LabelType LabelTypeOf(string field) => field switch")
            .Lines(coded.Select(m => $"{Literals.Of(m.Name)} => {Hidden}.LabelType.{m.Type.Spelling.Code},"))
            .Line($"_ => {Hidden}.LabelType.Text,")
            .Close("};");
    }

    private static string Override(RecordModel record) => $"\n{record.ObsoleteGuard()}protected override";

    private static string Row(RecordModel record) => $"in {record.FullName} row";

    private static string Marked(MemberModel member) =>
        member.Type.IsNullable ? $"OrMissing({member.AsNumber()})" : member.AsNumber();
}
