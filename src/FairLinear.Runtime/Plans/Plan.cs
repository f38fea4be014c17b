namespace FairLinear;

/// <summary>
/// A fitted model as plain data, which is all that scorers, explanations and SQL read. To score a row, find its group, add up
/// what that group's rules give the features, scale and shift the sum, and apply the group's map and the link if there are any.
/// </summary>
/// <param name="Schema">The fields that are read.</param>
/// <param name="Groups">How each group is scored, in the model's order.</param>
/// <param name="ReadsGroup">If this is false, the first group's plan serves everyone.</param>
/// <param name="Link">Turns the result into a probability, a rate or a cost. It is null if the result is the score.</param>
/// <param name="Explained">The sum that an explanation splits among the features.</param>
internal sealed record Plan(
    RecordSchema Schema,
    ImmutableArray<GroupPlan> Groups,
    bool ReadsGroup,
    Likelihood? Link,
    ExplainedSum Explained
)
{
    /// <summary>Set if the one feature is another model's score.</summary>
    public GivenScale? Given => (Explained.Features[0] as SlopeRule)?.Given;

    /// <summary>Whether another model's score is returned as it is, which spares it the rounding of a trip through its link.</summary>
    public bool KeepsGivenScores { get; init; }

    /// <summary>Every group that can be scored. A pool stands here as its members.</summary>
    public IEnumerable<GroupKey> Members => Groups.SelectMany(group => group.Key.Members);

    /// <summary>The rule that explains a field, or null if the field is no feature.</summary>
    public FeatureRule? RuleOf(RecordField field) =>
        Explained.Features.ElementAtOrDefault(Schema.Features.IndexOf(field));

    /// <summary>A category's levels, or a sensitive field's labels. Null is not among them.</summary>
    public string[] LabelsOf(RecordField field) =>
        Schema.Sensitive.IndexOf(field) is >= 0 and int attribute
            ? [.. Members.Select(key => key.Labels[attribute]).Distinct()]
            : [.. (RuleOf(field) as TableRule)?.Levels.OfType<string>() ?? []];
}

/// <summary>How one group is scored: Scale times the sum of the features, plus Intercept, and then the map.</summary>
/// <param name="Key">The group, which may be a pool.</param>
/// <param name="Features">A rule for each feature, and then for each pair. Groups that have the same rules share one array.</param>
/// <param name="Scale">The factor of the sum.</param>
/// <param name="Intercept">What is added to that.</param>
/// <param name="Map">The increasing map of quantile transport, or null.</param>
internal sealed record GroupPlan(
    GroupKey Key,
    FeatureRule[] Features,
    double Scale,
    double Intercept,
    PiecewiseLinear? Map
);

/// <summary>The base model's sum, or the model's own if it does not read the group.</summary>
/// <param name="Features">A rule for each feature.</param>
/// <param name="Average">The sum of a row that is average in every feature, with the intercept.</param>
/// <param name="GroupEffects">What the base model adds for each group.</param>
internal sealed record ExplainedSum(FeatureRule[] Features, double Average, ImmutableArray<double> GroupEffects);
