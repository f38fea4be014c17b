namespace FairLinear;

// A feature's shape is its curve, its bands or its direction, and the pairs that it is in.
public sealed partial class RecordSchema
{
    internal const string HowToTakeShapes =
        "Read the rows with scorer.GetReader(), which has the knots, bands and pairs of that scorer's model.";

    /// <summary>All that adds to a score: the features, and then a stand-in for each pair, under both of its names.</summary>
    internal ImmutableArray<RecordField> Terms => field.IsDefault ? field = Features.AddRange(StandIns()) : field;

    internal IEnumerable<FeaturePair> Pairs => Features.SelectMany(feature => feature.Pairs);

    internal bool HasCurves => Numbers.Any(number => number.Knots.Count > 0);

    /// <summary>Whether a score takes more than a slope for each number and a table for each category.</summary>
    internal bool HasGridsOrPairs => Numbers.Any(number => number.IsOnAGrid) || Pairs.Any();

    internal bool HasShapes =>
        HasGridsOrPairs || Numbers.Any(number => number.IsCurve || number.Monotone != Monotone.None);

    internal RecordField FeatureOf(PairSide side) => Features.First(feature => feature.HasColumnName(side.Column));

    internal bool IsIn(FeaturePair pair, RecordField feature) =>
        FeatureOf(pair.First) == feature || FeatureOf(pair.Second) == feature;

    /// <summary>The same fields, with each feature changed by a function that is also given its position.</summary>
    internal RecordSchema WithEachFeature(Func<RecordField, int, RecordField> change)
    {
        RecordField Changed(RecordField field) => Features.IndexOf(field) is >= 0 and int f ? change(field, f) : field;
        return new(Fields.Select(Changed))
        {
            TypeOf = TypeOf,
            SavedLabels = SavedLabels,
            PaddedFields = PaddedFields,
        };
    }

    /// <summary>The same fields as plain lines and categories.</summary>
    internal RecordSchema WithoutShapes() =>
        WithEachFeature((feature, _) => feature.WithShapeOf(new(feature.Name, feature.Role)));

    /// <summary>The same fields with a model's shapes, or null if that changes nothing. A model of other features changes nothing.</summary>
    internal RecordSchema? WithShapesOf(RecordSchema model)
    {
        var both = Features.Zip(model.Features, (ours, theirs) => (Ours: ours, Theirs: theirs));
        bool areAlike =
            Features.Length == model.Features.Length
            && both.All(f => f.Ours.Role == f.Theirs.Role && f.Ours.HasColumnName(f.Theirs.ColumnName));
        bool differ = both.Any(f => !f.Ours.HasShapeOf(f.Theirs));
        return areAlike && differ ? WithEachFeature((feature, f) => feature.WithShapeOf(model.Features[f])) : null;
    }

    /// <summary>Refuses a curve without knots, for a route that sees each row only once.</summary>
    internal void RequireKnots()
    {
        RecordField[] open = [.. Numbers.Where(number => number.NeedsKnots)];
        if (open.Length > 0)
            throw ShapesNeedRows(open);
    }

    /// <param name="curves">The features that need knots. If there are none, it is pairs that are to be chosen.</param>
    internal static FairLinearException ShapesNeedRows(RecordField[] curves) =>
        new(
            NoticeCode.ShapesNeedRows,
            curves.Select(curve => curve.Name),
            $"{(curves is [] ? "Pairs" : $"The knots of {curves[0].Name}")} must be chosen before the rows are summed, "
                + "which neither statistics nor a single pass can do.",
            $"Give Fit rows that can be read again, or take the shapes from an earlier model. {HowToTakeShapes}"
        );

    /// <summary>Refuses statistics that ask for different fits, since one of the requests would be lost in a merge.</summary>
    internal void RequireSameDirections(RecordSchema other, string owners)
    {
        if (Features.Where((ours, f) => ours.Monotone != other.Features[f].Monotone).FirstOrDefault() is not { } one)
            return;

        string cause = $"{owners} give {one.Name} different directions.";
        throw new FairLinearException(NoticeCode.DifferentRecords, [one.Name], cause);
    }

    private static FairLinearException DifferentShapes(string owners, RecordField feature) =>
        new(
            NoticeCode.DifferentShapes,
            [feature.Name],
            $"{owners} have different knots, bands or pairs for {feature.Name}.",
            HowToTakeShapes
        );

    private IEnumerable<RecordField> StandIns()
    {
        HashSet<string> taken = [.. Fields.Select(field => field.Name)];
        foreach (FeaturePair pair in Pairs)
        {
            var (first, second) = (FeatureOf(pair.First), FeatureOf(pair.Second));
            string name = $"{first.Name} × {second.Name}";
            while (!taken.Add(name))
                name += " (pair)";
            double designEffect = Math.Max(first.DesignEffect, second.DesignEffect);
            yield return new(name, FieldRole.Category) { Pair = pair, DesignEffect = designEffect };
        }
    }

    private void CheckShapes()
    {
        foreach (RecordField field in Fields)
        {
            if (FaultInShape(field) is { } fault)
                throw Invalid([field], $"{field.Name} {fault}.");
        }
    }

    private string? FaultInShape(RecordField field)
    {
        bool asksForAShape = field.IsCurve || field.Monotone != Monotone.None;
        return field switch
        {
            { Monotone: < Monotone.None or > Monotone.Decreasing } => "has a direction that does not exist",
            { Role: FieldRole.Category, Monotone: not Monotone.None } =>
                "is a category, whose levels have no order, so it cannot have a direction",
            { Role: not FieldRole.Number } when asksForAShape =>
                "is not a numeric feature, so it cannot have a curve or a direction",
            { Bands: not null, Role: not (FieldRole.Number or FieldRole.Sensitive) } =>
                "is neither a numeric feature nor a sensitive field, so it cannot have bands",
            { Bands: not null, IsCurve: true } => "cannot have both a curve and bands",
            { HoldsScores: true } when field.IsCurve || field.IsOnAGrid =>
                "holds given scores, which are adjusted as they are, so it cannot have a curve or bands",
            _ when !field.Pairs.All(pair => IsSound(pair, field)) =>
                "is in a pair whose features are not among the fields",
            _ => null,
        };
    }

    private bool IsSound(FeaturePair pair, RecordField first)
    {
        bool IsOf(PairSide side, RecordField feature) =>
            feature.HasColumnName(side.Column) && feature.Role == side.Role;
        return IsOf(pair.First, first) && Features.Any(second => second != first && IsOf(pair.Second, second));
    }
}
