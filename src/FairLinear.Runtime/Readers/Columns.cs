namespace FairLinear;

/// <summary>
/// Describes rows with functions in place of attributes: for F#, and for columns known only at run
/// time. It is immutable, and each method returns a description with one more column.
/// </summary>
public sealed class Columns<T> : RecordReader<T>
{
    private readonly ImmutableArray<RecordField> _fields = [];
    private readonly Func<T, double>[] _numbers = [];
    private readonly Func<T, string?>[] _categories = [];
    private readonly Func<T, string?>[] _sensitive = [];
    private readonly Func<T, double>? _target;
    private readonly Func<T, double>? _weight;
    private readonly Func<T, double>? _exposure;

    /// <summary>Starts a description with no columns.</summary>
    public Columns() { }

    internal Columns(
        Columns<T> before,
        RecordField field,
        Func<T, double>? number = null,
        Func<T, string?>? label = null
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(field.Name, "name");
        FieldRole role = field.Role;
        _fields = before._fields.Add(field);
        _numbers = role == FieldRole.Number ? [.. before._numbers, number!] : before._numbers;
        _categories = role == FieldRole.Category ? [.. before._categories, label!] : before._categories;
        _sensitive = role == FieldRole.Sensitive ? [.. before._sensitive, label!] : before._sensitive;
        _target = role == FieldRole.Target ? number : before._target;
        _weight = role == FieldRole.Weight ? number : before._weight;
        _exposure = role == FieldRole.Exposure ? number : before._exposure;
    }

    private Columns(Columns<T> before, Func<RecordField, RecordField> reshape)
    {
        _fields = before._fields is [.. var earlier, { Role: FieldRole.Number } last]
            ? earlier.Add(reshape(last))
            : throw new InvalidOperationException("A shape must follow the Number or OptionalNumber that it is for.");
        (_numbers, _categories, _sensitive) = (before._numbers, before._categories, before._sensitive);
        (_target, _weight, _exposure) = (before._target, before._weight, before._exposure);
    }

    /// <inheritdoc/>
    public override RecordSchema Schema => field ??= new RecordSchema(_fields);

    /// <summary>Adds a numeric feature.</summary>
    public Columns<T> Number(string name, Func<T, double> read) =>
        new(this, new(name, FieldRole.Number), Required(read));

    /// <summary>Adds a numeric feature that is null where it is missing.</summary>
    public Columns<T> OptionalNumber(string name, Func<T, double?> read) => Number(name, Marked(Required(read)));

    /// <summary>Makes the number that was just added a curve, as <c>[Curve]</c> does.</summary>
    public Columns<T> AsCurve(Monotone monotone = Monotone.None) =>
        new(this, last => last with { IsCurve = true, Monotone = monotone });

    /// <summary>Makes the effect of the number that was just added go in steps, as <c>[Bands]</c> does.</summary>
    public Columns<T> AsBands(Bands bands, Monotone monotone = Monotone.None)
    {
        ArgumentNullException.ThrowIfNull(bands);
        return new(this, last => last with { Bands = bands, Monotone = monotone });
    }

    /// <summary>Gives the straight line of the number that was just added a direction.</summary>
    public Columns<T> AsLine(Monotone monotone) => new(this, last => last with { Monotone = monotone });

    /// <summary>Adds a categorical feature. Its levels are the values' invariant text, and null is a level, as are DBNull and ValueNone.</summary>
    public Columns<T> Category<TLevel>(string name, Func<T, TLevel> read) =>
        new(this, new(name, FieldRole.Category), label: LabelText.Of(Required(read)));

    /// <summary>Adds a protected attribute. Its labels are the values' invariant text.</summary>
    public Columns<T> Sensitive<TLabel>(string name, Func<T, TLabel> read) =>
        new(this, new(name, FieldRole.Sensitive), label: LabelText.Of(Required(read)));

    /// <summary>Adds a numeric protected attribute, cut into bands. The model file keeps the cuts.</summary>
    public Columns<T> Banded(string name, Func<T, double?> read, Bands bands)
    {
        ArgumentNullException.ThrowIfNull(read);
        ArgumentNullException.ThrowIfNull(bands);
        var banded = new RecordField(name, FieldRole.Sensitive) { Bands = bands };
        return new(this, banded, label: row => bands.LabelOf(read(row)));
    }

    /// <summary>Names the target.</summary>
    public Columns<T> Target(string name, Func<T, double> read) =>
        new(this, new(name, FieldRole.Target), Required(read));

    /// <summary>Names a target that is null in unlabelled rows.</summary>
    public Columns<T> OptionalTarget(string name, Func<T, double?> read) => Target(name, Marked(Required(read)));

    /// <summary>Names a target whose scores are probabilities, rates or costs. Only Tweedie has a power.</summary>
    public Columns<T> Target(string name, Func<T, double> read, Family family, double? power = null) =>
        new(this, new(name, FieldRole.Target) { Family = family, Power = power }, Required(read));

    /// <summary>Names such a target that is null in unlabelled rows.</summary>
    public Columns<T> OptionalTarget(string name, Func<T, double?> read, Family family, double? power = null) =>
        Target(name, Marked(Required(read)), family, power);

    /// <summary>Names the exposure, such as years insured. The score is the target for each unit of it.</summary>
    public Columns<T> Exposure(string name, Func<T, double> read) =>
        new(this, new(name, FieldRole.Exposure), Required(read));

    /// <summary>Names the weight.</summary>
    public Columns<T> Weight(string name, Func<T, double> read) =>
        new(this, new(name, FieldRole.Weight), Required(read));

    /// <inheritdoc/>
    protected internal override void ReadFeatures(in T row, Span<double> numbers, Span<Label> levels)
    {
        for (int i = 0; i < _numbers.Length; i++)
            numbers[i] = _numbers[i](row);
        for (int i = 0; i < _categories.Length; i++)
            levels[i] = new Label(_categories[i](row));
    }

    /// <inheritdoc/>
    protected internal override void ReadGroup(in T row, Span<Label> labels)
    {
        for (int i = 0; i < _sensitive.Length; i++)
            labels[i] = new Label(_sensitive[i](row));
    }

    /// <inheritdoc/>
    protected internal override double ReadTarget(in T row) => _target is null ? MissingValue.Mark : _target(row);

    /// <inheritdoc/>
    protected internal override double ReadWeight(in T row) => _weight is null ? 1 : _weight(row);

    /// <inheritdoc/>
    protected internal override double ReadExposure(in T row) => _exposure is null ? 1 : _exposure(row);

    private static Func<T, TValue> Required<TValue>(Func<T, TValue> read) =>
        read ?? throw new ArgumentNullException(nameof(read));

    private static Func<T, double> Marked(Func<T, double?> read) => row => OrMissing(read(row));
}
