namespace FairLinear;

/// <summary>Writes a model's score as SQL. It sums in the scorer's order, so that a steep quantile map gets the same bits.</summary>
/// <param name="sql">The engine.</param>
/// <param name="model">The model.</param>
/// <param name="columns">A table's columns, or null to spell them as the model does and to allow for any type.</param>
internal sealed class ScoreSql(SqlDialect sql, FairModel model, IReadOnlyList<SqlTableColumn>? columns)
{
    private const int Lanes = 4;

    private readonly RecordSchema _schema = model.BaseModel.Schema;
    private readonly Dictionary<RecordField, SqlLabels> _labels = [];

    /// <summary>The band's position, or NULL. Some engines order NaN above every number, so the last band has an end.</summary>
    public static string BandOf(SqlDialect sql, Bands bands, string number)
    {
        var ends = bands.Cuts.Append(double.MaxValue);
        return sql.Case(ends.Select((end, band) => ($"{number} < {sql.Number(end)}", $"{band}")), "NULL");
    }

    /// <summary>⟨direction, x⟩, given each numeric feature as a double, and the test for each level.</summary>
    public static string Sum(
        SqlDialect sql,
        ColumnLayout layout,
        ImmutableArray<double> direction,
        Func<RecordField, string> numberOf,
        Func<RecordField, string?, string> hasLevel
    )
    {
        List<string> products = [];
        List<string> gaps = [];
        List<string> levels = [];
        string zero = sql.Number(0);
        foreach (var (f, field) in layout.Schema.Features.Index())
        {
            if (field.Role == FieldRole.Number)
            {
                int j = layout.Find(new ColumnId(f, ColumnKind.Value));
                string number = numberOf(field);
                string value = number;
                if (field.HoldsScores && Likelihood.Of(layout.Schema) is { } family)
                    value = new SqlLikelihood(sql, family).LinkOfGiven(value);
                products.Add($"{sql.Number(direction[j])} * coalesce({value}, {zero})");
                gaps.Add(sql.Case([($"({number}) IS NULL", sql.Number(layout.TermWhenMissing(direction, j)))], zero));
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
        string given = NumberOf(field);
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
        string Is(GroupKey key) => string.Join(" AND ", _schema.Sensitive.Zip(key.Labels, Has));
        string IsIn(FairGroup group) => string.Join(" OR ", group.Key.Members.Select(Is));
        return sql.Case(model.Groups.Select(group => (IsIn(group), value(group.Rule))), otherwise);
    }

    private string Sum(ImmutableArray<double> direction) => Sum(sql, model.BaseModel.Layout, direction, NumberOf, Has);

    private string Has(RecordField field, string? label)
    {
        if (label is null)
            return $"{ColumnOf(field)} IS NULL";
        if (field.Bands is { } bands)
            return $"{BandOf(sql, bands, NumberOf(field))} = {bands.Labels.IndexOf(label)}";

        return LabelsOf(field).Test(sql, ColumnOf(field), label);
    }

    private SqlLabels LabelsOf(RecordField field)
    {
        if (_labels.TryGetValue(field, out SqlLabels? labels))
            return labels;

        labels = new SqlLabels(model.LabelsOf(field), TypeOf(field), _schema.TypeOf(field.Name));
        labels.RequireToFit();
        return _labels[field] = labels;
    }

    private string NumberOf(RecordField field)
    {
        SqlTableColumn? type = TypeOf(field);
        if (field.HoldsDates && type is { HoldsNumbers: true })
        {
            string cause = $"The column {type.Name} holds numbers, and the model has dates there.";
            throw new FairLinearException(
                NoticeCode.WrongColumnType,
                [type.Name],
                cause,
                "Make it a date in a query or a view."
            );
        }

        bool mayBeBoolean = model.BaseModel.Columns.Any(c =>
            c is { Kind: ColumnKind.Value, Mean: >= 0 and <= 1 } && c.Feature == field.Name
        );
        return field.HoldsDates ? sql.AsDays(ColumnOf(field)) : sql.AsNumber(ColumnOf(field), type, mayBeBoolean);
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
