namespace FairLinear;

/// <summary>Reads typed rows into an audit, with their counts, clusters and levels.</summary>
/// <param name="reader">Reads all but the score.</param>
/// <param name="score">Gives a row's score. For a row that lacks some labels it may give null, which leaves the row out.</param>
internal sealed class ScoringPass<T>(RecordReader<T> reader, ScoringPass<T>.Scoring score)
{
    private readonly LabelTree<CellKey> _keys = new();
    private readonly Label[] _labels = new Label[reader.Schema.Sensitive.Length];

    public delegate double? Scoring(in T row, Label[] labels, bool hasGroup, long index);

    /// <summary>A scorer's scores. If it reads the group, a row without one is left out, or else given the average over the groups that it could be in.</summary>
    public static ScoringPass<T> Of(Scorer<T> scorer, bool averagesUnknowns)
    {
        var partial = new PartialGroups<T>(scorer);
        return new(scorer.RowReader, Score);

        double? Score(in T row, Label[] labels, bool hasGroup, long index)
        {
            if (scorer.TryScore(row, out double score))
                return score;
            if (hasGroup)
                throw scorer.Refusal(row, index);
            return averagesUnknowns ? partial.Score(in row, labels) : null;
        }
    }

    /// <summary>The reader's one feature.</summary>
    public static ScoringPass<T> OfColumn(RecordReader<T> reader)
    {
        RecordField field = reader.Schema.Numbers[0];
        return new(reader, Score);

        double? Score(in T row, Label[] labels, bool hasGroup, long index)
        {
            double score = 0;
            reader.ReadFeatures(in row, new Span<double>(ref score), []);
            reader.CheckNumber(field, score, index);
            if (!MissingValue.Is(score))
                return score;
            string advice = "Every row with a group needs a score: leave out those that have none.";
            var fault = new RowFault(NoticeCode.MissingScore, reader.RecordName, field.Name, "is null", advice);
            return hasGroup ? throw new RowException(fault, index) : null;
        }
    }

    public ScoredCells Read(IEnumerable<T> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var all = new ScoredCells { Within = reader.Design.Level?.Name };
        long index = 0;
        foreach (T row in rows)
            Add(all, in row, index++);
        return all;
    }

    private void Add(ScoredCells all, in T row, long index)
    {
        reader.CheckRow(in row, index);
        CellKey key = KeyOf(in row);
        long people = reader.CheckedCount(in row, index);
        string? level = reader.Design.Level?.Read(row);
        bool hasGroup = key.Group is not null;
        if (!hasGroup && !CountsInSomeTable(key, in row))
        {
            all.LeaveOut(key, people, level);
            return;
        }

        double weight = reader.CheckedWeight(in row, index);
        if (weight == 0 || people == 0)
            return;
        if (score(in row, _labels, hasGroup, index) is not { } value)
        {
            all.LeaveOut(key, people, level);
            return;
        }

        ulong cluster = ShardPicker.ClusterOf(reader.Design.Cluster?.Invoke(row));
        GroupedScores.Check(new ScoredRow(value, key.Group), index);
        all.Add(key, new ScoredPeople(value, TargetOf(in row, index), weight, people, cluster), level);
    }

    private bool CountsInSomeTable(CellKey key, in T row) =>
        key.Labels.Any(label => label is not null)
        && reader.ReadWeight(in row) * reader.ReadExposure(in row) is > 0 and < double.PositiveInfinity;

    private double? TargetOf(in T row, long index)
    {
        double target = reader.CheckedTarget(in row, index);
        return MissingValue.Is(target) ? null : target;
    }

    private CellKey KeyOf(in T row)
    {
        reader.ReadGroup(in row, _labels);
        if (_keys.Find(_labels)?.Value is { } known)
            return known;
        var texts = _labels.Zip(reader.Schema.Sensitive, (label, field) =>
            label.ToText(reader.LabelTypeOf(field.Name))
        );
        GroupKey? group = _labels.Any(label => label.IsNull) ? null : reader.CheckedGroup(_labels, index: null);
        return _keys.FindOrAdd(_labels).Value = new CellKey([.. texts], group);
    }
}
