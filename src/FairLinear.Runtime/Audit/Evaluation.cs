namespace FairLinear;

/// <summary>Measures a scorer on typed rows.</summary>
public static class Evaluation
{
    /// <summary>Scores rows, usually held-out ones, and measures accuracy and unfairness. It uses the record's target and weight.</summary>
    /// <exception cref="FairLinearException">There are no rows, or one cannot be scored.</exception>
    public static Metrics Evaluate<T>(this Scorer<T> scorer, IEnumerable<T> rows)
    {
        ArgumentNullException.ThrowIfNull(scorer);
        var pools = scorer.Model.Groups.Where(group => group.Key.IsPooled).SelectMany(group => group.Key.Members, (group, member) => (member, group.Key)).ToDictionary();
        return Metrics.Of(Scored(scorer, rows, key => pools.GetValueOrDefault(key, key)));
    }

    internal static IEnumerable<ScoredRow> Scored<T>(Scorer<T> scorer, IEnumerable<T> rows, Func<GroupKey, GroupKey> regroup)
    {
        RecordReader<T> reader = scorer.RowReader;
        var keys = new LabelTree<GroupKey>();
        var labels = new Label[reader.Schema.Sensitive.Length];
        long index = 0;
        foreach (T row in rows ?? throw new ArgumentNullException(nameof(rows)))
        {
            if (!scorer.TryScore(row, out double score))
                throw scorer.Refusal(row, index);
            double target = reader.ReadTarget(in row);
            reader.CheckNumber(reader.Schema.Target!, target, index);

            // A model that does not read the group can score a row that has none.
            reader.ReadGroup(in row, labels);
            GroupKey? key = keys.Find(labels)?.Value;
            if (key is null && !labels.Any(label => label.IsNull))
                key = keys.FindOrAdd(labels).Value = regroup(reader.CheckedGroup(labels, index));
            yield return new ScoredRow(score, key, MissingValue.Is(target) ? null : target, reader.CheckedWeight(in row, index++));
        }
    }
}
