namespace FairLinear;

public sealed partial class FairModel
{
    /// <summary>Opens a model that was saved. Its scores have the same bits.</summary>
    /// <exception cref="FairLinearException">The file is missing, damaged, or of a later version.</exception>
    public static FairModel Load(string path) =>
        JsonFile.Load(path, FileFormat.Model, root => Restore(ModelReader.Read(root), path));

    /// <summary>Reads a model's file from the rest of a stream, and leaves that open.</summary>
    /// <remarks>It is generic so that callers who leave the type of a path to be inferred still get the other overload.</remarks>
    /// <exception cref="FairLinearException">The stream fails, or what it holds is damaged, too large or of a later version.</exception>
    public static FairModel Load<TStream>(TStream stream)
        where TStream : Stream =>
        JsonFile.Load(stream, FileFormat.Model, root => Restore(ModelReader.Read(root), sourceFile: null));

    /// <summary>Saves the model as JSON. A save that fails leaves the old file whole.</summary>
    /// <exception cref="FairLinearException">The file cannot be written.</exception>
    public void Save(string path) => JsonFile.Save(path, FileFormat.Model, json => ModelWriter.Write(json, this));

    private static ILookup<string, string> LabelsOf(ModelContents saved)
    {
        var attributes = saved.Fields.Where(field => field.Role == FieldRole.Sensitive).Select(field => field.Name);
        var ofGroups = saved
            .Groups.SelectMany(group => group.Key.Members)
            .SelectMany(key => attributes.Zip(key.Labels));
        var levels = saved
            .Columns.Where(c => c.Column.Level is not null)
            .Select(c => (c.Column.Feature, c.Column.Level!));
        return ofGroups.Concat(levels).Distinct().ToLookup(label => label.Item1, label => label.Item2);
    }

    internal static FairModel Restore(ModelContents saved, string? sourceFile)
    {
        var schema = new RecordSchema(saved.Fields) { SavedLabels = LabelsOf(saved) };
        var layout = new ColumnLayout(schema, [.. saved.Columns.Select(c => c.Column)]);
        ImmutableArray<double> slopes = [.. saved.Columns.Select(c => c.Slope)];
        ImmutableArray<(GroupKey, double)> effects = [.. saved.Groups.Select(group => (group.Key, group.Effect))];
        var baseModel = new LinearModel(
            layout,
            slopes,
            saved.Intercept,
            saved.GroupEffect,
            effects,
            [.. saved.Warnings]
        );

        var groups = saved.Groups.Select(g => new BaseGroup(g.Key, g.Rows, g.Weight, g.FeatureMean, g.Deviation)
        {
            EffectiveRows = g.EffectiveRows ?? g.Rows,
        });
        Adjustment adjustment = BalancedAdjustment.Restore(saved.Method, saved.Adjustment);
        return new FairModel(new BaseScores(baseModel, [.. groups]), adjustment, saved.Epsilon)
        {
            SourceFile = sourceFile,
            FeatureDeviations = new Dictionary<string, double>(saved.Deviations).AsReadOnly(),
            Notes = saved.Metadata.ToImmutableSortedDictionary(StringComparer.Ordinal),
        };
    }
}
