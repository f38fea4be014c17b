using System.Text.Json;
using System.Text.Json.Serialization;

namespace FairLinear
{
    // The attribute stands here because the generator compiles the other part, and has no use for JSON.
    [JsonConverter(typeof(GroupKeyJsonConverter))]
    public sealed partial class GroupKey;
}

namespace FairLinear.CompilerServices
{
    /// <summary>
    /// For generated serialisers: a group as the list of its labels, and a pool as the list of its members.
    /// A group that is not a pool is its own one member, which the default serialiser would follow for ever.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public sealed class GroupKeyJsonConverter : JsonConverter<GroupKey>
    {
        /// <inheritdoc/>
        public override GroupKey Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            JsonElement[] items = ItemsOf(JsonElement.ParseValue(ref reader));
            bool isPool = items[0].ValueKind == JsonValueKind.Array;
            return isPool ? GroupKey.Pool(items.Select(member => GroupOf(ItemsOf(member)))) : GroupOf(items);
        }

        /// <inheritdoc/>
        public override void Write(Utf8JsonWriter writer, GroupKey value, JsonSerializerOptions options)
        {
            writer.WriteStartArray();
            foreach (string label in value.Labels)
                writer.WriteStringValue(label);
            foreach (GroupKey member in value.IsPooled ? value.Members : [])
                Write(writer, member, options);
            writer.WriteEndArray();
        }

        /// <inheritdoc/>
        public override void WriteAsPropertyName(
            Utf8JsonWriter writer,
            GroupKey value,
            JsonSerializerOptions options
        ) => writer.WritePropertyName(value.ToString());

        private static JsonElement[] ItemsOf(JsonElement list) =>
            list.ValueKind == JsonValueKind.Array && list.GetArrayLength() > 0
                ? [.. list.EnumerateArray()]
                : throw NotAGroup();

        private static GroupKey GroupOf(JsonElement[] labels) =>
            labels.All(label => label.ValueKind == JsonValueKind.String)
                ? new GroupKey([.. labels.Select(label => label.GetString()!)])
                : throw NotAGroup();

        private static JsonException NotAGroup() => new("A group is a list of one or more labels, each of them text.");
    }
}
