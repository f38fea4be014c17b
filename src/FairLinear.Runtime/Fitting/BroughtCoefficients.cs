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
            int j = Array.FindIndex([.. columns], c =>
                c.Kind == ColumnKind.Value ? RecordField.Fold(c.Name) == RecordField.Fold(name) : c.Name == name
            );
            if (j < 0)
                throw new FairLinearException(
                    $"There is a slope for '{name}', which is not a column. The columns are {Wording.List(columns.Select(c => c.Name))}."
                );
            slopes[j] = slopes[j] is null
                ? Checked(slope, name)
                : throw new FairLinearException($"There are two slopes for {columns[j].Name}.");
        }

        return
        [
            .. columns.Select(
                (column, j) =>
                    slopes[j]
                    ?? (
                        column.Kind == ColumnKind.Value
                            ? throw new FairLinearException(
                                $"There is no slope for {column.Name}. Give 0 to leave it out."
                            )
                            : 0
                    )
            ),
        ];
    }

    public static ImmutableArray<(GroupKey, double)> Effects(
        ImmutableArray<GroupKey> groups,
        Dictionary<GroupKey, double>? given
    )
    {
        return
        [
            .. groups.Select(group =>
                (
                    group,
                    group.Members.Select(EffectOf).Distinct().ToList() is [double effect]
                        ? effect
                        : throw new FairLinearException(
                            $"The groups {Wording.List(group.Members)} would be pooled, but their effects differ."
                        )
                )
            ),
        ];

        double EffectOf(GroupKey group) =>
            given is null ? 0
            : given.TryGetValue(group, out double effect) ? Checked(effect, $"the group '{group}'")
            : throw new FairLinearException(
                $"There is no effect for the group '{group}'. Give 0 for a reference group."
            );
    }

    public static double Checked(double value, string what) =>
        Math.Abs(value) <= Limits.Magnitude
            ? value
            : throw new FairLinearException(
                Invariant(
                    $"The coefficient for {what} is {value}. It must be finite, and at most {Limits.Magnitude} in size."
                )
            );
}
