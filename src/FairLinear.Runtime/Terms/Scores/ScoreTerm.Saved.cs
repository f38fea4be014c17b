using System.Text.Json;

namespace FairLinear;

internal sealed partial class ScoreTerm : NumberTerm
{
    public override RecordField ReadSettings(JsonPart entry, RecordField field) =>
        field with
        {
            HoldsScores = entry.Optional("scores")?.Truth() ?? false,
            CertainOdds = entry.Optional("certainOdds") is { } ends ? ReadEnds(ends) : null,
        };

    public override void WriteSettings(Utf8JsonWriter json, RecordField field)
    {
        if (field.HoldsScores)
            json.WriteBoolean("scores", true);
        if (field.CertainOdds is not { } ends)
            return;

        json.WriteStartObject("certainOdds");
        json.WriteNumber("zero", ends.OfZero);
        json.WriteNumber("one", ends.OfOne);
        json.WriteEndObject();
    }

    protected override bool Serves(RecordField feature) => feature.HoldsScores;

    private static CertainOdds ReadEnds(JsonPart ends) =>
        new(ends["zero"].Number(CertainOdds.Widest.OfZero, -1), ends["one"].Number(1, CertainOdds.Widest.OfOne));
}
