using System.Text.Json;

namespace FairLinear;

public sealed partial class GroupStatistics
{
    // Co-moments are sums of squares, so they may be far larger than any value.
    private const double LargestComoment = 1e300;

    /// <summary>Opens statistics that <see cref="Save"/> wrote, with the same bits.</summary>
    /// <exception cref="FairLinearException">The file is missing, damaged, or of a later version.</exception>
    public static GroupStatistics Load(string path) => JsonFile.Load(path, FileFormat.Statistics, root =>
        {
            RecordSchema schema = SectionReader.Fields(root);
            JsonPart[] entries = root["groups"].Items(0, Limits.Groups);
            var layout = new ColumnLayout(
                schema,
                [.. SectionReader.Columns(root, schema, entries.Length).Select(c => c.Column)]
            );
            var seen = new HashSet<GroupKey>();
            return new GroupStatistics(layout, [.. entries.Select(Read).OrderBy(group => group.Key, GroupKey.Order)]);

            GroupMoments Read(JsonPart entry)
            {
                var group = new GroupMoments(
                    SectionReader.Labels(entry["labels"], schema, seen),
                    ReadMoments(entry.Optional("labelled"), layout),
                    ReadMoments(entry.Optional("unlabelled"), layout)
                );
                return group.Rows > 0 ? group : throw entry.Refuse("has no rows");
            }
        });

    /// <summary>Saves the statistics as JSON. A save that fails leaves the old file whole. A tiny group's statistics reveal its rows.</summary>
    /// <exception cref="FairLinearException">The file cannot be written.</exception>
    public void Save(string path) => JsonFile.Save(path, FileFormat.Statistics, json =>
        {
            json.WriteLayout(Layout);
            json.WriteObjects("groups", Groups, (group, _) =>
            {
                json.WriteKey(group.Key);
                WriteMoments(json, "labelled", group.Labelled);
                WriteMoments(json, "unlabelled", group.Unlabelled);
            });
        });

    private static void WriteMoments(Utf8JsonWriter json, string name, Moments? moments)
    {
        if (moments is null)
            return;
        json.WriteStartObject(name);
        json.WriteNumber("rows", moments.Rows);
        json.WriteNumber("weight", moments.Weight);
        json.WriteVector("mean", moments.Mean);
        json.WriteTriangle("comoments", moments.Size, j => moments.Scatter(j).ToArray());
        json.WriteEndObject();
    }

    private static Moments? ReadMoments(JsonPart? part, ColumnLayout layout)
    {
        if (part is not { } entry)
            return null;
        int size = layout.Count + 1;
        double[] mean = entry["mean"].Numbers(size, 2 * Limits.Magnitude);
        if (layout.Ids.Where((id, j) => id.Kind != ColumnKind.Value && mean[j] is < -1e-9 or > 1 + 1e-9).Any())
            throw entry["mean"].Refuse("has a share that is not between 0 and 1");

        double[][] lower = entry["comoments"].Covariances(size, LargestComoment);
        double[] scatter =
        [
            .. Enumerable
                .Range(0, size * size)
                .Select(i => lower[Math.Max(i / size, i % size)][Math.Min(i / size, i % size)]),
        ];
        return new Moments(entry["rows"].Count(), entry["weight"].Positive(), mean, scatter);
    }
}
