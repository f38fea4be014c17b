namespace FairLinear;

/// <summary>Keeps evenly spaced rows in bounded room. When that is full, it drops every other one, and doubles the spacing.</summary>
internal sealed class ProbePicker<T>(RecordReader<T> reader)
{
    // For a narrow record, so many probes almost surely include a case that one row in 200 has.
    private const int MostRows = 2048;
    private const int MostValues = 1 << 14;

    private readonly Rows<double> _numbers = new(reader.Schema.Numbers.Length);
    private readonly Rows<Label> _levels = new(reader.Schema.Categories.Length);
    private readonly Rows<Label> _groups = new(reader.Schema.Sensitive.Length);
    private int _count;
    private long _spacing = 1;
    private long _toSkip;

    private int Room =>
        Math.Min(MostRows, MostValues / (reader.Schema.Features.Length + reader.Schema.Sensitive.Length));

    /// <summary>Null unless the rows are for least squares, whose scores alone can leave the target's range.</summary>
    public static ProbePicker<T>? For(RecordReader<T> reader) =>
        reader.Schema.Target is { Family: Family.LeastSquares } ? new(reader) : null;

    /// <summary>Takes its share of some rows. They have been accumulated already, and so are sound.</summary>
    public void Offer(ReadOnlySpan<T> rows)
    {
        for (; _toSkip < rows.Length; _toSkip += _spacing)
            Take(in rows[(int)_toSkip]);
        _toSkip -= rows.Length;
    }

    public ImmutableArray<ScoreProbes> ToProbes()
    {
        var features = new StoredFeatures(reader.TypedSchema, _numbers.First(_count), _levels.First(_count));
        return _count == 0 ? [] : [new(reader.TypedSchema, features, _groups.First(_count))];
    }

    private void Take(in T row)
    {
        if (reader.CheckedWeight(in row, index: null) * reader.CheckedCount(in row, index: null) == 0)
            return;
        if (_count == Room)
            Thin();
        reader.ReadFeatures(in row, _numbers.At(_count), _levels.At(_count));
        reader.ReadGroup(in row, _groups.At(_count));
        _count++;
    }

    private void Thin()
    {
        _count /= 2;
        _spacing *= 2;
        for (int r = 0; r < _count; r++)
        {
            _numbers.At(2 * r).CopyTo(_numbers.At(r));
            _levels.At(2 * r).CopyTo(_levels.At(r));
            _groups.At(2 * r).CopyTo(_groups.At(r));
        }
    }

    /// <summary>Rows of one width, end to end in an array that grows as they are asked for.</summary>
    private sealed class Rows<TValue>(int width)
    {
        private TValue[] _values = [];

        public Span<TValue> At(int row)
        {
            if (_values.Length < (row + 1) * width)
                Array.Resize(ref _values, Math.Min(4 * (row + 1) * width, MostValues));
            return _values.AsSpan(row * width, width);
        }

        public TValue[] First(int rows) => _values[..(rows * width)];
    }
}
