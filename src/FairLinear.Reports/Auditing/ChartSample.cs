using System.Data.Common;

namespace FairLinear.Reports;

/// <summary>All the rows whose weight is above 0, or a random sample of them that is small enough to hold.</summary>
internal sealed record ChartSample<T>(T[] Rows, GroupKey[] Groups, bool IsWhole)
{
    private const int MostRows = 100_000;
    private const int MostValues = 10_000_000;

    public static ChartSample<T> Draw(SequencePasses<T> passes, Scorer<T> scorer, int seed)
    {
        double share =
            Math.Min(MostRows, MostValues / passes.Reader.Schema.Fields.Length) / (double)passes.RowsWithWeight;
        var random = new Random(seed);
        var drawn = passes.PassWithGroups(all =>
            all.Where(entry => random.NextDouble() < share && entry.Weight > 0)
                .Select(entry => (entry.Row, entry.Group, Score: scorer.Score(entry.Row)))
                .ToList()
        );

        bool HasChanged(T row, double score) =>
            row is DbDataReader || !scorer.TryScore(row, out double now) || now != score;
        if (drawn.Any(entry => HasChanged(entry.Row, entry.Score)))
        {
            throw SequencePasses<T>.Changed(
                "keeps some for its charts, but the sequence fills one object again and again",
                "Give each row an object of its own, or set AuditOptions.Charts to false."
            );
        }

        return new([.. drawn.Select(entry => entry.Row)], [.. drawn.Select(entry => entry.Group)], IsWhole: share >= 1);
    }

    /// <summary>Holds out a random fifth of each group, so that a small group is on both sides.</summary>
    public (T[] Training, T[] Test) Split(int seed)
    {
        int[] order = [.. Enumerable.Range(0, Rows.Length)];
        new Random(seed).Shuffle(order);
        var placeInGroup = order.GroupBy(i => Groups[i], i => Rows[i]).SelectMany(group => group.Index());
        var isTest = placeInGroup.ToLookup(row => row.Index % 5 == 4, row => row.Item);
        return ([.. isTest[false]], [.. isTest[true]]);
    }
}
