namespace FairLinear;

/// <summary>
/// Reads a row's members. The generator writes one for each annotated type, as the scorer's
/// <c>Reader</c>; <see cref="Columns{T}"/> is the one that is described with functions.
/// </summary>
public abstract class RecordReader<T>
{
    /// <summary>The fields that are read.</summary>
    public abstract RecordSchema Schema { get; }

    internal RecordSchema TypedSchema => field ??= new RecordSchema(Schema.Fields) { TypeOf = LabelTypeOf };

    internal virtual SamplingDesign<T> Design => SamplingDesign<T>.Plain;

    /// <summary>The name of the row's type in error messages, or empty for none.</summary>
    protected internal virtual string RecordName => "";

    /// <summary>Writes the numeric features and the categories' levels, each in the schema's order.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal abstract void ReadFeatures(in T row, Span<double> numbers, Span<Label> levels);

    /// <summary>Writes the sensitive members' labels.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal abstract void ReadGroup(in T row, Span<Label> labels);

    /// <summary>Reads the target.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal abstract double ReadTarget(in T row);

    /// <summary>Reads the weight.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal virtual double ReadWeight(in T row) => 1;

    /// <summary>Reads the exposure.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal virtual double ReadExposure(in T row) => 1;

    /// <summary>How the labels of a sensitive or categorical field are spelled.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal virtual LabelType LabelTypeOf(string field) => LabelType.Text;

    /// <summary>The value, or the mark that stands for null.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected static double OrMissing(double? value) => value ?? MissingValue.Mark;
}
