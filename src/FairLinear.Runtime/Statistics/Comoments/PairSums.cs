using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>Adds up lists of pairs' sums.</summary>
internal static class PairSums
{
    // A cell of a triangle is about this many times as cheap as an entry of a dictionary.
    private const int CellsForAnEntry = 16;

    /// <param name="lists">The sums, and how many times each list counts.</param>
    /// <param name="columns">How many columns there are.</param>
    public static PairSum[] Together((PairSum[] Pairs, int Times)[] lists, int columns)
    {
        long entries = lists.Sum(list => (long)list.Pairs.Length);
        int cells = new ColumnPair(0, columns).Cell;
        return cells <= CellsForAnEntry * entries ? InATriangle(lists, cells) : InADictionary(lists);
    }

    private static PairSum[] InATriangle((PairSum[] Pairs, int Times)[] lists, int cells)
    {
        var sums = new double[cells];
        foreach (var (pairs, times) in lists)
        {
            foreach (PairSum pair in pairs)
                sums[pair.Columns.Cell] += times * pair.Sum;
        }

        return Filled(sums);
    }

    private static PairSum[] Filled(double[] triangle)
    {
        int count = 0;
        foreach (double sum in triangle)
            count += sum != 0 ? 1 : 0;

        var pairs = new PairSum[count];
        for (int second = 1, cell = 0, next = 0; next < count; second++)
        {
            for (int first = 0; first < second && next < count; first++, cell++)
            {
                // An empty cell is written over by the next, because a branch on it would often be mispredicted.
                pairs[next] = new(new(first, second), triangle[cell]);
                next += triangle[cell] != 0 ? 1 : 0;
            }
        }

        return pairs;
    }

    private static PairSum[] InADictionary((PairSum[] Pairs, int Times)[] lists)
    {
        var sums = new Dictionary<ColumnPair, double>();
        foreach (var (pairs, times) in lists)
        {
            foreach (var (columns, sum) in pairs)
                CollectionsMarshal.GetValueRefOrAddDefault(sums, columns, out _) += times * sum;
        }

        return [.. sums.Select(entry => new PairSum(entry.Key, entry.Value))];
    }
}
