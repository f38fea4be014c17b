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
    private readonly EquatableArray<double> _knots = new([]);

    /// <summary>The bands that a numeric column is cut into. They are a sensitive field's groups, or the steps of a feature's effect.</summary>
    public Bands? Bands { get; init; }

    /// <summary>Whether a numeric feature's effect is a curve, and not a straight line.</summary>
    public bool IsCurve { get; init; }

    /// <summary>The values at which a model's curve may bend, in rising order. It is empty until a fit has chosen them.</summary>
    public IReadOnlyList<double> Knots
    {
        get => _knots;
        internal init => _knots = new(value);
    }

    /// <summary>The direction in which the score may move when a numeric feature rises.</summary>
    public Monotone Monotone { get; init; }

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

    /// <summary>The pairs whose first feature this is.</summary>
    internal EquatableArray<FeaturePair> Pairs { get; init; } = new([]);

    /// <summary>How many rows are worth one independent row as evidence of this feature's effect, if rows go together. Smoothing allows for it.</summary>
    internal double DesignEffect { get; init; } = 1;

    /// <summary>Set for the stand-in that a pair has among <see cref="RecordSchema.Terms"/>.</summary>
    internal FeaturePair? Pair { get; init; }

    /// <summary>Whether it is a feature whose number is placed among knots or bands, and has no slope of its own.</summary>
    internal bool IsOnAGrid => Role == FieldRole.Number && (Knots.Count > 0 || Bands is not null);

    /// <summary>Whether it asks for a curve, and the knots are still to be chosen.</summary>
    internal bool NeedsKnots => IsCurve && Knots.Count == 0;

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

    /// <summary>Whether two features have the same columns, levels aside, and are smoothed alike. A direction changes no column.</summary>
    internal bool HasShapeOf(RecordField other) =>
        _knots.Equals(other._knots)
        && Equals(Bands, other.Bands)
        && Pairs.Equals(other.Pairs)
        && DesignEffect == other.DesignEffect;

    internal RecordField WithShapeOf(RecordField other) =>
        this with
        {
            IsCurve = other.IsCurve,
            Knots = other.Knots,
            Bands = other.Bands,
            Pairs = other.Pairs,
            DesignEffect = other.DesignEffect,
        };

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
