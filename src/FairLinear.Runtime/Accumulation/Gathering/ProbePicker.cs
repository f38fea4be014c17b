namespace FairLinear;

/// <summary>Keeps evenly spaced rows in bounded room. When that is full, it drops every other one, and doubles the spacing.</summary>
internal sealed class ProbePicker<T>(RecordReader<T> reader)
{
    // For a narrow record, this almost surely meets what one row in 200 does.
    private const int MostRows = 2048;
    private const int MostValues = 1 << 14;

    private readonly int _numbersInRow = reader.Schema.Numbers.Length;
    private readonly int _levelsInRow = reader.Schema.Categories.Length;
    private readonly int _labelsInRow = reader.Schema.Categories.Length + reader.Schema.Sensitive.Length;
    private double[] _numbers = [];
    private Label[] _labels = [];
    private int _count;
    private long _spacing = 1;
    private long _toSkip;

    private int Room => Math.Min(MostRows, MostValues / (_numbersInRow + _labelsInRow));

    /// <summary>Null unless the rows are for least squares, whose scores alone can leave the target's range.</summary>
    public static ProbePicker<T>? For(RecordReader<T> reader) =>
        reader.Schema.Target is { Family: Family.LeastSquares } ? new(reader) : null;

    /// <summary>Takes its share of rows that were accumulated already, and so are sound.</summary>
    public void Offer(ReadOnlySpan<T> rows)
    {
        for (; _toSkip < rows.Length; _toSkip += _spacing)
            Take(in rows[(int)_toSkip]);
        _toSkip -= rows.Length;
    }

    public ImmutableArray<ScoreProbes> ToSamples() =>
        _count == 0
            ? []
            : [new(reader.TypedSchema, _numbers[..(_count * _numbersInRow)], _labels[..(_count * _labelsInRow)])];

    private void Take(in T row)
    {
        if (reader.CheckedWeight(in row, index: null) * reader.CheckedCount(in row, index: null) == 0)
            return;
        if (_count == Room)
            Thin();
        if (_count * _labelsInRow == _labels.Length)
        {
            int rows = Math.Clamp(8 * _count, 4, Room);
            Array.Resize(ref _numbers, rows * _numbersInRow);
            Array.Resize(ref _labels, rows * _labelsInRow);
        }

        Span<Label> labels = _labels.AsSpan(_count * _labelsInRow, _labelsInRow);
        reader.ReadFeatures(in row, _numbers.AsSpan(_count * _numbersInRow, _numbersInRow), labels[.._levelsInRow]);
        reader.ReadGroup(in row, labels[_levelsInRow..]);
        _count++;
    }

    private void Thin()
    {
        _count /= 2;
        _spacing *= 2;
        for (int r = 0; r < _count; r++)
        {
            Array.Copy(_numbers, 2 * r * _numbersInRow, _numbers, r * _numbersInRow, _numbersInRow);
            Array.Copy(_labels, 2 * r * _labelsInRow, _labels, r * _labelsInRow, _labelsInRow);
        }
    }
}
