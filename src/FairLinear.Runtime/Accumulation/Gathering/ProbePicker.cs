namespace FairLinear;

/// <summary>Keeps rows from all over the data, in bounded room. When that is full, it drops one of each pair, and doubles the spacing. The choices follow a fixed random sequence, since a regular stride would miss a whole group where groups take turns.</summary>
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
    private ulong _chance;

    private int Room =>
        Math.Min(MostRows, MostValues / (reader.Schema.Features.Length + reader.Schema.Sensitive.Length));

    /// <summary>Null unless the rows are for least squares, whose scores alone can leave the target's range.</summary>
    public static ProbePicker<T>? For(RecordReader<T> reader) =>
        reader.Schema.Target is { Family: Family.LeastSquares } ? new(reader) : null;

    /// <summary>Takes its share of some rows. They have been accumulated already, and so are sound.</summary>
    public void Offer(ReadOnlySpan<T> rows)
    {
        for (; _toSkip < rows.Length; _toSkip += _spacing - (_spacing / 2) + NextBelow(_spacing))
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
            int kept = (2 * r) + (int)NextBelow(2);
            _numbers.At(kept).CopyTo(_numbers.At(r));
            _levels.At(kept).CopyTo(_levels.At(r));
            _groups.At(kept).CopyTo(_groups.At(r));
        }
    }

    /// <summary>Knuth's linear congruential generator, whose high bits are the random ones.</summary>
    private long NextBelow(long limit)
    {
        _chance = unchecked((_chance * 6364136223846793005) + 1442695040888963407);
        return (long)(_chance >> 33) % limit;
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
