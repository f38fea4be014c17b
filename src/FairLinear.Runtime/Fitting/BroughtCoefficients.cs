namespace FairLinear;

/// <summary>Checks coefficients that were fitted elsewhere, and puts them in the model's order.</summary>
internal static class BroughtCoefficients
{
    public static ImmutableArray<double> Slopes(ColumnLayout layout, IEnumerable<KeyValuePair<string, double>> given)
    {
        ImmutableArray<ModelColumn> columns = layout.Columns;
        var slopes = new double?[columns.Length];
        foreach (var (name, slope) in given)
        {
            int j = PositionOf(name, columns);
            if (slopes[j] is not null)
                throw Invalid([columns[j].Name], $"There are two slopes for {columns[j].Name}.");
            slopes[j] = Checked(slope, name, name);
        }

        foreach (string name in layout.Amounts.Where(j => slopes[j] is null).Select(j => columns[j].Name))
            throw Invalid([name], $"There is no slope for {name}.", "Give 0 to leave it out.");
        return [.. slopes.Select(slope => slope ?? 0)];
    }

    public static double Intercept(double given) => Checked(given, "intercept", "the intercept");

    public static ImmutableArray<(GroupKey, double)> Effects(
        ImmutableArray<GroupKey> groups,
        Dictionary<GroupKey, double>? given
    ) => [.. groups.Select(group => (group, given is null ? 0 : SharedEffect(group.Members, given)))];

    private static int PositionOf(string name, ImmutableArray<ModelColumn> columns)
    {
        foreach (var (j, column) in columns.Index())
        {
            if (column.IsCalled(name))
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
