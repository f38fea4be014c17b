namespace FairLinear;

/// <summary>Writes a plan as one SQL expression.</summary>
/// <param name="sql">The engine.</param>
/// <param name="plan">The plan.</param>
/// <param name="columns">A table's columns, or null to spell them as the model does and to allow for any type.</param>
internal sealed class ScoreSql(SqlDialect sql, Plan plan, IReadOnlyList<SqlTableColumn>? columns)
{
    private readonly Dictionary<RecordField, SqlLabels> _labels = [];

    public string Expression()
    {
        string score = plan.Link is { } family
            ? sql.Let("fl_link", Link(), new SqlLikelihood(sql, family).Score)
            : Link();
        if (plan.Given is not { Range: var range })
            return score;

        // Another model's score that is NULL, or out of its range, has no fair one.
        string given = NumberOf(plan.Schema.Features[0]);
        string above = range.Least > 0 ? $"{given} > 0" : $"{given} >= {sql.Number(range.Least)}";
        string inRange = $"{above} AND {given} <= {sql.Number(range.Most)}";
        return sql.Case([(inRange, plan.KeepsGivenScores ? given : score)], "NULL");
    }

    private string Link()
    {
        GroupPlan first = plan.Groups[0];
        if (!plan.ReadsGroup)
            return Line(first);
        if (plan.Groups.Any(group => group.Features != first.Features))
            return ByGroup(Line);

        // The groups share their rules, so the sum is written once.
        string sum = Sum(first);
        if (first.Map is null)
        {
            string scale = ByGroup(group => sql.Number(group.Scale));
            string intercept = ByGroup(group => sql.Number(group.Intercept));
            return $"({scale}\n* {sum}\n+ {intercept})";
        }

        string baseScore = sql.NotNull($"{sum} + {ByGroup(group => sql.Number(group.Intercept), otherwise: "0")}");
        return sql.Let("fl_base", baseScore, score => ByGroup(group => Map(group.Map!, score)));
    }

    private string Line(GroupPlan group) =>
        $"({sql.Number(group.Scale)} * {Sum(group)} + {sql.Number(group.Intercept)})";

    private string Map(PiecewiseLinear map, string score)
    {
        PiecewiseLinear.Piece[] pieces = [.. map.Pieces];
        string inputs = sql.Array(pieces.Select(piece => piece.Input));
        string outputs = sql.Array(pieces.Select(piece => piece.Output));
        string slopes = sql.Array(pieces.Select(piece => piece.Slope));
        string position = $"{sql.CountUpTo(pieces.Skip(1).Select(piece => piece.Input), score)} + 1";
        return sql.Let("fl_piece", position, at => $"{outputs}[{at}] + {slopes}[{at}] * ({score} - {inputs}[{at}])");
    }

    private string ByGroup(Func<GroupPlan, string> value, string otherwise = "NULL")
    {
        string Is(GroupKey key) => string.Join(" AND ", plan.Schema.Sensitive.Zip(key.Labels, Has));
        string IsIn(GroupPlan group) => string.Join(" OR ", group.Key.Members.Select(Is));
        return sql.Case(plan.Groups.Select(group => (IsIn(group), value(group))), otherwise);
    }

    private string Sum(GroupPlan group) => SqlSum.Of(sql, plan.Schema, group.Features, NumberOf, Has);

    private string Has(RecordField field, string? label)
    {
        if (label is null)
            return $"{ColumnOf(field)} IS NULL";
        if (field.Bands is { } bands)
            return $"{sql.BandOf(bands, NumberOf(field))} = {bands.Labels.IndexOf(label)}";

        return LabelsOf(field).Test(sql, ColumnOf(field), label);
    }

    private SqlLabels LabelsOf(RecordField field)
    {
        if (_labels.TryGetValue(field, out SqlLabels? labels))
            return labels;

        labels = new SqlLabels(plan.LabelsOf(field), TypeOf(field), plan.Schema.TypeOf(field.Name));
        labels.RequireToFit();
        return _labels[field] = labels;
    }

    private string NumberOf(RecordField field)
    {
        bool mayBeBoolean =
            plan.RuleOf(field) is SlopeRule { Mean: >= 0 and <= 1 } or GridRule { Grid.Edges: [] or [>= 0 and <= 1] };
        return sql.AsNumberToScore(field, ColumnOf(field), TypeOf(field), mayBeBoolean);
    }

    private SqlTableColumn? TypeOf(RecordField field) =>
        columns is null ? null : SqlTableColumn.Of(columns, field, "The table");

    private string ColumnOf(RecordField field)
    {
        SqlTableColumn? type = TypeOf(field);
        string name = sql.Name(type?.Name ?? field.ColumnName);

        // A code is no group's label, so it gives NULL as it is.
        return field is { Role: FieldRole.Sensitive, Bands: null } ? name : sql.WithoutCodes(field, name, type);
    }
}
