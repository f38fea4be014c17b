namespace FairLinear.Generators.Model;

/// <summary>A model file's contents as the calls on a ModelBuilder that make the model, with its numbers as literals.</summary>
internal static class BuilderCalls
{
    public static IEnumerable<string> For(ModelContents model)
    {
        yield return Call(
            "Start",
            Of(model.Method),
            Named("epsilon", model.Epsilon),
            Of(model.GroupEffect),
            Named("intercept", model.Intercept)
        );
        foreach (RecordField field in model.Fields)
        {
            yield return Field(field);
            if (field.HoldsScores)
                yield return Call("HoldsScores");
            if (field.CertainOdds is var (zero, one))
                yield return Call("CertainOdds", Named("zero", zero), Named("one", one));
            if (field.Family != Family.LeastSquares)
                yield return Call("Family", Of(field.Family), Named("power", field.Power));
            if (field.Reading is { } reading)
                yield return Reading(reading);
            if (field.IsCurve || field.Monotone != Monotone.None || field.DesignEffect != 1)
                yield return Shape(field);
            foreach (FeaturePair pair in field.Pairs)
                yield return Call("Pair", Side(pair.First), Side(pair.Second));
        }

        foreach (var (column, slope) in model.Columns)
            yield return Column(column, slope);
        foreach (var entry in model.Deviations)
            yield return Call("Deviation", Of(entry.Key), Of(entry.Value));
        if (model.Smoothing is { } smoothing)
            yield return Smoothed(smoothing);
        foreach (SavedObject part in model.Adjustment.Parts)
            yield return Numbers(part);

        for (int s = 0; s < model.Groups.Count; s++)
        {
            var (group, effect) = model.Groups[s];
            yield return Group(group, effect);
            if (group.EffectiveRows != group.Rows)
                yield return Call("EffectiveRows", Of(group.EffectiveRows));
            if (model.Adjustment.Groups.Count > 0)
                yield return Numbers(model.Adjustment.Groups[s]);
        }

        foreach (var entry in model.Metadata)
            yield return Call("Metadata", Of(entry.Key), Of(entry.Value));
        foreach (FairLinearNotice warning in model.Warnings)
            yield return Call("Warning", Of(warning.Code), Of(warning.Names), Of(warning.Cause), Of(warning.Advice));
    }

    private static string Field(RecordField field) =>
        Call(
            "Field",
            Of(field.Name),
            Of(field.Role),
            Named("column", field.Column),
            Named("bands", field.Bands?.Cuts),
            Named("dates", field.HoldsDates)
        );

    private static string Shape(RecordField field) =>
        Call(
            "Shape",
            Of(field.Monotone),
            Named("knots", field.IsCurve ? field.Knots : null),
            Named("designEffect", field.DesignEffect)
        );

    private static string Side(PairSide side) => $"({Of(side.Column)}, {Of(side.Bands?.Cuts)}, {Of(side.Levels)})";

    private static string Smoothed(Smoothing smoothing)
    {
        var strengths = smoothing.Strengths.Select(one => $"({Of(one.Feature)}, {Of($"{one.Kind}")}, {Of(one.Value)})");
        return Call("Smoothing", [Of(smoothing.Dispersion), Of(smoothing.Freedom), .. strengths]);
    }

    private static string Reading(FieldReading reading)
    {
        (string Name, object? Value)[] members =
        [
            (nameof(reading.Missing), reading.Missing),
            (nameof(reading.Positive), reading.Positive),
            (nameof(reading.Negative), reading.Negative),
            (nameof(reading.Percentages), reading.Percentages),
            (nameof(reading.DashIsZero), reading.DashIsZero),
            (nameof(reading.DateOrder), reading.DateOrder),
            (nameof(reading.LastYear), reading.LastYear),
            (nameof(reading.UnitsPerSecond), reading.UnitsPerSecond),
        ];
        return Call("Reading", $"new() {Literals.Initializer(members)}");
    }

    private static string Column(ModelColumn column, double slope) =>
        Call(
            "Column",
            Of(column.Feature),
            Of(column.Kind),
            Named("level", column.Level),
            Named("mean", column.Mean),
            Named("slope", slope)
        );

    private static string Group(BaseGroup group, double effect) =>
        Call(
            "Group",
            Of(group.Key.Members.Select(member => member.Labels)),
            Named("rows", group.Rows),
            Named("weight", group.Weight),
            Named("effect", effect),
            Named("featureMean", group.FeatureMean),
            Named("deviation", group.Deviation)
        );

    private static string Numbers(SavedObject saved)
    {
        var values = saved.Values.Select(entry => $"({Of(entry.Key)}, {CastFor(entry.Value)}{Of(entry.Value)})");
        return Call("Numbers", [Of(saved.Name), .. values]);
    }

    /// <summary>The cast that a list needs, because a collection expression has no type of its own.</summary>
    private static string CastFor(object value) =>
        value switch
        {
            double[][] => "(double[][])",
            double[] => "(double[])",
            _ => "",
        };

    private static string Call(string method, params string[] arguments) => $"{method}({string.Join(", ", arguments)})";

    private static string Named(string parameter, object? value) => $"{parameter}: {Of(value)}";

    private static string Of(object? value) => Literals.Of(value);
}
