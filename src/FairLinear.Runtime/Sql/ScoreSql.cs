namespace FairLinear;

/// <summary>Writes a model's score as SQL. It sums in the scorer's order, so that a steep quantile map gets the same bits.</summary>
/// <param name="sql">The engine.</param>
/// <param name="model">The model.</param>
/// <param name="columns">A table's spelling of the columns, or null for the model's.</param>
internal sealed class ScoreSql(SqlDialect sql, FairModel model, IReadOnlyList<string>? columns)
{
    private const int Lanes = 4;

    private readonly RecordSchema _schema = model.BaseModel.Schema;

    /// <summary>The band's position, or NULL. Some engines order NaN above every number, so the last band has an end.</summary>
    public static string BandOf(SqlDialect sql, Bands bands, string column)
    {
        var ends = bands.Cuts.Append(double.MaxValue);
        return sql.Case(ends.Select((end, band) => ($"{sql.AsDouble(column)} < {sql.Number(end)}", $"{band}")), "NULL");
    }

    /// <summary>⟨direction, x⟩, given each feature's column and the test for each level.</summary>
    public static string Sum(
        SqlDialect sql,
        ColumnLayout layout,
        ImmutableArray<double> direction,
        Func<RecordField, string> columnOf,
        Func<RecordField, string?, string> hasLevel
    )
    {
        List<string> products = [];
        List<string> gaps = [];
        List<string> levels = [];
        string zero = sql.Number(0);
        foreach (var (f, field) in layout.Schema.Features.Index())
        {
            string column = columnOf(field);
            if (field.Role == FieldRole.Number)
            {
                int j = layout.Find(new ColumnId(f, ColumnKind.Value));
                bool mayBeBoolean = layout.Columns[j].Mean is >= 0 and <= 1;
                string value = field.HoldsDates ? sql.AsDays(column) : sql.AsDouble(column, mayBeBoolean);
                if (field.HoldsScores && Likelihood.Of(layout.Schema) is { } family)
                    value = new SqlLikelihood(sql, family).LinkOfGiven(value);
                products.Add($"{sql.Number(direction[j])} * coalesce({value}, {zero})");
                gaps.Add(sql.Case([($"{column} IS NULL", sql.Number(layout.TermWhenMissing(direction, j)))], zero));
            }
            else
            {
                int[] own = [.. layout.ColumnsOf(f)];
                var cases = own.Select(j => (hasLevel(field, layout.Columns[j].Level), sql.Number(direction[j])));
                levels.Add(sql.Case(cases, sql.Number(layout.TermWhenUnseen(direction, own))));
            }
        }

        return Added([.. AddedInLanes(products), .. gaps, .. levels]).Single();
    }

    public string Expression()
    {
        string score = model.Likelihood is { } family
            ? sql.Let("fl_link", Link(), new SqlLikelihood(sql, family).Score)
            : Link();
        if (_schema.GivenScores is not { } field)
            return score;

        // Another model's score that is NULL, or out of its range, has no fair one.
        var range = TargetRange.OfScores(field.Family);
        string given = sql.AsDouble(ColumnOf(field));
        string above = range.Least > 0 ? $"{given} > 0" : $"{given} >= {sql.Number(range.Least)}";
        return sql.Case(
            [($"{above} AND {given} <= {sql.Number(range.Most)}", model.Epsilon == 1 ? given : score)],
            "NULL"
        );
    }

    private string Link()
    {
        GroupRule first = model.Groups[0].Rule;
        if (!model.ReadsGroup)
            return Line(first);
        if (model.Groups.Any(group => group.Rule.Direction != first.Direction))
            return ByGroup(Line);

        // The groups share their slopes, so the sum is written once.
        string sum = Sum(first.Direction);
        if (model.IsLinear)
        {
            string scale = ByGroup(rule => sql.Number(rule.Scale));
            string intercept = ByGroup(rule => sql.Number(rule.Intercept));
            return $"({scale}\n* {sum}\n+ {intercept})";
        }

        string baseScore = sql.NotNull($"{sum} + {ByGroup(rule => sql.Number(rule.Intercept), otherwise: "0")}");
        return sql.Let("fl_base", baseScore, score => ByGroup(rule => Map(rule.Map!, score)));
    }

