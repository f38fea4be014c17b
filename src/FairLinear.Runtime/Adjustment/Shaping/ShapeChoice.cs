namespace FairLinear;

/// <summary>The knots, the pairs and the design effects that a sample of the rows suggests.</summary>
/// <param name="Schema">The rows' fields, with those.</param>
/// <param name="Start">The sample's own fit, if one was made. A family's fit to all the rows starts there, and so needs fewer passes.</param>
internal sealed record ShapeChoice(RecordSchema Schema, LinearModel? Start)
{
    // A fit to fewer people is quick, and needs its first round to show how much the target varies.
    private const int FewestForAStart = 1000;

    public static ShapeChoice Of(GroupStatistics statistics, ShapeSample sample, FitOptions options)
    {
        RecordSchema schema = WithKnots(statistics.Schema, sample, options);
        var clusters = SampleClusters.Of(sample.Rows);
        long people = sample.Rows.Sum(row => row.People);
        double sampled = (double)people / statistics.Groups.Sum(group => group.LabeledRows);
        bool wantsPairs = options.NeedsPairsFor(schema);
        bool wantsAStart = schema.Family != Family.LeastSquares && sampled < 0.5;
        if (!wantsPairs && !wantsAStart && clusters is null)
            return new(schema, Start: null);

        GroupStatistics ofTheSample = sample.Set(schema.WithoutShapes()).Statistics;
        if (Likelihood.Of(schema)?.IsAtAnEnd(ofTheSample.TargetMoments!.TargetMean) == true)
            return new(schema, Start: null);

        CutFeature[] features = wantsPairs || clusters is not null ? CutFeature.AllOf(sample, ofTheSample) : [];
        if (clusters is not null)
        {
            // A fit that followed the clusters would hide their effect, so this one assumes the worst.
            var cautious = new SampleFit(sample, WithEffects(schema, features, clusters.MostEffectOn), options.Curves);
            schema = WithEffects(schema, features, feature => clusters.EffectOn(feature, cautious));
        }

        SampleFit? fit = wantsPairs || wantsAStart ? new(sample, schema, options.Curves) : null;
        if (wantsPairs)
            schema = WithPairs(schema, new PairSearch(fit!).Best(features, options.Pairs));
        return new(ForAllRows(schema, sampled), people < FewestForAStart ? null : fit?.Model);
    }

    private static RecordSchema WithKnots(RecordSchema schema, ShapeSample sample, FitOptions options)
    {
        int most = KnotChoice.MostForEach(schema.Features.Count(options.NeedsKnotsFor));
        RecordField Curved(RecordField number)
        {
            var (values, shares) = sample.ValuesAndEndsOf(schema.Numbers.IndexOf(number));
            return number with { IsCurve = true, Knots = KnotChoice.KnotsOf(values, shares, most) };
        }
        return schema.WithEachFeature((feature, _) => options.NeedsKnotsFor(feature) ? Curved(feature) : feature);
    }

    private static RecordSchema WithEffects(RecordSchema schema, CutFeature[] features, Func<CutFeature, double> effect)
    {
        var effects = features.ToDictionary(feature => feature.Name, effect);
        return schema.WithEachFeature(
            (feature, _) => feature with { DesignEffect = effects.GetValueOrDefault(feature.Name, 1) }
        );
    }

    private static RecordSchema WithPairs(RecordSchema schema, FeaturePair[] pairs) =>
        schema.WithEachFeature(
            (feature, _) => feature with { Pairs = new(pairs.Where(pair => schema.FeatureOf(pair.First) == feature)) }
        );

    /// <summary>A sample has only its share of each cluster. Rounding lets the same rows give the same effects from any source.</summary>
    private static RecordSchema ForAllRows(RecordSchema schema, double sampled)
    {
        bool isSmoothed = schema.HasCurves || schema.Pairs.Any();
        double EffectOf(RecordField feature) =>
            isSmoothed ? Math.Round(1 + ((feature.DesignEffect - 1) / sampled), 1) : 1;
        return schema.WithEachFeature((feature, _) => feature with { DesignEffect = EffectOf(feature) });
    }
}
