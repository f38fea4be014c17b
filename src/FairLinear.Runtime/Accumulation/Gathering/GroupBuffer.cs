using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>Holds one group's labelled rows, or its unlabelled ones, and folds each full block into their moments.</summary>
internal sealed class GroupBuffer(GroupKey key, bool labelled, IndicatorSlots slots) : Block(slots.Numbers)
{
    private readonly bool[] _hasValue = new bool[slots.Numbers];
    private int _withoutValue = slots.Numbers;
    private StatisticsPart[] _earlierParts = [];
    private RunningMoments? _moments;
    private FillWeights? _fillWeights;
    private Headcount _inBlock;
    private Headcount _inMoments;
    private double _least = double.PositiveInfinity;
    private double _most = double.NegativeInfinity;

    /// <summary>What a later pass does with each block first.</summary>
    public BlockWork? Work { get; init; }

    /// <summary>Whether to find the first number's <see cref="Ends"/>.</summary>
    public bool KeepsEnds { get; init; }

    /// <summary>Of the rows that have been folded, or null if there are none.</summary>
    public GroupEnds? Ends => _least <= _most ? new(key, _least, _most) : null;

    /// <summary>Whether every number has had its first value.</summary>
    public bool HasEveryNumber => _withoutValue == 0;

    /// <summary>Fills the next row's gaps, and notes the first value of each number.</summary>
    public void FillGaps()
    {
        Span<double> row = Next;
        for (int j = 0; j < row.Length; j++)
        {
            if (MissingValue.Is(row[j]))
            {
                row[j] = Fills[j];
            }
            else if (!_hasValue[j])
            {
                SetFill(j, row[j]);
                _hasValue[j] = true;
                _withoutValue--;
            }
        }
    }

    /// <summary>Notes how many people the next row stands for, and their weight together. Rows that are one each of weight 1 need not.</summary>
    public void Weigh(long people, double weight)
    {
        SetWeight(weight);
        _inBlock += new Headcount(people, weight * weight / people);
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
        if (KeepsEnds)
            FindEnds();
        Work?.Do(this);
        if (Work is not { KeepsMoments: false })
            AddToMoments();
        _inBlock = default;
        Clear();
    }

    /// <summary>The moments of the rows that have been folded so far.</summary>
    public StatisticsPart[] ToParts()
    {
        if (_moments is null)
            return _earlierParts;
        var (moments, used) = _moments.ToMoments();
        if (_inMoments.People > 0)
            moments = moments.Of(_inMoments.People, moments.Weight * (moments.Weight / _inMoments.WeightSquares));
        return [.. _earlierParts, new(slots.Layout(Fills, used), GroupMoments.Of(key, moments, labelled))];
    }

    private void FindEnds()
    {
        for (int r = 0; r < Count; r++)
        {
            double value = this[r][0];
            if (value < _least)
                _least = value;
            if (value > _most)
                _most = value;
        }
    }

    private void AddToMoments()
    {
        if (IsWeighted)
            FillFromHeavyRows(_fillWeights ??= new FillWeights(this, slots));
        (_moments ??= new RunningMoments(this)).AddBlock();
        _inMoments += _inBlock;
    }

    private void FillFromHeavyRows(FillWeights weights)
    {
        if (weights.AreOutweighed())
        {
            _earlierParts = ToParts();
            _moments = null;
            _inMoments = default;
            weights.Forget();
            Narrow();
        }

        for (int j = 0; j < Numbers; j++)
        {
            if (weights.TakeFill(j) is double value)
                SetFill(j, value);
        }
    }

    /// <summary>Gives a number a new fill, which stands for its missing values. No row that was folded may have that number.</summary>
    private void SetFill(int number, double value)
    {
        Fills[number] = value;
        _moments?.MoveConstant(number, value);
        for (int r = 0; r < Count; r++)
        {
            if (slots.IsMissing(number, IndicatorsOf(r)))
                this[r][number] = value;
        }
    }

    private readonly record struct Headcount(long People, double WeightSquares)
    {
        public static Headcount operator +(Headcount a, Headcount b) =>
            new(a.People + b.People, a.WeightSquares + b.WeightSquares);
    }
}
