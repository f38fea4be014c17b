using System.Text.Json;

namespace FairLinear;

/// <summary>A pair is a category whose levels are cells. A file keeps it in the entry of its first feature.</summary>
internal sealed partial class PairTerm : ShareTerm
{
    private const int MostParts = 30;

    public override ColumnKind[] Kinds => [ColumnKind.Cell];

    public override IEnumerable<ModelColumn> FixedColumns(RecordField feature) =>
        Placed(feature, ColumnKind.Cell, feature.Pair!.Labels);

    public override RecordField ReadSettings(JsonPart entry, RecordField field)
    {
        var pairs = entry.Optional("pairs")?.Items(0, Limits.Features).Select(pair => pair.Items(2, 2)) ?? [];
        return field with
        {
            Pairs = new(pairs.Select(sides => new FeaturePair(ReadSide(sides[0]), ReadSide(sides[1])))),
        };
    }

    public override void WriteSettings(Utf8JsonWriter json, RecordField field)
    {
        if (field.Pairs.Count == 0)
            return;

        json.WriteStartArray("pairs");
        foreach (FeaturePair pair in field.Pairs)
        {
            json.WriteStartArray();
            WriteSide(json, pair.First);
            WriteSide(json, pair.Second);
            json.WriteEndArray();
        }
        json.WriteEndArray();
    }

    protected override bool Serves(RecordField feature) => feature.Pair is not null;

    private static PairSide ReadSide(JsonPart side)
    {
        string column = side["column"].Text();
        if (side.Optional("bands") is { } cuts)
            return new(column, new([.. cuts.Items(1, MostParts).Select(cut => cut.Number())]), new([]));

        string?[] levels = [.. side["levels"].Items(1, MostParts).Select(level => level.TextOrNull())];
        return levels.Distinct().Count() == levels.Length
            ? new(column, null, new(levels))
            : throw side.Refuse("repeats a level");
    }

    private static void WriteSide(Utf8JsonWriter json, PairSide side)
    {
        json.WriteStartObject();
        json.WriteString("column", side.Column);
        if (side.Bands is { } bands)
        {
            json.WriteNumbers("bands", bands.Cuts);
        }
        else
        {
            json.WriteStartArray("levels");
            foreach (string? level in side.Levels)
                json.WriteStringValue(level);
            json.WriteEndArray();
        }
        json.WriteEndObject();
    }
}
