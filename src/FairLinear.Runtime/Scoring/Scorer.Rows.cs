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
            var groups = new GroupFinder<T>(RowReader, inModelsGroups ? ModelsGroup : null);
            long index = -1;
            foreach (T row in rows)
            {
                RowReader.CheckRow(in row, ++index);
                long people = RowReader.CheckedCount(in row, index);
                double weight = people * RowReader.CheckedWeight(in row, index);

                if (weight == 0)
                    continue;
                if (!TryScore(row, out double score))
                    throw Refusal(row, index);
                double target = RowReader.CheckedTarget(in row, index);

                // A model that does not read the group can score a row that has none.
                yield return new ScoredRow(
                    score,
                    groups.GroupOf(in row),
                    MissingValue.Is(target) ? null : target,
                    weight
                )
                {
                    Others = people - 1,
                };
            }
        }
    }

    /// <summary>Splits a row's score into the average, each member's share, and the adjustment.</summary>
    /// <exception cref="RowException">The row is refused.</exception>
    public Explanation Explain(T row)
    {
        if (!typeof(T).IsValueType && row is null)
            throw Refusal(row);
        using var values = new MemberValues(RowReader.Schema);
        RowReader.ReadFeatures(in row, values.Numbers, values.Levels);
        GroupLine line = Everyone ?? FindGroup(in row, values.Group);

        // Not by Score, which a monitor would count as one more row.
        if (!Accept(line.Finish(Table.Sum(line, values.Numbers, values.Levels)), out double score))
            throw Refusal(row);
        if (GivenScoreRule.Of(Model) is { } given)
            values.Numbers[0] = given.LinkOf(values.Numbers[0]);
        double link = line.Link(Table.Sum(line, values.Numbers, values.Levels));

        // A model that does not read the group is one line. Any other is its base model plus an adjustment.
        if (Everyone is not null)
            return ExplainLine(score, link, Model.Groups[0].Slopes, Model.Groups[0].Intercept, values);

        Explanation ofBase = ExplainLine(score, link, Model.BaseModel.Slopes, Model.BaseModel.Intercept, values);
        double effect = Model.Scores.Effects[line.Index];
        double baseLink = ofBase.Average + ofBase.Members.Sum(member => member.Value) + effect;
        return ofBase with { GroupEffect = effect, Adjustment = link - baseLink };
    }

    private Explanation ExplainLine(
        double score,
        double link,
        ImmutableArray<double> slopes,
        double intercept,
        MemberValues values
    )
    {
        RecordSchema schema = RowReader.Schema;
        double average = intercept + Model.BaseModel.Columns.Select((column, j) => slopes[j] * column.Mean).Sum();
        List<double> shares = Table.Shares(slopes, values.Numbers, values.Levels);
        var shareOf = schema.Numbers.Concat(schema.Categories).Zip(shares).ToDictionary();
        var members = schema.Features.Select(field => new MemberShare(field.Name, shareOf[field]));
        return new Explanation(score, average, [.. members], GroupEffect: 0, Adjustment: 0)
        {
            LinkOfAFamily = Model.Likelihood is null ? null : link,
        };
    }

    private GroupKey? ModelsGroup(Label[] labels)
    {
        int s = Groups.Find(labels).Index;
        return s < 0 ? null : Model.Groups[s].Key;
    }
}
