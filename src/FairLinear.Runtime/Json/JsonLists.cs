using System.Text.Json;

namespace FairLinear;

internal static class JsonLists
{
    /// <summary>Finite numbers on one line, in the shortest digits that read back to the same bits.</summary>
    public static void WriteNumbers(this Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(Line(values));
    }

    public static string Line(IEnumerable<double> values) =>
        $"[{string.Join(", ", values.Select(value => Invariant($"{value:R}")))}]";
}
