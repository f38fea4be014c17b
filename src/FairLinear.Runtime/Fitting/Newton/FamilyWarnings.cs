namespace FairLinear;

/// <summary>The words for what can go wrong in a family's fit.</summary>
internal sealed class FamilyWarnings(NewtonStep step)
{
    private ColumnLayout Layout => step.Regression.Layout;

    private string Unvarying =>
        $"{Layout.Schema.Target!.Name} {(step.Likelihood.IsLogistic ? "has only one class" : "is always 0")}";

    private string Restraint =>
        step.Regression.Penalty is null ? "A weak penalty keeps them finite." : "The penalty is too weak to hold them.";

    public static FairLinearException OneOutcome(RecordField target, double value) =>
        new(
            NoticeCode.OneOutcome,
            [target.Name],
            Invariant($"{target.Name} is {value} in every row, so there is only one class, and nothing to fit."),
            "Add rows with another outcome."
        );

    /// <param name="levels">The columns that have one outcome.</param>
    /// <param name="separating">The features that ran away.</param>
    /// <param name="converged">Whether the last descent did.</param>
    public IEnumerable<FairLinearNotice> Of(int[] levels, List<int> separating, bool converged)
    {
        if (!step.RestrainedGroups.IsEmpty)
            yield return OfGroups([.. step.RestrainedGroups.Select(group => group.Key)]);
        if (levels.Length > 0)
            yield return OfLevels([.. levels.Select(j => Layout.Columns[j].Name)]);
        if (separating.Count > 0)
            yield return OfFeatures([.. separating.Distinct().Order().Select(f => Layout.Schema.Terms[f].Name)]);
        if (!converged)
            yield return DidNotConverge();
    }

    private static FairLinearNotice DidNotConverge() =>
        new(
            NoticeCode.FitDidNotConverge,
            [],
            $"The fit did not converge within {Descent.MostRounds} rounds, so the coefficients cannot be trusted.",
            "Look for wild values, or raise the penalty."
        );

    private FairLinearNotice OfGroups(GroupKey[] groups) =>
        new(
            NoticeCode.OneOutcomeInGroup,
            Wording.Names(groups),
            $"{Unvarying} in {(groups.Length == 1 ? "the group" : "each of the groups")} {Wording.List(groups)}. "
                + "The rows cannot show the size of such a group's effect, and a weak penalty keeps it finite.",
            "Consider pooling small groups."
        );

    private FairLinearNotice OfLevels(string[] columns) =>
        new(
            NoticeCode.OneOutcomeInLevel,
            columns,
            $"{Unvarying} in {(columns.Length == 1 ? "" : "each of ")}{Wording.List(columns)}. "
                + "The rows cannot show the size of such a level's effect, "
                + $"so its best slopes are infinite. {Restraint}",
            "Merge the level with another, or choose a stronger penalty."
        );

    private FairLinearNotice OfFeatures(string[] features) =>
        new(
            NoticeCode.SeparatedOutcomes,
            features,
            $"{Wording.List(features)} {(features.Length == 1 ? "separates" : "separate")} the outcomes of "
                + $"{Layout.Schema.Target!.Name} in some or all rows, so the best slopes are infinite. {Restraint}",
            "Look for a leak of the target or a wild value, or choose a stronger penalty."
        );
}
