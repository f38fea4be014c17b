namespace FairLinear;

/// <summary>All that a model file holds. The runtime makes a model of it, and the generator writes it as C#.</summary>
internal sealed record ModelContents(
    FairMethod Method,
    double Epsilon,
    GroupEffect GroupEffect,
    double Intercept,
    IReadOnlyList<RecordField> Fields,
    IReadOnlyList<(ModelColumn Column, double Slope)> Columns,
    IReadOnlyList<(BaseGroup Group, double Effect)> Groups,
    SavedAdjustment Adjustment,
    IReadOnlyList<FairLinearNotice> Warnings
)
{
    /// <summary>Each numeric feature's deviation, by its name.</summary>
    public IReadOnlyDictionary<string, double> Deviations { get; init; } = new Dictionary<string, double>();

    public Smoothing? Smoothing { get; init; }

    public IReadOnlyDictionary<string, string> Metadata { get; init; } = new Dictionary<string, string>();

    /// <summary>Every level and every label of a group, once each, with the name of its field.</summary>
    public IEnumerable<(string Field, string Text)> Labels()
    {
        var levels = Columns
            .Where(c => c.Column is { HasLevel: true, Level: not null })
            .Select(c => (c.Column.Feature, c.Column.Level!));
        string[] attributes = [.. Fields.Where(field => field.Role == FieldRole.Sensitive).Select(field => field.Name)];
        var members = Groups.SelectMany(g => g.Group.Key.Members);
        return levels.Union(members.SelectMany(key => attributes.Zip(key.Labels, (name, label) => (name, label))));
    }
}
