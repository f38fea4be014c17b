namespace FairLinear;

/// <summary>The base model, before any adjustment: f(x, s) = ⟨β, x⟩ + g_s + β₀. For a family, that is the link of the score.</summary>
public sealed class LinearModel
{
    private readonly Dictionary<GroupKey, double> _effects;

    internal LinearModel(
        ColumnLayout layout,
        ImmutableArray<double> slopes,
        double intercept,
        GroupEffect groupEffect,
        ImmutableArray<(GroupKey Key, double Effect)> groups,
        ImmutableArray<FairLinearNotice> notices
    )
    {
        Layout = layout;
        Slopes = slopes;
        Intercept = intercept;
        GroupEffect = groupEffect;
        Notices = notices;
        Warnings = [.. notices.Select(notice => notice.Message)];
        Groups = [.. groups.Select(group => group.Key)];
        _effects = ByKeyAndMember(groups);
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

    /// <summary>The same warnings, with their codes and names.</summary>
    public ImmutableArray<FairLinearNotice> Notices { get; }

    internal ColumnLayout Layout { get; }

    /// <summary>Whether the user gave the coefficients. Files do not keep this.</summary>
    internal bool IsBrought { get; private init; }

    /// <summary>Null unless the model has curves or pairs, or shrinks its levels.</summary>
    internal Smoothing? Smoothing { get; init; }

    /// <summary>Null for least squares.</summary>
    internal Likelihood? Likelihood => Likelihood.Of(Schema);

    /// <summary>Fits the labelled rows by least squares. A family needs the rows themselves, as a RowSet.</summary>
    /// <exception cref="FairLinearException">No row is labelled, a group's effect cannot be fitted, the target has a family, or knots or pairs are still to be chosen.</exception>
    public static LinearModel Fit(GroupStatistics statistics, FitOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        if (statistics.Schema is { Family: not Family.LeastSquares, Target: { } target })
            throw BaseFit.RowsNeededFor(target);
        options ??= new FitOptions();
        options.RequireNoChoiceFor(statistics.Schema);
        return BaseFit.OfLeastSquares(statistics, options).Model;
    }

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
            BroughtCoefficients.Slopes(statistics.Layout, slopes),
            BroughtCoefficients.Intercept(intercept),
            groupEffects is null ? GroupEffect.None : GroupEffect.Free,
            BroughtCoefficients.Effects(statistics.KeysPooledUnder(poolGroupsUnder), groupEffects?.ToDictionary()),
            []
        )
        {
            IsBrought = true,
        };
    }

    /// <summary>g_s, the group's own term.</summary>
    /// <exception cref="FairLinearException">The model has group effects, and none for this group.</exception>
    public double EffectOf(GroupKey group) =>
        _effects.TryGetValue(group, out double effect) || GroupEffect == GroupEffect.None
            ? effect
            : throw new FairLinearException(
                NoticeCode.UnknownGroup,
                [$"{group}"],
                $"The base model has no effect for the group '{group}', which it never saw. "
                    + $"It knows {Wording.List(Groups)}."
            );

    /// <summary>The model's formula, cut short when it is long.</summary>
    public override string ToString()
    {
        const int mostTerms = 8;
        List<string> terms = [Figure.Score(Intercept)];
        string[] effects = [.. Columns.Zip(Slopes, EffectInWords).Distinct()];
        terms.AddRange(effects.Take(mostTerms));
        if (effects.Length > mostTerms)
            terms.Add($"+ {effects.Length - mostTerms} more");
        if (GroupEffect != GroupEffect.None)
            terms.Add("+ the group's effect");
        string target = Schema.Target?.Name ?? "score";
        string side = Likelihood is { } family ? $"{(family.IsLogistic ? "logit" : "log")}({target})" : target;
        return $"{side} = {string.Join(' ', terms)}";
    }

    /// <summary>A model of the same columns without group effects.</summary>
    internal LinearModel Unaware(
        ImmutableArray<double> slopes,
        double intercept,
        IEnumerable<GroupKey> groups,
        ImmutableArray<FairLinearNotice> notices
    ) =>
        new(Layout, slopes, intercept, GroupEffect.None, [.. groups.Select(key => (key, 0.0))], notices)
        {
            Smoothing = Smoothing,
        };

    /// <summary>β₀ + g_s.</summary>
    internal double InterceptOf(GroupKey group) => Intercept + EffectOf(group);

    /// <summary>The same model, with more warnings.</summary>
    internal LinearModel WithNotices(IReadOnlyCollection<FairLinearNotice> more)
    {
        var effects = Groups.Select(key => (key, EffectOf(key)));
        return more.Count == 0
            ? this
            : new(Layout, Slopes, Intercept, GroupEffect, [.. effects], [.. Notices, .. more])
            {
                IsBrought = IsBrought,
                Smoothing = Smoothing,
            };
    }

    /// <summary>The model that is a share of the way to another with the same columns and groups.</summary>
    internal LinearModel Towards(LinearModel other, double share)
    {
        double Between(double from, double to) => from + (share * (to - from));
        var effects = Groups.Select(key => (key, Between(EffectOf(key), other.EffectOf(key))));
        double intercept = Between(Intercept, other.Intercept);
        return new(Layout, [.. Slopes.Zip(other.Slopes, Between)], intercept, GroupEffect, [.. effects], other.Notices)
        {
            Smoothing = other.Smoothing,
        };
    }

    /// <summary>Any statistics of the same record, in this model's columns and groups.</summary>
    internal GroupStatistics Align(GroupStatistics statistics, bool pool = true)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        Schema.RequireSame(statistics.Schema, "The model and the statistics");
        if (statistics.Groups.IsEmpty)
        {
            const string cause = "The statistics hold no rows.";
            throw new FairLinearException(NoticeCode.NoRows, [], cause, "Add rows whose weight is above 0.");
        }

        statistics = Respelling.Like(statistics, Layout, Groups);
        if (statistics.Layout != Layout)
            RequireKnownLevels(statistics.Layout);
        return statistics.Recode(Layout, pool ? Groups : []);
    }

    /// <summary>The columns of a curve, of bands or of a pair all have the same words.</summary>
    private static string EffectInWords(ModelColumn column, double slope) =>
        column.Kind switch
        {
            ColumnKind.Knot => $"+ curve({column.Feature})",
            ColumnKind.Band => $"+ bands({column.Feature})",
            ColumnKind.Cell => $"+ pair({column.Feature})",
            _ => $"{(slope < 0 ? "−" : "+")} {Figure.Score(Math.Abs(slope))}·{column.Name}",
        };

    /// <summary>A pool's effect is also that of each of its members.</summary>
    private static Dictionary<GroupKey, double> ByKeyAndMember(ImmutableArray<(GroupKey Key, double Effect)> groups)
    {
        var effects = new Dictionary<GroupKey, double>();
        foreach (var (key, effect) in groups)
        {
            foreach (GroupKey name in key.Members.Append(key))
                effects[name] = effect;
        }

        return effects;
    }

    /// <summary>Refuses rows that have none of a category's fitted levels. All would count as unseen, and the feature would vanish.</summary>
    private void RequireKnownLevels(ColumnLayout other)
    {
        foreach (var category in other.Ids.Where(id => id.Level is not null).GroupBy(id => id.Feature, id => id.Level!))
        {
            string[] known = [.. Layout.LevelsOf(category.Key).OfType<string>()];
            if (known.Length == 0 || category.Count() == 1 || category.Any(known.Contains))
                continue;
            string name = Schema.Features[category.Key].Name;
            string cause =
                $"The model knows none of the levels of {name} in the statistics. "
                + $"It has {Wording.List(known)}, and they have {Wording.List(category)}.";
            throw new FairLinearException(NoticeCode.UnknownLevels, [name], cause);
        }
    }
}
