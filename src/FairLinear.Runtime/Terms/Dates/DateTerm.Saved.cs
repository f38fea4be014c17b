using System.Text.Json;

namespace FairLinear;

/// <summary>A date is a number of days, which <see cref="Days"/> counts. Files say so, for tables to be read alike later.</summary>
internal sealed class DateTerm : NumberTerm
{
    public override RecordField ReadSettings(JsonPart entry, RecordField field) =>
        field with
        {
            HoldsDates = entry.Optional("dates")?.Truth() ?? false,
        };

    public override void WriteSettings(Utf8JsonWriter json, RecordField field)
    {
        if (field.HoldsDates)
            json.WriteBoolean("dates", true);
    }

    protected override bool Serves(RecordField feature) => feature.HoldsDates;
}
