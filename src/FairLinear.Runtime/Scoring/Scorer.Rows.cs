namespace FairLinear;

// Scores with their context, for audits and explanations.
public partial class Scorer<T>
{
    /// <summary>Scores rows lazily, each with its group, target and weight, as metrics and audits take them. Rows of weight 0 are left out.</summary>
    /// <exception cref="RowException">A row is refused.</exception>
    public IEnumerable<ScoredRow> ToScoredRows(IEnumerable<T> rows) => ToScoredRows(rows, inModelsGroups: false);

    /// <summary>The model's groups may be pooled, and may spell and order their labels otherwise than the record.</summary>
    internal IEnumerable<ScoredRow> ToScoredRows(IEnumerable<T> rows, bool inModelsGroups)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return Iterate();

        IEnumerable<ScoredRow> Iterate()
        {
            var keys = new LabelTree<GroupKey>();
            var labels = new Label[RowReader.Schema.Sensitive.Length];
            long index = -1;
            foreach (T row in rows)
            {
                RowReader.CheckRow(in row, ++index);
                double weight = RowReader.CheckedWeight(in row, index),
                    target = RowReader.ReadTarget(in row);
                if (weight == 0)
                    continue;
                if (!TryScore(row, out double score))
                    throw Refusal(row, index);
                RowReader.CheckNumber(RowReader.Schema.Target!, target, index);

                // A model that does not read the group can score a row that has none.
                RowReader.ReadGroup(in row, labels);
                GroupKey? key = keys.Find(labels)?.Value;
                if (key is null && !labels.Any(label => label.IsNull))
                    key = keys.FindOrAdd(labels).Value =
                        inModelsGroups && Groups.Find(labels).Index is >= 0 and int s
                            ? Model.Groups[s].Key
                            : RowReader.CheckedGroup(labels, index);
                yield return new ScoredRow(score, key, MissingValue.Is(target) ? null : target, weight);
            }
        }
    }

    /// <summary>Splits a row's score into the average, each member's share, and the adjustment.</summary>
    /// <exception cref="RowException">The row is refused.</exception>
    public Explanation Explain(T row)
    {
        double score = Score(row);
        RecordSchema schema = RowReader.Schema;
        using var values = new RowValues(schema);
        RowReader.ReadFeatures(in row, values.Numbers, values.Levels);
        GroupLine line = Everyone ?? FindGroup(in row, values.Group);

        // A model that reads the group is its base model plus an adjustment. Any other is one line for everyone.
        var (slopes, intercept) = Everyone is null
            ? (Model.BaseModel.Slopes, Model.BaseModel.Intercept)
            : (Model.Groups[0].Slopes, Model.Groups[0].Intercept);
        ImmutableArray<ModelColumn> columns = Model.BaseModel.Columns;
        double average = intercept + columns.Select((column, j) => slopes[j] * column.Mean).Sum();
        var shares = Table
            .Shares(slopes, values.Numbers, values.Levels)
            .Zip([.. schema.Numbers, .. schema.Categories], (share, field) => (field, share))
            .ToDictionary();
        double effect = Everyone is null ? Model.Scores.Effects[line.Index] : 0;
        double adjustment = Everyone is null ? score - (average + shares.Values.Sum() + effect) : 0;
        return new Explanation(
            score,
            average,
            [.. schema.Features.Select(field => new MemberShare(field.Name, shares[field]))],
            effect,
            adjustment
        );
    }
}
