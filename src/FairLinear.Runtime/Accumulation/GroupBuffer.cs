namespace FairLinear;

/// <summary>
/// The labelled or the unlabelled rows of one group. Each number is measured from its first value here, so
/// a large offset costs no digits and a constant is exactly 0. A missing number stands at that first value too.
/// </summary>
internal sealed class GroupBuffer(GroupKey key, bool labelled, RowEncoder encoder)
    : RunningMoments(encoder.TargetSlot + 1)
{
    private readonly bool[] _hasOrigin = new bool[encoder.TargetSlot + 1];

    private long _people;
    private double _weightSquares;

    /// <summary>Whether a row without gaps or levels can be committed as it was read.</summary>
    public bool IsPlain { get; private set; }

    /// <summary>Fills the next row's gaps, and sets its indicators.</summary>
    public void Complete(ReadOnlySpan<int> indicators)
    {
        foreach (int slot in indicators)
        {
            if (slot >= Width)
                Widen(slot + 1);
        }

        Span<double> row = Next;
        ReadOnlySpan<double> origin = Origin;
        bool allOrigins = true;
        for (int j = 0; j < _hasOrigin.Length; j++)
        {
            if (MissingValue.Is(row[j]))
            {
                row[j] = origin[j];
            }
            else if (!_hasOrigin[j])
            {
                SetOrigin(j, row[j]);
                _hasOrigin[j] = true;
            }

            allOrigins &= _hasOrigin[j];
        }

        row[_hasOrigin.Length..].Clear();
        foreach (int slot in indicators)
            row[slot] = 1;
        IsPlain = allOrigins && Width == _hasOrigin.Length;
    }

    /// <summary>Notes how many people the next row stands for, and their weight together. Rows that are one each of weight 1 need not.</summary>
    public void Count(long people, double weight)
    {
        _people += people;
        _weightSquares += weight * weight / people;
    }

    public StatisticsPart ToPart()
    {
        int target = encoder.TargetSlot;
        Moments moments = ToMoments([.. Enumerable.Range(0, Width).Where(slot => slot != target), target]);
        if (_people > 0)
            moments = moments.Of(_people, moments.Weight * (moments.Weight / _weightSquares));
        return new StatisticsPart(encoder.Layout(Width, Origin.ToArray()), GroupMoments.Of(key, moments, labelled));
    }
}
