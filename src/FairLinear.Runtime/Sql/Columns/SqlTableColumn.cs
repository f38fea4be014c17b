using System.Numerics;

namespace FairLinear;

/// <summary>How many values a column has in some rows, and how many of them differ.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record SqlValueCounts(long Values, long Different);

/// <summary>A column of a table or a query, as its driver reports it.</summary>
public sealed class SqlTableColumn
{
    internal SqlTableColumn(string name, Type type, string typeName)
    {
        IsMoney = typeName == "money";
        IsPadded = IsPaddedType(typeName);
        Name = name;
        Type = Nullable.GetUnderlyingType(type) ?? type;
    }

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>Whether SELECT * leaves it out, as it does ClickHouse's MATERIALIZED and ALIAS columns.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool IsHidden { get; internal init; }

    /// <summary>Whether it can be a numeric feature, a target or a weight.</summary>
    public bool HoldsNumbers => IsExact || Type == typeof(double) || Type == typeof(float);

    /// <summary>Whether it can be a category or a group. Fractions cannot, because each engine spells them in its own way.</summary>
    public bool HoldsLabels => (IsExact && !IsMoney) || Type == typeof(string) || Type == typeof(char);

    internal Type Type { get; }

    /// <summary>PostgreSQL's money, whose text has a currency sign.</summary>
    internal bool IsMoney { get; }

    /// <summary>Whether its texts are padded with spaces to one length, as those of PostgreSQL's char(8) are.</summary>
    internal bool IsPadded { get; }

    internal bool HoldsFractions => Type == typeof(decimal) || Type == typeof(double) || Type == typeof(float);

    internal bool IsDate => Type == typeof(DateTime) || Type == typeof(DateOnly) || Type == typeof(DateTimeOffset);

    private bool IsExact =>
        Type == typeof(BigInteger)
        || Type.GetTypeCode(Type) is TypeCode.Boolean or TypeCode.Decimal or (>= TypeCode.SByte and <= TypeCode.UInt64);

    /// <summary>Its name, and the type that the driver reads it as.</summary>
    public override string ToString() => $"{Name} ({Type.Name})";

    internal static bool IsPaddedType(string typeName) =>
        typeName.Split('(')[0].ToUpperInvariant() is "CHARACTER" or "BPCHAR" or "CHAR" or "NCHAR";

    internal static SqlTableColumn Of(IReadOnlyList<SqlTableColumn> columns, RecordField field, string source) =>
        columns[Match([.. columns.Select(column => column.Name)], field, source)];

    /// <summary>The position of a field's column. An exact name goes before those that differ in case or underscores.</summary>
    internal static int Match(IReadOnlyList<string> names, RecordField field, string source)
    {
        int[] Where(Func<string, bool> matches) => [.. Enumerable.Range(0, names.Count).Where(j => matches(names[j]))];
        string wanted = field.ColumnName;
        if (Where(name => name == wanted) is [int exact])
            return exact;

        int[] alike = Where(field.HasColumnName);
        if (alike is [int only])
            return only;
        if (alike is [])
        {
            string absence = $"{source} has no column {wanted}. Its columns are {Wording.List(names)}.";
            throw new FairLinearException(NoticeCode.MissingColumn, [wanted], absence);
        }

        string[] rivals = [.. alike.Select(j => names[j])];
        string cause = $"{source} has several columns that could be {wanted}: {Wording.List(rivals)}.";
        throw new FairLinearException(NoticeCode.AmbiguousColumn, [wanted, .. rivals], cause);
    }
}