    /// <summary>As a vector adds them: every fourth term into one lane, then the lanes in pairs, then the pairs.</summary>
    private static IEnumerable<string> AddedInLanes(List<string> terms)
    {
        var lanes = Enumerable.Range(0, Lanes).SelectMany(lane => Added(terms.Where((_, j) => j % Lanes == lane)));
        return Added(lanes.Chunk(2).SelectMany(Added));
    }

    /// <summary>The terms' sum, or nothing if there are none.</summary>
    private static IEnumerable<string> Added(IEnumerable<string> terms) =>
        terms.Any() ? [$"({string.Join("\n  + ", terms)})"] : [];

    private static bool AreBooleans(IEnumerable<string?> labels) =>
        labels.All(label => label is null or "True" or "False");

    private string Line(GroupRule rule) =>
        $"({sql.Number(rule.Scale)} * {Sum(rule.Direction)} + {sql.Number(rule.Intercept)})";

    private string Map(PiecewiseLinear map, string score)
    {
        PiecewiseLinear.Piece[] pieces = [.. map.Pieces];
        string inputs = sql.Array(pieces.Select(piece => piece.Input));
        string outputs = sql.Array(pieces.Select(piece => piece.Output));
        string slopes = sql.Array(pieces.Select(piece => piece.Slope));
        string position = $"{sql.CountUpTo(pieces.Skip(1).Select(piece => piece.Input), score)} + 1";
        return sql.Let("fl_piece", position, at => $"{outputs}[{at}] + {slopes}[{at}] * ({score} - {inputs}[{at}])");
    }

    private string ByGroup(Func<GroupRule, string> value, string otherwise = "NULL")
    {
        GroupKey[] keys = [.. model.Groups.SelectMany(group => group.Key.Members)];
        bool[] booleans = [.. _schema.Sensitive.Select((_, i) => AreBooleans(keys.Select(key => key.Labels[i])))];
        string Is(GroupKey key) =>
            string.Join(" AND ", _schema.Sensitive.Select((field, i) => Has(field, key.Labels[i], booleans[i])));
        string IsIn(FairGroup group) => string.Join(" OR ", group.Key.Members.Select(Is));
        return sql.Case(model.Groups.Select(group => (IsIn(group), value(group.Rule))), otherwise);
    }

    private string Sum(ImmutableArray<double> direction)
    {
        ColumnLayout layout = model.BaseModel.Layout;
        bool IsBoolean(RecordField category) => AreBooleans(layout.LevelsOf(_schema.Features.IndexOf(category)));
        return Sum(sql, layout, direction, ColumnOf, (category, level) => Has(category, level, IsBoolean(category)));
    }

    /// <summary>Whether a row has a label. A Boolean is spelled otherwise by each engine.</summary>
    private string Has(RecordField field, string? label, bool isBoolean)
    {
        string column = ColumnOf(field);
        if (label is null)
            return $"{column} IS NULL";
        if (field.Bands is { } bands)
        {
            string number = field.HoldsDates ? sql.AsDays(column) : column;
            return $"{BandOf(sql, bands, number)} = {bands.Labels.IndexOf(label)}";
        }

        if (isBoolean)
            return $"lower({sql.AsText(column)}) IN ({(label == "True" ? "'true', '1'" : "'false', '0'")})";
        return $"{sql.AsText(column)} = {sql.Text(label)}";
    }

    private string ColumnOf(RecordField field)
    {
        string name = columns is null ? field.ColumnName : columns[SqlTableColumn.Match(columns, field, "The table")];

        // A code is no group's label, so it gives NULL as it is.
        return field is { Role: FieldRole.Sensitive, Bands: null }
            ? sql.Name(name)
            : sql.WithoutCodes(field, sql.Name(name));
    }
}
