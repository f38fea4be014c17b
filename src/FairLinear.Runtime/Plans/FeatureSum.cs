using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>
/// Adds up what some rules give a row's features. The numbers go first, in four lanes; then come the missing numbers, and
/// then the categories. The generator, the F# package and the SQL write code that adds in this order too, for the same bits.
/// </summary>
internal sealed class FeatureSum
{
    private readonly FeatureRule[] _rules;
    private readonly LevelTable[] _tables;

    /// <param name="rules">A rule for each feature, in the order in which a row's reader has them.</param>
    /// <param name="tables">What <see cref="TablesFor"/> gave for rules with the same levels.</param>
    public FeatureSum(FeatureRule[] rules, LevelTable[] tables)
    {
        _rules = rules;
        _tables = tables;
        SlopeRule[] numbers = [.. rules.OfType<SlopeRule>()];
        Slopes = new Vector256<double>[(numbers.Length + 3) / 4];
        foreach (var (j, number) in numbers.Index())
            MemoryMarshal.Cast<Vector256<double>, double>(Slopes.AsSpan())[j] = number.Slope;
        Constants = [.. numbers.SelectMany(ConstantsOf), .. rules.OfType<TableRule>().SelectMany(ConstantsOf)];
    }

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
        int first = 2 * rules.Count(rule => rule is SlopeRule);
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
        return sum;
    }

    /// <summary>For each feature, how much more it adds to this row than it added to the average fitted row.</summary>
    public double[] AboveAverage(ReadOnlySpan<double> numbers, ReadOnlySpan<Label> levels)
    {
        var shares = new double[_rules.Length];
        for (int f = 0, j = 0, c = 0; f < shares.Length; f++)
        {
            if (_rules[f] is SlopeRule number)
                shares[f] = number.AboveAverage(numbers[j++]);
            else if (_rules[f] is TableRule table)
                shares[f] = Constants[_tables[c].Find(in levels[c++])] - table.WhenUnseen;
        }

        return shares;
    }

    /// <summary>Nothing can stand in for another model's score, so a row without one gets NaN.</summary>
    private static double[] ConstantsOf(SlopeRule rule) => [0, rule.Given is null ? rule.WhenMissing : double.NaN];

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
