using System.Text;
using System.Text.Json;

namespace FairLinear;

/// <summary>Writes the sections that model and statistics files share.</summary>
internal static class SectionWriter
{
    public static void WriteLayout(this Utf8JsonWriter json, ColumnLayout layout, FairModel? model = null)
    {
        // The exposure stands apart, where release 1.0 passes it over: it changes no score.
        var fields = layout.Schema.Fields.Where(field => field.Role != FieldRole.Exposure);
        json.WriteObjects("fields", fields, (field, _) => WriteField(json, field));
        if (layout.Schema.Exposure is { } exposure)
        {
            json.WriteStartObject("exposure");
            WriteField(json, exposure);
            json.WriteEndObject();
        }

        json.WriteObjects("columns", layout.Columns, (column, j) => WriteColumn(json, column, j, model));
    }

    public static void WriteKey(this Utf8JsonWriter json, GroupKey key)
    {
        if (!key.IsPooled)
        {
            json.WriteTexts("labels", key.Labels);
            return;
        }

        json.WriteStartArray("pool");
        foreach (GroupKey member in key.Members)
            WriteList(json, member.Labels);
        json.WriteEndArray();
    }

    public static void WriteRows(this Utf8JsonWriter json, long rows, double effectiveRows)
    {
        json.WriteNumber("rows", rows);
        if (effectiveRows != rows)
            json.WriteNumber("effectiveRows", effectiveRows);
    }

    public static void WriteWeight(this Utf8JsonWriter json, double weight)
    {
        if (weight < JsonPart.LeastPositive)
        {
            string cause = Invariant(
                $"A group weighs {weight:G3} in all, and a file holds none under {JsonPart.LeastPositive}."
            );
            string advice = "Multiply every weight by one large number.";
            throw new FairLinearException(NoticeCode.InvalidWeight, [], cause, advice);
        }

        json.WriteNumber("weight", weight);
    }

    public static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WritePropertyName(name);
        WriteList(json, texts);
    }

    public static void WriteObjects<TItem>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<TItem> items,
        Action<TItem, int> write
    )
    {
        json.WriteStartArray(name);
        foreach (var (index, item) in items.Index())
        {
            json.WriteStartObject();
            write(item, index);
            json.WriteEndObject();
            json.Flush();
        }

        json.WriteEndArray();
    }

    public static void WriteChoice<TEnum>(this Utf8JsonWriter json, string name, TEnum value)
        where TEnum : struct, Enum => json.WriteString(name, value.ToString().ToLowerInvariant());

    /// <summary>The lower triangle of a symmetric matrix, a row to a line.</summary>
    public static void WriteTriangle(this Utf8JsonWriter json, string name, int size, Func<int, double[]> row)
    {
        string indent = "\n" + new string(' ', 2 * json.CurrentDepth);
        var lines = Enumerable.Range(0, size).Select(j => $"{indent}  {JsonLists.Line(row(j).Take(j + 1))}");
        json.WritePropertyName(name);
        json.WriteRawValue($"[{string.Join(",", lines)}{indent}]");
    }

    private static void WriteField(Utf8JsonWriter json, RecordField field)
    {
        json.WriteString("name", Whole(field.Name));
        json.WriteChoice("role", field.Role);
        if (field.Column is not null)
            json.WriteString("column", Whole(field.Column));
        if (field.Bands is not null)
            json.WriteNumbers("bands", field.Bands.Cuts);
        if (field.Monotone != Monotone.None)
            json.WriteChoice("monotone", field.Monotone);
        if (field.DesignEffect != 1)
            json.WriteNumber("designEffect", field.DesignEffect);
        foreach (Term term in Term.All)
            term.WriteSettings(json, field);
        if (field.Family != Family.LeastSquares)
            json.WriteChoice("family", field.Family);
        if (field.Power is { } power)
            json.WriteNumber("power", power);
        if (field.Reading is { } reading)
            WriteReading(json, reading);
    }

    private static void WriteReading(Utf8JsonWriter json, FieldReading reading)
    {
        json.WriteStartObject("reading");
        if (!reading.Missing.IsEmpty)
            json.WriteTexts("missing", reading.Missing);
        if (reading.Positive is not null)
            json.WriteString("positive", Whole(reading.Positive));
        if (reading.Negative is not null)
            json.WriteString("negative", Whole(reading.Negative));
        if (reading.Percentages)
            json.WriteBoolean("percentages", true);
        if (reading.DashIsZero is { } isZero)
            json.WriteBoolean("dashIsZero", isZero);
        if (reading.DateOrder is not null)
            json.WriteString("dateOrder", reading.DateOrder);
        if (reading.LastYear is { } year)
            json.WriteNumber("lastYear", year);
        if (reading.UnitsPerSecond is { } units)
            json.WriteNumber("unitsPerSecond", units);
        json.WriteEndObject();
    }

    private static void WriteColumn(Utf8JsonWriter json, ModelColumn column, int position, FairModel? model)
    {
        json.WriteString("feature", column.Feature);
        json.WriteChoice("kind", column.Kind);
        if (column.HasLevel)
            json.WriteString("level", Whole(column.Level));
        else if (column.HasPlace)
            json.WriteString("at", Whole(column.Level));
        json.WriteNumber("mean", column.Mean);
        if (model is null)
            return;

        json.WriteNumber("slope", model.BaseModel.Slopes[position]);
        if (column.CarriesTheSpread && model.FeatureDeviations.TryGetValue(column.Feature, out double deviation))
            json.WriteNumber("spread", deviation);
    }

    private static void WriteList(Utf8JsonWriter json, IEnumerable<string> texts)
    {
        json.WriteStartArray();
        foreach (string text in texts)
            json.WriteStringValue(Whole(text));
        json.WriteEndArray();
    }

    /// <summary>The JSON writer would replace half a surrogate pair, and the label would then match no row.</summary>
    public static string? Whole(string? text) =>
        text is null || Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) == text
            ? text
            : throw new FairLinearException(NoticeCode.InvalidText, [text], $"the text '{text}' is not valid Unicode.");
}
