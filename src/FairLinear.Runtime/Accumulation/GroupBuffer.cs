using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>The labelled or the unlabelled rows of one group.</summary>
internal sealed class GroupBuffer(GroupKey key, bool labelled, RowEncoder encoder) : RowBlock(encoder.Numbers)
{
    private readonly bool[] _hasValue = new bool[encoder.Numbers];
    private int _withoutValue = encoder.Numbers;
    private RunningMoments? _moments;
    private long _people;
    private double _weightSquares;

    /// <summary>What a later pass does with each block first.</summary>
    public BlockWork? Work { get; init; }

    /// <summary>Whether every number has had its first value.</summary>
    public bool HasEveryNumber => _withoutValue == 0;

    /// <summary>Fills the next row's gaps, and notes the first value of each number.</summary>
    public void FillGaps()
    {
        Span<double> row = Next;
        for (int j = 0; j < row.Length; j++)
        {
            if (MissingValue.Is(row[j]))
                row[j] = Fills[j];
            else if (!_hasValue[j])
                SetFill(j, row[j]);
        }
    }

    /// <summary>Notes how many people the next row stands for, and their weight together. Rows that are one each of weight 1 need not.</summary>
    public void Weigh(long people, double weight)
    {
        SetWeight(weight);
        _people += people;
        _weightSquares += weight * weight / people;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit(double target)
    {
        if (FillsUp(target))
            Fold();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Fold()
    {
        if (Count == 0)
            return;
        Work?.Do(this);
        if (Work is not { KeepsMoments: false })
            (_moments ??= new RunningMoments(this)).AddBlock();
        Clear();
    }

    /// <summary>Of the rows that were folded, or null if there are none.</summary>
    public StatisticsPart? ToPart()
    {
        if (_moments is null)
            return null;
        var (moments, slots) = _moments.ToMoments();
        if (_people > 0)
            moments = moments.Of(_people, moments.Weight * (moments.Weight / _weightSquares));
        return new StatisticsPart(encoder.Layout(Fills, slots), GroupMoments.Of(key, moments, labelled));
    }

    /// <summary>The number was missing in every row so far, and all those rows move to its first value.</summary>
    private void SetFill(int number, double value)
    {
        Fills[number] = value;
        for (int r = 0; r < Count; r++)
            this[r][number] = value;
        _moments?.MoveConstant(number, value);
        _hasValue[number] = true;
        _withoutValue--;
    }
}
