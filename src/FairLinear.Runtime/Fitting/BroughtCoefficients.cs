namespace FairLinear;

/// <summary>Checks coefficients that were fitted elsewhere, and puts them in the model's order.</summary>
internal static class BroughtCoefficients
{
    public static ImmutableArray<double> Slopes(
        ImmutableArray<ModelColumn> columns,
        IEnumerable<KeyValuePair<string, double>> given
    )
    {
        var slopes = new double?[columns.Length];
        foreach (var (name, slope) in given)
        {
            int j = PositionOf(name, columns);
            if (slopes[j] is not null)
                throw Invalid([columns[j].Name], $"There are two slopes for {columns[j].Name}.");
            slopes[j] = Checked(slope, name, name);
        }

        foreach (var (column, slope) in columns.Zip(slopes))
        {
            if (slope is null && column.Kind == ColumnKind.Value)
                throw Invalid([column.Name], $"There is no slope for {column.Name}.", "Give 0 to leave it out.");
        }

        return [.. slopes.Select(slope => slope ?? 0)];
    }

    public static double Intercept(double given) => Checked(given, "intercept", "the intercept");

    public static ImmutableArray<(GroupKey, double)> Effects(
        ImmutableArray<GroupKey> groups,
        Dictionary<GroupKey, double>? given
    ) => [.. groups.Select(group => (group, given is null ? 0 : SharedEffect(group.Members, given)))];

    /// <summary>A number's name matches as a member's does. A level is spelled exactly.</summary>
    private static int PositionOf(string name, ImmutableArray<ModelColumn> columns)
    {
        foreach (var (j, column) in columns.Index())
        {
            bool isNumber = column.Kind == ColumnKind.Value;
            if (isNumber ? NameMatch.Fold(column.Name) == NameMatch.Fold(name) : column.Name == name)
                return j;
        }

        string known = Wording.List(columns.Select(column => column.Name));
        throw Invalid([name], $"There is a slope for '{name}', which is not a column. The columns are {known}.");
    }

    private static double SharedEffect(ImmutableArray<GroupKey> members, Dictionary<GroupKey, double> given)
    {
        double[] effects = [.. members.Select(member => EffectOf(member, given)).Distinct()];
        if (effects.Length > 1)
        {
            throw Invalid(
                Wording.Names(members),
                $"The groups {Wording.List(members)} would be pooled, but their effects differ."
            );
        }

        return effects[0];
    }

    private static double EffectOf(GroupKey group, Dictionary<GroupKey, double> given) =>
        given.TryGetValue(group, out double effect)
            ? Checked(effect, $"{group}", $"the group '{group}'")
            : throw Invalid(
                [$"{group}"],
                $"There is no effect for the group '{group}'.",
                "Give 0 for a reference group."
            );

    private static double Checked(double value, string name, string description) =>
        Math.Abs(value) <= Limits.Magnitude
            ? value
            : throw Invalid(
                [name],
                Invariant($"The coefficient for {description} is {value}."),
                Invariant($"It must be finite, and at most {Limits.Magnitude} in size.")
            );

    private static FairLinearException Invalid(IEnumerable<string> names, string cause, string advice = "") =>
        new(NoticeCode.InvalidCoefficients, names, cause, advice);
}
