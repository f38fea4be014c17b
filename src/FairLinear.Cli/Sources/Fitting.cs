namespace FairLinear.Cli.Sources;

/// <summary>The model that the user asked for.</summary>
internal sealed record Fitting(FairMethod Method, double Epsilon, FitOptions Options)
{
    private const double Disguise = 0.999;

    /// <summary>The base model that a method starts from: a blind one, from the unaware fit.</summary>
    public FitOptions BaseOptions => Method == FairMethod.Blind ? Options.WithGroupEffect(GroupEffect.None) : Options;

    public FairModel Fit(Source source, GroupStatistics statistics, Notes notes)
    {
        LinearModel baseModel = LinearModel.Fit(statistics, BaseOptions);
        foreach (var (feature, r2) in statistics.R2OfEachFeature().Where(alone => alone.R2 > Disguise))
            notes.Warn($"{feature} alone explains {100 * r2:F1}% of {statistics.Schema.Target!.ColumnName}, so it may be the target in disguise. If it is, leave it out with --exclude.");
        return Method == FairMethod.Quantile
            ? FairModel.From(baseModel, statistics, Epsilon, source.Summarize(baseModel))
            : FairModel.From(baseModel, statistics, Epsilon, Method);
    }
}
