namespace FairLinear.Reports;

/// <summary>The numbers behind the page's charts, at every ε. The page's script only picks among them.</summary>
internal sealed class PageData(Findings findings, PageTables tables)
{
    public object Of(int chosenStep) =>
        new
        {
            ScoreAxis = findings.Words?.Score ?? findings.Unit,
            EffectAxis = findings.Words?.Links ?? findings.Unit,
            UnfairnessAxis = $"unfairness{findings.InLinks}",
            ErrorAxis = findings.ErrorInWords,
            findings.ErrorName,
            Parts = NamedPart.AllOf(findings).Select(Bar),
            Features = NamedPart.OfFeatures(findings).Take(PageTables.FeaturesDrawn).Select(Bar),
            Before = Boxes(tables.BaseRanks),
            Chosen = chosenStep,
            Steps = findings.Charts.Steps.Select(AtStep),
            HeldOut = findings.Charts.HeldOut.Where(result => result.Metrics is not null).Select(Bars),
        };

    private static object Bar(NamedPart part) =>
        new
        {
            part.Name,
            part.Value,
            part.Estimate?.Low,
            part.Estimate?.High,
        };

    private object Bars(HeldOutResult result) =>
        new
        {
            result.Name,
            Error = tables.ErrorOf(result.Metrics!),
            Distance = result.Metrics!.KolmogorovSmirnov,
        };

    private static IEnumerable<object> Boxes(Metrics? metrics)
    {
        if (metrics is null)
            return [];
        return PageTables
            .DrawnGroups(metrics)
            .Select(key => new { Name = $"{key}", Quantiles = PageTables.PercentilesOf(metrics, key) });
    }

    private object AtStep(EpsilonStep step) =>
        new
        {
            step.Model.Epsilon,
            Unfairness = step.Scores.Unfairness.Total,
            step.Scores.Error,
            Headline = tables.Headline(step),
            After = Boxes(step.Ranks),
            Shifts = PageTables.DrawnShifts(step.Model).Select(Effects),
            Tables = new { Distributions = tables.Distributions(step), Shifts = tables.Shifts(step) },
        };

    /// <summary>What one deviation of each column adds to a group's score.</summary>
    private object Effects(CoefficientShifts group)
    {
        object Effect(CoefficientShift slope, double deviation) =>
            new
            {
                slope.Name,
                Before = slope.Before * deviation,
                After = slope.After * deviation,
            };
        var effects = tables.DrawnEffects.Select(effect => Effect(effect.In(group), effect.Deviation));
        return new { Group = $"{group.Key}", Slopes = effects };
    }
}
