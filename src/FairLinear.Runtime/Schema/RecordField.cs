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

    /// <summary>How much the row is exposed. It divides the target, and multiplies the weight.</summary>
    Exposure,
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

    /// <summary>Whether it is a feature that nobody chose, and that seems to be a key. A fit then warns. Files do not keep it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool LooksLikeAKey { get; init; }

    /// <summary>How its cells were read, if that took more than the plainest reading.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public FieldReading? Reading { get; init; }

    /// <summary>What kind of number a target is, or another model's score.</summary>
    public Family Family { get; init; }

    /// <summary>A Tweedie target's power, between 1 and 2.</summary>
    public double? Power { get; init; }

    /// <summary>Whether it is another model's score, and the only feature. With a family, a model works on its link.</summary>
    internal bool HoldsScores { get; init; }

    /// <summary>For given probabilities of which some are beyond the usual ends, where 0 and 1 stand.</summary>
    internal CertainOdds? CertainOdds { get; init; }

    /// <summary>Whether its column holds labels. That of a banded field holds numbers.</summary>
    internal bool HasLabels => this is { Role: FieldRole.Category or FieldRole.Sensitive, Bands: null };

    /// <summary>The name to look for in a file or a database.</summary>
    public string ColumnName => Column ?? Name;

    /// <summary>Whether a name is this field's column, ignoring case and underscores.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool HasColumnName(string name) =>
        NameMatch.Fold(ColumnName) == NameMatch.Fold(name ?? throw new ArgumentNullException(nameof(name)));

    /// <summary>Whether a name is Id, or ends in that word.</summary>
    internal static bool IsNameOfAKey(string name) =>
        name
            is "id"
                or "Id"
                or "ID"
                or [.., '_', 'i' or 'I', 'd' or 'D']
                or [.., 'I', 'd']
                or [.., not (>= 'A' and <= 'Z'), 'I', 'D'];

    internal bool HasFamilyOf(RecordField other) => Family == other.Family && Power == other.Power;

    internal string DescribeFamily() =>
        Family switch
        {
            Family.LeastSquares => "least squares",
            Family.Logistic => "logistic",
            Family.Tweedie => Invariant($"Tweedie with power {Power}"),
            _ => $"{Family}",
        };

    internal string Describe() => $"{Name} ({Role.ToString().ToLowerInvariant()})";
}
