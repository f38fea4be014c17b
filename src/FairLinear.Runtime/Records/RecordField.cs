namespace FairLinear;

/// <summary>What a field means to a model.</summary>
public enum FieldRole
{
    /// <summary>A numeric feature, which may be missing.</summary>
    Number,

    /// <summary>A categorical feature; null is one of its levels.</summary>
    Category,

    /// <summary>A protected attribute.</summary>
    Sensitive,

    /// <summary>The number to predict.</summary>
    Target,

    /// <summary>The row's weight.</summary>
    Weight,
}

/// <summary>One member of a record, or one column of a table.</summary>
/// <param name="Name">The name that results and errors use.</param>
/// <param name="Role">What it means to a model.</param>
/// <param name="Column">Its name in files and databases, if that is another.</param>
public sealed record RecordField(string Name, FieldRole Role, string? Column = null)
{
    /// <summary>Set for a sensitive field whose labels are the bands of a numeric column.</summary>
    public Bands? Bands { get; init; }

    /// <summary>Whether the field's numbers are dates, counted in days since 1970-01-01. The scorer as SQL then reads a date.</summary>
    public bool HoldsDates { get; init; }

    /// <summary>The name to look for in a file or a database.</summary>
    public string ColumnName => Column ?? Name;

    /// <summary>Whether a name is this field's column, ignoring case and underscores.</summary>
    public bool HasColumnName(string name) =>
        Fold(ColumnName) == Fold(name ?? throw new ArgumentNullException(nameof(name)));

    internal static string Fold(string name) => name.Replace("_", "").ToUpperInvariant();

    internal string Describe() => $"{Name} ({Role.ToString().ToLowerInvariant()})";
}
