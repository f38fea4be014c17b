namespace FairLinear;

/// <summary>A column of a table or a query, as its driver reports it.</summary>
internal sealed record SqlColumn(string Name, Type Type)
{
    /// <summary>Whether it can be a numeric feature, a target or a weight.</summary>
    public bool HoldsNumbers => IsWhole || Type == typeof(double) || Type == typeof(float) || Type == typeof(decimal);

    /// <summary>Whether it can be a category or a group. Fractions cannot, because each engine spells them in its own way.</summary>
    public bool HoldsLabels => IsWhole || Type == typeof(string) || Type == typeof(char) || Type == typeof(decimal);

    private bool IsWhole =>
        Type.GetTypeCode(Type) is TypeCode.Boolean or (>= TypeCode.SByte and <= TypeCode.UInt64)
        || Type == typeof(System.Numerics.BigInteger);

    public static int Match(IReadOnlyList<string> names, RecordField field, string source)
    {
        int[] Where(Func<string, bool> matches) => [.. Enumerable.Range(0, names.Count).Where(j => matches(names[j]))];
        return (Where(name => name == field.ColumnName) is [_] exact ? exact : Where(field.HasColumnName)) switch
        {
            [int only] => only,
            [] => throw new FairLinearException(
                $"{source} has no column {field.ColumnName}. Its columns are {Wording.List(names)}."
            ),
            var several => throw new FairLinearException(
                $"{source} has several columns that could be {field.ColumnName}: {Wording.List(several.Select(j => names[j]))}."
            ),
        };
    }
}
