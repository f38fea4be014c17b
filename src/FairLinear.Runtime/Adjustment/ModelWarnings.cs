namespace FairLinear;

/// <summary>What a person should know before trusting a model. A method's own warnings are in its <see cref="Adjustment"/>.</summary>
internal static class ModelWarnings
{
    /// <summary>The warnings that follow from the model alone. They are worked out again at each ε, and after loading.</summary>
    public static IEnumerable<FairLinearNotice> Of(FairModel model) =>
        [
            .. model.BaseModel.Notices,
            .. OfGroups(model.Scores.Groups),
            .. OutOfSample.Warnings(model),
            .. model.Adjustment.Warnings(model.Scores, model.Epsilon),
            .. EffectDirections.Warnings(model),
        ];

    /// <summary>For a model that does not read the group, warns of features that stand in for it, unless it has that warning.</summary>
    public static IEnumerable<FairLinearNotice> OfProxies(FairModel model, GroupStatistics statistics)
    {
        if (model.ReadsGroup || Has(model, NoticeCode.ProxyForGroup))
            return [];

        // At another ε, a blind model may use a feature whose slope is 0 at this one.
        bool Reads(int feature) =>
            model.Method != FairMethod.Baseline
            || model.BaseModel.Layout.ColumnsThatRead(feature).Any(j => model.Groups[0].Slopes[j] != 0);
        return Proxies.Warnings(model.BaseModel.Align(statistics, pool: false), Reads);
    }

    public static bool Has(FairModel model, NoticeCode code) =>
        model.BaseModel.Notices.Any(notice => notice.Code == code);

    private static IEnumerable<FairLinearNotice> OfGroups(ImmutableArray<BaseGroup> groups)
    {
        if (groups is [var only])
        {
            string alone = $"There is only one group, '{only.Key}', so there is no unfairness to measure or to remove.";
            yield return new(NoticeCode.OneGroup, [$"{only.Key}"], alone);
        }

        const int few = Resampling.SmallGroup;
        BaseGroup[] small = [.. groups.Where(group => group.Rows < few)];
        if (small.Length == 0)
            yield break;

        string sizes = Wording.List(small.Select(group => $"'{group.Key}' ({group.Rows})"));
        string cause = $"These groups have under {few} rows, so their adjustment is noisy: {sizes}.";
        var names = Wording.Names(small.Select(group => group.Key));
        yield return new(NoticeCode.SmallGroups, names, cause, "Consider pooling small groups.") { Value = few };
    }
}
