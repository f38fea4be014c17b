using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>A model's coefficients, arranged once for the members of one record.</summary>
internal sealed class ScoringTable
{
    private readonly ColumnLayout _layout;
    private readonly int[] _numberColumns;
    private readonly int[][] _levelColumns;

    private ScoringTable(FairModel model, RecordBinding binding)
    {
        _layout = model.BaseModel.Layout;
        _numberColumns = binding.NumberColumns();
        _levelColumns = binding.LevelColumns();
        Levels = binding.LevelTables();
        (Groups, Everyone) = TreeOfLines(model, binding);
    }

    /// <summary>The root of the tree of groups.</summary>
    public GroupLine Groups { get; }

    /// <summary>The one line of a model that does not read the group.</summary>
    public GroupLine? Everyone { get; }

    public LevelTable[] Levels { get; }

    public static ScoringTable Of(FairModel model, RecordSchema record) =>
        new(model, new RecordBinding(model.BaseModel.Layout, record));

    /// <summary>The features' terms, summed in the order of the generated code, so that both give the same bits.</summary>
    /// <param name="line">The row's group.</param>
    /// <param name="numbers">The numeric features.</param>
    /// <param name="levels">The categories' levels.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sum(GroupLine line, ReadOnlySpan<double> numbers, ReadOnlySpan<Label> levels)
    {
        Vector256<double> lanes = default;
        Vector256<double> gaps = default;
        for (int v = 0; 4 * v < numbers.Length; v++)
        {
            Vector256<double> four = FirstFour(numbers[(4 * v)..]);
            Vector256<double> missing = MissingValue.Among(four);
            lanes += line.Slopes(v + 1)[v] * Vector256.AndNot(four, missing);
            gaps |= missing;
        }

        double sum = Vector256.Sum(lanes);
        bool hasGaps = gaps.ExtractMostSignificantBits() != 0;
        for (int j = 0; hasGaps && j < numbers.Length; j++)
            sum += line.Missing(j, MissingValue.Is(numbers[j]));
        for (int c = 0; c < levels.Length; c++)
            sum += line.Level(Levels[c].Find(in levels[c]));
        return sum;
    }

    /// <summary>Each number's term and then each category's, less its mean over the fitted rows.</summary>
    public List<double> Shares(
        ImmutableArray<double> direction,
        ReadOnlySpan<double> numbers,
        ReadOnlySpan<Label> levels
    )
    {
        double[] terms = Arrange(direction).Terms;
        List<double> shares = [];
        foreach (var (i, j) in _numberColumns.Index())
            shares.Add(ShareOfNumber(direction, j, numbers[i]));

        for (int c = 0; c < levels.Length; c++)
            shares.Add(terms[Levels[c].Find(in levels[c])] - terms[Levels[c].Unseen]);
        return shares;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> FirstFour(ReadOnlySpan<double> numbers) =>
        numbers switch
        {
            [var a, var b, var c, var d, ..] => Vector256.Create(a, b, c, d),
            [var a, var b, var c] => Vector256.Create(a, b, c, 0),
            [var a, var b] => Vector256.Create(a, b, 0, 0),
            _ => Vector256.CreateScalar(numbers[0]),
        };

    private double ShareOfNumber(ImmutableArray<double> direction, int column, double number)
    {
        double Share(int j, double value) => direction[j] * (value - _layout.Columns[j].Mean);
        bool missing = MissingValue.Is(number);
        int indicator = _layout.MissingOf(column);
        double mark = missing ? 1 : 0;
        double ofIndicator = indicator < 0 ? 0 : Share(indicator, mark);
        return ofIndicator + (missing ? 0 : Share(column, number));
    }

    private (GroupLine Root, GroupLine? Everyone) TreeOfLines(FairModel model, RecordBinding binding)
    {
        // Groups that differ only in scale and intercept share one vector of slopes, which keeps it in cache.
        var directions = model.Groups.Select(group => group.Rule.Direction).Distinct();
        var slopes = directions.ToDictionary(direction => direction, Arrange);
        BoundSlopes any = slopes.Values.First();
        var unknown = new GroupLine(any);
        GroupLine[] lines =
        [
            .. model.Groups.Select((group, s) => new GroupLine(slopes[group.Rule.Direction], unknown, model, s)),
        ];

        // Every member of a pool leads to the pool's line.
        GroupKey[] members = [.. model.Groups.SelectMany(group => group.Key.Members)];
        var leaves = model.Groups.SelectMany((group, s) => Enumerable.Repeat(lines[s], group.Key.Members.Length));
        var root = new GroupLine(any, unknown);
        foreach (var (labels, leaf) in binding.LabelsOf(members).Zip(leaves))
            root.Add(labels, leaf);
        return (root, model.ReadsGroup ? null : lines[0]);
    }

    private BoundSlopes Arrange(ImmutableArray<double> direction)
    {
        var numbers = new Vector256<double>[(_numberColumns.Length + 3) / 4];
        List<double> terms = [];
        foreach (var (i, j) in _numberColumns.Index())
        {
            MemoryMarshal.Cast<Vector256<double>, double>(numbers.AsSpan())[i] = direction[j];

            // Nothing can stand in for another model's score.
            terms.AddRange(0, _layout.Schema.GivenScores is null ? _layout.TermWhenMissing(direction, j) : double.NaN);
        }

        foreach (int[] levels in _levelColumns)
            terms.AddRange([.. levels.Select(j => direction[j]), _layout.TermWhenUnseen(direction, levels)]);
        return new BoundSlopes(numbers, [.. terms]);
    }
}
