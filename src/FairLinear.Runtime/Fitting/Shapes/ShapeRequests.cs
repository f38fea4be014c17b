namespace FairLinear;

/// <summary>What some options ask of a schema's shapes.</summary>
internal static class ShapeRequests
{
    /// <summary>Whether a feature is to be a curve, and has no knots yet.</summary>
    public static bool NeedsKnotsFor(this FitOptions options, RecordField feature) =>
        feature.NeedsKnots || (options.Curves && feature is { Role: FieldRole.Number, IsOnAGrid: false });

    /// <summary>Pairs that came from an earlier model are kept as they are.</summary>
    public static bool NeedsPairsFor(this FitOptions options, RecordSchema schema) =>
        options.Pairs > 0 && !schema.Pairs.Any() && schema.Features.Count(one => one.Monotone == Monotone.None) > 1;

    public static bool NeedsAChoiceFor(this FitOptions options, RecordSchema schema) =>
        schema.Features.Any(options.NeedsKnotsFor) || options.NeedsPairsFor(schema);

    /// <summary>Refuses to choose knots or pairs, for a route that has one pass or none.</summary>
    public static void RequireNoChoiceFor(this FitOptions options, RecordSchema schema)
    {
        if (options.NeedsAChoiceFor(schema))
            throw options.RefusalToChooseFor(schema);
    }

    public static FairLinearException RefusalToChooseFor(this FitOptions options, RecordSchema schema) =>
        RecordSchema.ShapesNeedRows([.. schema.Features.Where(options.NeedsKnotsFor)]);

    /// <summary>Refuses the options that a fit with shapes would have to ignore.</summary>
    public static void RequireToSuit(this FitOptions options, RecordSchema schema)
    {
        if (!schema.HasShapes && !options.Smooths(schema))
            return;

        if (options.Penalty is { IsLasso: true, Alpha: > 0 })
        {
            string cause = "The lasso cannot be used with curves, bands, directions or pairs.";
            throw new FairLinearException(NoticeCode.OptionsDoNotSuitShapes, [], cause, "Use ridge, or no penalty.");
        }

        bool hasHeights = schema.HasGridsOrPairs || options.Curves || options.NeedsAChoiceFor(schema);
        if (hasHeights && options is { Intercept: false, GroupEffect: not GroupEffect.Free })
        {
            string cause =
                "Curves, bands and pairs are measured from their averages, so a model of them needs an intercept.";
            throw new FairLinearException(NoticeCode.OptionsDoNotSuitShapes, [], cause, "Fit with one.");
        }
    }
}
