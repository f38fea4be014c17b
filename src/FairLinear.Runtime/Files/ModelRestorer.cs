namespace FairLinear;

/// <summary>Makes a model from the checked contents of its file, whether those were loaded or compiled in.</summary>
internal static class ModelRestorer
{
    public static FairModel ToModel(this ModelContents saved, string? sourceFile)
    {
        var labels = saved.Labels().ToLookup(label => label.Field, label => label.Text);
        var schema = new RecordSchema(saved.Fields) { SavedLabels = labels };
        var layout = new ColumnLayout(schema, [.. saved.Columns.Select(c => c.Column)]);
        ImmutableArray<double> slopes = [.. saved.Columns.Select(c => c.Slope)];
        ImmutableArray<(GroupKey, double)> effects = [.. saved.Groups.Select(g => (g.Group.Key, g.Effect))];
        var baseModel = new LinearModel(
            layout,
            slopes,
            saved.Intercept,
            saved.GroupEffect,
            effects,
            [.. saved.Warnings]
        )
        {
            Smoothing = saved.Smoothing,
        };

        var scores = new BaseScores(baseModel, [.. saved.Groups.Select(g => g.Group)]);
        return new FairModel(scores, AdjustmentOf(saved.Method, saved.Adjustment), saved.Epsilon)
        {
            SourceFile = sourceFile,
            FeatureDeviations = new Dictionary<string, double>(saved.Deviations).AsReadOnly(),
            Notes = saved.Metadata.ToImmutableSortedDictionary(StringComparer.Ordinal),
        };
    }

    /// <summary>Any method's adjustment, with its balance and its review if it has those.</summary>
    private static Adjustment AdjustmentOf(FairMethod method, SavedAdjustment saved)
    {
        SavedObject? Part(string name) => saved.Parts.SingleOrDefault(part => part.Name == name);

        var methodsOwn = saved.Parts.Where(part => part.Name is not (Balance.Name or ScoreReview.Name));
        Adjustment adjustment = AdjustmentMethod.Of(method).Restore(saved with { Parts = [.. methodsOwn] });
        if (Part(Balance.Name) is { } balance)
            adjustment = new BalancedAdjustment(adjustment, Balance.Restore(balance));
        return Part(ScoreReview.Name) is { } review
            ? new ReviewedAdjustment(adjustment, ScoreReview.Restore(review))
            : adjustment;
    }
}
