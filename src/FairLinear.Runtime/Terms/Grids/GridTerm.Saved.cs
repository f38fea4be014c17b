using System.Text.Json;

namespace FairLinear;

/// <summary>A number with a height at each of some knots or bands, and one more for a missing value if there was any.</summary>
internal abstract partial class GridTerm : ShareTerm;

/// <summary>A broken line through knots. A row has a share in the columns of the two knots around its value.</summary>
internal sealed partial class CurveTerm : GridTerm
{
    public override ColumnKind[] Kinds => [ColumnKind.Knot, ColumnKind.Missing];

    public override IEnumerable<ModelColumn> FixedColumns(RecordField feature) =>
        Placed(feature, ColumnKind.Knot, feature.Knots.Select(knot => Invariant($"{knot:R}")));

    public override RecordField ReadSettings(JsonPart entry, RecordField field) =>
        entry.Optional("knots") is { } knots ? field with { IsCurve = true, Knots = ReadKnots(knots) } : field;

    /// <summary>A curve that is only asked for has an empty list.</summary>
    public override void WriteSettings(Utf8JsonWriter json, RecordField field)
    {
        if (field.IsCurve)
            json.WriteNumbers("knots", field.Knots);
    }

    protected override bool Serves(RecordField feature) => feature.Knots.Count > 0;

    private static double[] ReadKnots(JsonPart list)
    {
        double[] knots =
        [
            .. list.Items(0, Limits.Levels).Select(knot => knot.Number(-Limits.Magnitude, Limits.Magnitude)),
        ];
        return knots.Skip(1).Where((knot, k) => knot <= knots[k]).Any() ? throw list.Refuse("does not rise") : knots;
    }
}

/// <summary>Steps at the user's own edges. Files keep those as they keep a sensitive field's.</summary>
internal sealed class BandsTerm : GridTerm
{
    public override ColumnKind[] Kinds => [ColumnKind.Band, ColumnKind.Missing];

    public override IEnumerable<ModelColumn> FixedColumns(RecordField feature) =>
        Placed(feature, ColumnKind.Band, feature.Bands!.Labels);

    protected override bool Serves(RecordField feature) => feature.Bands is not null;
}
