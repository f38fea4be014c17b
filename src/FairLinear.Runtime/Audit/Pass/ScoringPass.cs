namespace FairLinear;

/// <summary>The one pass behind metrics and audits. It scores rows, checks them, and gathers them by their labels.</summary>
internal static class ScoringPass
{
    /// <summary>Scores from any model, which come with their groups.</summary>
    public static ScoredCells Of(IEnumerable<ScoredRow> rows, bool keepsTargets = true)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var cells = new ScoredCells(keepsTargets);
        var labels = new Dictionary<GroupKey, GroupLabels>();
        var noGroup = new GroupLabels(id: -1, [], group: null);
        long index = 0;
        foreach (ScoredRow row in rows)
        {
            Check(row.Score, row.Target, row.Weight, index++);
            long people = 1 + row.Others;
            if (row.Group is not { } group)
                cells.LeaveOut(noGroup, people, stratum: null);
            else if (row.Weight > 0)
                cells.Add(LabelsOf(group), new(row.Score, row.Target, row.Weight / people, people), stratum: null);
        }

        return cells;

        GroupLabels LabelsOf(GroupKey group) =>
            labels.TryGetValue(group, out GroupLabels? known)
                ? known
                : labels[group] = new(labels.Count, [.. group.Labels], group);
    }

    /// <summary>A scorer's scores in its model's groups, pools included. A row that the scorer cannot score is refused.</summary>
    public static ScoredCells ToEvaluate<T>(Scorer<T> scorer, IEnumerable<T> rows)
    {
        // Clusters and strata change no metric, so they are not read.
        var cursor = new RowCursor<T>(scorer.RowReader, scorer.General.Bound.GroupOf) { Design = new() };
        bool keepsTargets = scorer.Model.Likelihood is not null;
        return Read(cursor, rows, at => at.Weight > 0 ? scorer.ScoreAt(at) : null, keepsTargets);
    }

    /// <summary>
    /// A scorer's scores in the rows' own groups. If the model needs a label that a row lacks, the row is left out, or else
    /// it gets the average score of the groups that it could be in.
    /// </summary>
    public static ScoredCells ToAudit<T>(Scorer<T> scorer, IEnumerable<T> rows, bool averagesUnknowns)
    {
        PartialGroups<T>? partial = averagesUnknowns ? new(scorer) : null;
        return Read(new RowCursor<T>(scorer.RowReader), rows, at =>
            CountsInATable(scorer.RowReader, at) ? Score(at) : null
        );

        double? Score(RowCursor<T> at)
        {
            if (at.Group is not null)
                return scorer.ScoreAt(at);
            return scorer.TryScore(at.Row, out double score) ? score : partial?.Score(in at.Row);
        }
    }

    /// <summary>Scores from any model, which are a reader's one feature.</summary>
    public static ScoredCells OfColumn<T>(RecordReader<T> reader, IEnumerable<T> rows)
    {
        RecordField field = reader.Schema.Numbers[0];
        return Read(new RowCursor<T>(reader), rows, at => CountsInATable(reader, at) ? Score(at) : null);

        double? Score(RowCursor<T> at)
        {
            double score = 0;
            reader.ReadFeatures(in at.Row, new Span<double>(ref score), []);
            reader.CheckNumber(field, score, at.Index);
            if (!MissingValue.Is(score))
                return score;
            if (at.Group is null)
                return null;

            string advice = "Every row with a group needs a score: leave out those that have none.";
            throw RowChecks.Refusal(NoticeCode.MissingScore, reader.RecordName, field.Name, score, advice, at.Index);
        }
    }

    /// <summary>Gathers each row with the score that a function gives it. A null score leaves the row out.</summary>
    private static ScoredCells Read<T>(
        RowCursor<T> cursor,
        IEnumerable<T> rows,
        Func<RowCursor<T>, double?> scoreOf,
        bool keepsTargets = true
    )
    {
        ArgumentNullException.ThrowIfNull(rows);
        var cells = new ScoredCells(keepsTargets) { Within = cursor.Design.Stratum?.Name };
        foreach (RowCursor<T> at in cursor.Over(rows))
            Add(cells, at, at.People, scoreOf(at));
        return cells;
    }

    private static void Add<T>(ScoredCells cells, RowCursor<T> at, long people, double? score)
    {
        string? stratum = at.Design.Stratum?.Read(at.Row);
        if (score is { } given)
        {
            Check(given, target: null, at.WeightOfEach, at.Index);
            cells.Add(at.Labels, new(given, at.Target, at.WeightOfEach, people, at.Cluster), stratum);
        }
        else if (at.Group is null)
        {
            cells.LeaveOut(at.Labels, people, stratum);
        }
    }

    /// <summary>A row that lacks some labels still counts in the tables of the others, unless its weight is unusable.</summary>
    private static bool CountsInATable<T>(RecordReader<T> reader, RowCursor<T> at)
    {
        if (at.Group is not null)
            return at.Weight > 0;
        return at.Labels.Texts.Any(text => text is not null)
            && reader.ReadWeight(in at.Row) * reader.ReadExposure(in at.Row) is > 0 and < double.PositiveInfinity
            && at.Weight > 0;
    }

    private static void Check(double score, double? target, double weight, long index)
    {
        if (!(Math.Abs(score) <= Limits.Magnitude))
            throw Refusal(NoticeCode.InvalidNumber, nameof(ScoredRow.Score), score, index);
        if (target is { } y && !(Math.Abs(y) <= Limits.Magnitude))
            throw Refusal(NoticeCode.InvalidNumber, nameof(ScoredRow.Target), y, index);
        if (weight is not (>= 0 and <= Limits.Magnitude))
            throw Refusal(NoticeCode.InvalidWeight, nameof(ScoredRow.Weight), weight, index);
    }

    private static RowException Refusal(NoticeCode code, string member, double value, long index)
    {
        string advice = $"It must be a finite number{(code == NoticeCode.InvalidWeight ? ", zero or more" : "")}.";

        return RowChecks.Refusal(
            code,
            record: "",
            member,
            value,
            Limits.IsTooLarge(value) ? Limits.WhyNoLarger : advice,
            index
        );
    }
}
