using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>
/// Adds up what some rules give a row's features. The numbers go first, in four lanes; then come the missing numbers, and
/// then the categories. The generator, the F# package and the SQL write code that adds in this order too, for the same bits.
/// Curves and bands follow, and pairs come last. Their numbers have the slope 0 in the lanes, which still passes a NaN on.
/// </summary>
internal sealed class FeatureSum
{
    private readonly FeatureRule[] _rules;
    private readonly LevelTable[] _tables;
    private readonly (int Position, GridRule Rule)[] _grids;
    private readonly (PairCells Cells, PairRule Rule)[] _pairs;

    /// <param name="rules">A rule for each feature, in the order in which a row's reader has them, and then one for each pair.</param>
    /// <param name="tables">What <see cref="TablesFor"/> gave for rules with the same levels.</param>
    /// <param name="cells">What finds a row's cell, for each rule of a pair.</param>
    public FeatureSum(FeatureRule[] rules, LevelTable[] tables, PairCells[] cells)
    {
        _rules = rules;
        _tables = tables;
        _pairs = [.. cells.Zip(rules.OfType<PairRule>())];
        FeatureRule[] numbers = [.. rules.Where(IsOfANumber)];
        _grids = [.. numbers.Index().Where(n => n.Item is GridRule).Select(n => (n.Index, (GridRule)n.Item))];
        Slopes = new Vector256<double>[(numbers.Length + 3) / 4];
        foreach (var (j, number) in numbers.Index())
            MemoryMarshal.Cast<Vector256<double>, double>(Slopes.AsSpan())[j] = (number as SlopeRule)?.Slope ?? 0;
        var ofNumbers = numbers.SelectMany(number => new[] { 0, WhenMissing(number) });
        Constants = [.. ofNumbers, .. rules.OfType<TableRule>().SelectMany(ConstantsOf)];
    }

    /// <summary>Whether the sum has more than the slopes and the constants, which are all that generated code adds.</summary>
    public bool HasShapes => _grids.Length + _pairs.Length > 0;

    /// <summary>The numbers' slopes, four to a vector.</summary>
    public Vector256<double>[] Slopes { get; }

    /// <summary>A pair for each number, to add if it is present or missing. Then come each category's values.</summary>
    public double[] Constants { get; }

    /// <summary>For each category, the table that finds a level's position among the <see cref="Constants"/>.</summary>
    /// <param name="rules">The rules.</param>
    /// <param name="asLabels">Given a feature's position and its levels, it returns the labels that rows have for them.</param>
    public static LevelTable[] TablesFor(FeatureRule[] rules, Func<int, string?[], IEnumerable<Label>> asLabels)
    {
        List<LevelTable> tables = [];
        int first = 2 * rules.Count(IsOfANumber);
        for (int f = 0; f < rules.Length; f++)
        {
            if (rules[f] is not TableRule table)
                continue;
            tables.Add(new LevelTable([.. asLabels(f, table.Levels)], first));
            first = tables[^1].Unseen + 1;
        }

        return [.. tables];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(ReadOnlySpan<double> numbers, ReadOnlySpan<Label> levels)
    {
        Vector256<double> lanes = default;
        Vector256<double> gaps = default;
        for (int v = 0; 4 * v < numbers.Length; v++)
        {
            Vector256<double> four = FirstFour(numbers[(4 * v)..]);
            Vector256<double> missing = MissingValue.Among(four);
            lanes += Slopes[v] * Vector256.AndNot(four, missing);
            gaps |= missing;
        }

        double sum = Vector256.Sum(lanes);
        bool hasGaps = gaps.ExtractMostSignificantBits() != 0;
        for (int j = 0; hasGaps && j < numbers.Length; j++)
            sum += Constants[(2 * j) + (MissingValue.Is(numbers[j]) ? 1 : 0)];
        for (int c = 0; c < levels.Length; c++)
            sum += Constants[_tables[c].Find(in levels[c])];
        foreach (var (position, grid) in _grids)
            sum += MissingValue.Is(numbers[position]) ? 0 : grid.At(numbers[position]);
        foreach (var (cells, pair) in _pairs)
            sum += pair.Values[cells.Find(numbers, levels)];
        return sum;
    }

    /// <summary>For each feature and pair, how much more it adds to this row than it added to the average fitted row.</summary>
    public double[] AboveAverage(ReadOnlySpan<double> numbers, ReadOnlySpan<Label> levels)
    {
        var shares = new double[_rules.Length];
        for (int f = 0, j = 0, c = 0, p = 0; f < shares.Length; f++)
        {
            shares[f] = _rules[f] switch
            {
                SlopeRule number => number.AboveAverage(numbers[j++]),
                GridRule grid => grid.AboveAverage(numbers[j++]),
                PairRule pair => pair.Values[_pairs[p++].Cells.Find(numbers, levels)] - pair.Average,
                var table => Constants[_tables[c].Find(in levels[c++])] - ((TableRule)table).WhenUnseen,
            };
        }
        return shares;
    }

    /// <summary>Nothing can stand in for another model's score, so a row without one gets NaN.</summary>
    private static double WhenMissing(FeatureRule number) =>
        number switch
        {
            GridRule grid => grid.WhenMissing,
            SlopeRule { Given: null } line => line.WhenMissing,
            _ => double.NaN,
        };

    private static bool IsOfANumber(FeatureRule rule) => rule is SlopeRule or GridRule;

    private static double[] ConstantsOf(TableRule rule) => [.. rule.Values, rule.WhenUnseen];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> FirstFour(ReadOnlySpan<double> numbers) =>
        numbers switch
        {
            [var a, var b, var c, var d, ..] => Vector256.Create(a, b, c, d),
            [var a, var b, var c] => Vector256.Create(a, b, c, 0),
            [var a, var b] => Vector256.Create(a, b, 0, 0),
            _ => Vector256.CreateScalar(numbers[0]),
        };
}
