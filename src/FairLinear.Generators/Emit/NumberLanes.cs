using FairLinear.Generators.Model;

namespace FairLinear.Generators.Emit;

/// <summary>A record's numeric features in fours. A struct's leading stored doubles are loaded as they lie, where the layout allows.</summary>
internal sealed class NumberLanes
{
    private const string Start = "GeneratedReader.Start";

    private readonly RecordModel _record;
    private readonly int _storedVectors;

    public NumberLanes(RecordModel record)
    {
        _record = record;
        Numbers = record.With(FieldRole.Number);
        _storedVectors = record.IsStruct ? Numbers.TakeWhile(IsStoredDouble).Count() / 4 : 0;
    }

    public MemberModel[] Numbers { get; }

    public void EmitStart(SourceWriter code)
    {
        if (_storedVectors == 0)
            return;
        code.Line(
                "// One more than where these members start, if they lie side by side. 0 is safe, also before it is set."
            )
            .Line("// The JIT keeps only the branch that applies.")
            .Line($"public static readonly int Start = 1 + StartOf(static (in {_record.FullName} row) =>\n[")
            .Lines(Enumerable.Range(0, _storedVectors).Select(v => $"    {Four(v, Expressions.Access)},"))
            .Line("]);\n");
    }

    public string Vector(int v, Func<MemberModel, string> value) =>
        v < _storedVectors
            ? Invariant($"({Start} > 0 ? LanesAt(in row, {Start} - 1 + {4 * v}) : Lanes({Four(v, value)}))")
            : $"Lanes({Four(v, value)})";

    private static bool IsStoredDouble(MemberModel member) =>
        member is { IsStored: true, IsObsolete: false, Type: { Kind: ValueKind.Double, IsNullable: false } };

    private string Four(int v, Func<MemberModel, string> value) =>
        string.Join(", ", Numbers.Skip(4 * v).Take(4).Select(value));
}
