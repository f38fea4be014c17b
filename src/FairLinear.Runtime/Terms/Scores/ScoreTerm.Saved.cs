using System.Text.Json;

namespace FairLinear;

internal sealed partial class ScoreTerm : NumberTerm
{
    public override RecordField ReadSettings(JsonPart entry, RecordField field) =>
        field with
        {
            HoldsScores = entry.Optional("scores")?.Truth() ?? false,
        };

    public override void WriteSettings(Utf8JsonWriter json, RecordField field)
    {
        if (field.HoldsScores)
            json.WriteBoolean("scores", true);
    }

    protected override bool Serves(RecordField feature) => feature.HoldsScores;
}
