namespace FairLinear;

/// <summary>The base model, before any adjustment: f(x, s) = ⟨β, x⟩ + g_s + β₀.</summary>
public sealed class LinearModel
{
    private readonly Dictionary<GroupKey, double> _effects = [];

    internal LinearModel(
        ColumnLayout layout,
        ImmutableArray<double> slopes,
        double intercept,
        GroupEffect groupEffect,
        ImmutableArray<(GroupKey Key, double Effect)> groups,
        ImmutableArray<string> warnings
    )
    {
        (Layout, Slopes, Intercept, GroupEffect, Warnings) = (layout, slopes, intercept, groupEffect, warnings);
        Groups = [.. groups.Select(group => group.Key)];
        foreach (var (key, effect) in groups)
        {
            foreach (GroupKey name in key.Members.Append(key))
                _effects[name] = effect;
        }
    }

    /// <summary>The fields that the model reads.</summary>
    public RecordSchema Schema => Layout.Schema;

    /// <summary>The columns that encode the features.</summary>
    public ImmutableArray<ModelColumn> Columns => Layout.Columns;

    /// <summary>β, one slope for each of <see cref="Columns"/>.</summary>
    public ImmutableArray<double> Slopes { get; }

    /// <summary>β₀. Free group effects are centred on it.</summary>
    public double Intercept { get; }

    /// <summary>How the group enters the model.</summary>
    public GroupEffect GroupEffect { get; }

    /// <summary>The groups that the model knows.</summary>
    public ImmutableArray<GroupKey> Groups { get; }

    /// <summary>What a person should know before trusting the coefficients.</summary>
    public ImmutableArray<string> Warnings { get; }

    internal ColumnLayout Layout { get; }

    /// <summary>Fits the labelled rows.</summary>
    /// <exception cref="FairLinearException">No row is labelled, or a group's effect cannot be fitted.</exception>
    public static LinearModel Fit(GroupStatistics statistics, FitOptions? options = null) =>
        Regression.Fit(statistics ?? throw new ArgumentNullException(nameof(statistics)), options ?? new FitOptions());

    /// <summary>Takes coefficients fitted elsewhere. The rows need no target.</summary>
    /// <param name="statistics">Gives the columns, the means that stand in for missing values, and the groups.</param>
    /// <param name="slopes">By <see cref="ModelColumn.Name"/>. Every number needs one; a level or an indicator without one has 0.</param>
    /// <param name="intercept">β₀.</param>
    /// <param name="groupEffects">One for every group, or null for a model that ignores the group.</param>
    /// <param name="poolGroupsUnder">Groups with fewer rows than this are scored as one, and must have one effect.</param>
    public static LinearModel FromCoefficients(
        GroupStatistics statistics,
        IEnumerable<KeyValuePair<string, double>> slopes,
        double intercept,
        IEnumerable<KeyValuePair<GroupKey, double>>? groupEffects = null,
        int poolGroupsUnder = 0
    )
    {
        ArgumentNullException.ThrowIfNull(statistics);
        ArgumentNullException.ThrowIfNull(slopes);
        ArgumentOutOfRangeException.ThrowIfNegative(poolGroupsUnder);
        return new LinearModel(
            statistics.Layout,
            BroughtCoefficients.Slopes(statistics.Columns, slopes),
            BroughtCoefficients.Checked(intercept, "the intercept"),
            groupEffects is null ? GroupEffect.None : GroupEffect.Free,
            BroughtCoefficients.Effects(statistics.KeysPooledUnder(poolGroupsUnder), groupEffects?.ToDictionary()),
            []
        );
    }

    /// <summary>g_s, the group's own term.</summary>
    /// <exception cref="FairLinearException">The model has group effects, and none for this group.</exception>
    public double EffectOf(GroupKey group) =>
        _effects.TryGetValue(group, out double effect) || GroupEffect == GroupEffect.None
            ? effect
            : throw new FairLinearException(
                $"The base model has no effect for the group '{group}', which it never saw. It knows {Wording.List(Groups)}."
            );

    /// <summary>Any statistics of the same record, in this model's columns and groups.</summary>
    internal GroupStatistics Align(GroupStatistics statistics)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        Schema.RequireSame(statistics.Schema, "The model and the statistics");
        if (statistics.Groups.IsEmpty)
            throw new FairLinearException("The statistics hold no rows. Add rows whose weight is above 0.");

        statistics = Respelling.Like(statistics, Layout, Groups);
        foreach (var levels in statistics.Layout.Ids.Where(id => id.Level is not null).GroupBy(id => id.Feature))
        {
            // Taken as unseen, every row would have the same level, and the feature would vanish from every figure.
            string[] known = [.. Layout.ColumnsOf(levels.Key).Select(j => Columns[j].Level).OfType<string>()];
            if (known.Length > 0 && levels.Count() > 1 && !levels.Any(id => known.Contains(id.Level)))
            {
                throw new FairLinearException(
                    $"The model knows none of the levels of {Schema.Features[levels.Key].Name} in the statistics. It has {Wording.List(known)}, and they have {Wording.List(levels.Select(id => id.Level!))}."
                );
            }
        }

        return statistics.Recode(Layout, Groups);
    }
}
