using System.Text.Json;

namespace FairLinear;

public sealed partial class GroupStatistics
{
    // Co-moments are sums of squares, so they may be far larger than any value.
    private const double LargestComoment = 1e300;

    // How far outside [0, 1] rounding may leave the mean of an indicator.
    private const double SlackInShares = 1e-9;

    /// <summary>Opens statistics that were saved, with the same bits.</summary>
    /// <exception cref="FairLinearException">The file is missing, damaged, or of a later version.</exception>
    public static GroupStatistics Load(string path) => JsonFile.Load(path, FileFormat.Statistics, Read);

    /// <summary>Reads a statistics file from the rest of a stream, and leaves that open.</summary>
    /// <remarks>It is generic so that callers who leave the type of a path to be inferred still get the other overload.</remarks>
    /// <exception cref="FairLinearException">The stream fails, or what it holds is damaged, too large or of a later version.</exception>
    public static GroupStatistics Load<TStream>(TStream stream)
        where TStream : Stream => JsonFile.Load(stream, FileFormat.Statistics, Read);

    /// <summary>Saves the statistics as JSON. A save that fails leaves the old file whole. A tiny group's statistics reveal its rows.</summary>
    /// <exception cref="FairLinearException">The file cannot be written.</exception>
    public void Save(string path) => JsonFile.Save(path, FileFormat.Statistics, Write);

    internal void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("version", FileFormat.VersionFor(Schema));
        json.WriteLayout(Layout);
        json.WriteObjects("groups", Groups, (group, _) => WriteGroup(json, group));
    }

    private static void WriteGroup(Utf8JsonWriter json, GroupMoments group)
    {
        json.WriteKey(group.Key);
        WriteMoments(json, "labelled", group.Labelled);
        WriteMoments(json, "unlabelled", group.Unlabelled);
    }

    private static void WriteMoments(Utf8JsonWriter json, string name, Moments? moments)
    {
        if (moments is null)
            return;
        json.WriteStartObject(name);
        json.WriteRows(moments.Rows, moments.EffectiveRows);
        json.WriteWeight(moments.Weight);
        json.WriteNumbers("mean", moments.Means());
        double[][] scatter = moments.ScatterMatrix();
        json.WriteTriangle("comoments", moments.Size, j => scatter[j]);
        json.WriteEndObject();
    }

    private static GroupStatistics Read(JsonPart root)
    {
        RecordSchema schema = SectionReader.Fields(root);
        JsonPart[] entries = root["groups"].Items(0, Limits.Groups);
        var columns = SectionReader.Columns(root, schema, entries.Length);
        var layout = new ColumnLayout(schema, [.. columns.Select(c => c.Column)]);

        var seen = new HashSet<GroupKey>();
        GroupMoments[] groups =
        [
            .. entries.Select(entry => ReadGroup(entry, layout, seen)).OrderBy(group => group.Key, GroupKey.Order),
        ];
        var marked = new RecordSchema(schema.Fields) { PaddedFields = [.. FieldsOfOneWidth(layout, groups)] };
        return new GroupStatistics(new ColumnLayout(marked, layout.Columns), [.. groups]);
    }

    /// <summary>A file does not say which fields came from padded columns, but their labels show it.</summary>
    private static IEnumerable<string> FieldsOfOneWidth(ColumnLayout layout, GroupMoments[] groups)
    {
        var features = layout.Schema.Features.Where(
            (_, f) => Padding.HaveOneWidth([.. layout.LevelsOf(f).OfType<string>()])
        );
        var sensitive = layout.Schema.Sensitive.Where(
            (_, i) => Padding.HaveOneWidth([.. groups.Select(group => group.Key.Labels[i])])
        );
        return features.Concat(sensitive).Select(field => field.Name);
    }

    private static GroupMoments ReadGroup(JsonPart entry, ColumnLayout layout, HashSet<GroupKey> seen)
    {
        GroupKey key = SectionReader.Labels(entry["labels"], layout.Schema, seen);
        Moments? labelled = ReadMoments(entry.Optional("labelled"), layout);
        Moments? unlabelled = ReadMoments(entry.Optional("unlabelled"), layout);
        if (labelled is null && unlabelled is null)
            throw entry.Refuse("has no rows");
        return new GroupMoments(key, labelled, unlabelled);
    }

    private static Moments? ReadMoments(JsonPart? part, ColumnLayout layout)
    {
        if (part is not { } entry)
            return null;
        int size = layout.Count + 1;
        double[] mean = entry["mean"].Numbers(size, 2 * Limits.Magnitude);
        if (layout.Indicators.Any(j => mean[j] is < -SlackInShares or > 1 + SlackInShares))
            throw entry["mean"].Refuse("has a share that is not between 0 and 1");

        double[][] lower = entry["comoments"].Covariances(size, LargestComoment);
        var scatter = new double[size * size];
        for (int j = 0; j < size; j++)
        {
            for (int k = 0; k <= j; k++)
                scatter[(j * size) + k] = scatter[(k * size) + j] = lower[j][k];
        }

        long rows = entry["rows"].Count();
        return new Moments(rows, entry["weight"].Positive(), mean, scatter)
        {
            EffectiveRows = entry.Optional("effectiveRows")?.Number(least: 1) ?? rows,
        };
    }
}
