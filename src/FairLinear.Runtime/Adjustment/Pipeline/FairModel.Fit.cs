namespace FairLinear;

// The ways to a model for callers who have only statistics. Each is a RowSet's, on rows that cannot be read again.
public sealed partial class FairModel
{
    /// <summary>Adjusts a base model to the groups of some rows: the ones it was fitted on, or a separate pool, labelled or not.</summary>
    /// <remarks>
    /// The blind methods start from the one line for everyone that is nearest to the base model's scores, and ε is a share of
    /// that line's unfairness. For least squares it is the unaware fit that <see cref="Fit"/> starts from. With a penalty and
    /// group effects it is not, since Fit penalises the unaware slopes themselves: give a base model of
    /// <see cref="GroupEffect.None"/> to get Fit's model. <see cref="FairMethod.BlindGaussian"/> takes that line as its
    /// <see cref="BaseModel"/>. <see cref="FairMethod.Blind"/> keeps the given one, so its <see cref="BaseUnfairness"/> has the group effects too.
    /// </remarks>
    /// <exception cref="FairLinearException">The statistics are of another record or other groups, or a group's scores do not vary.</exception>
    public static FairModel From(
        LinearModel baseModel,
        GroupStatistics statistics,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian
    ) => new StatisticsRowSet(statistics, NoSummary).Adjust(baseModel, epsilon, method);

    /// <summary>Adjusts a base model by quantile transport, with a summary of its scores on the statistics' rows.</summary>
    /// <exception cref="FairLinearException">The summary is of another model, or of other rows.</exception>
    public static FairModel From(
        LinearModel baseModel,
        GroupStatistics statistics,
        double epsilon,
        ScoreSummary summary
    )
    {
        ArgumentNullException.ThrowIfNull(summary);
        return new StatisticsRowSet(statistics, _ => summary).Adjust(baseModel, epsilon, FairMethod.Quantile);
    }

    /// <summary>Fits the base model and adjusts it, as a scorer's Fit does from rows. A blind model starts from the unaware fit.</summary>
    /// <param name="statistics">The rows' statistics, such as a database's or those of several sites.</param>
    /// <param name="epsilon">The share of the unfairness to keep.</param>
    /// <param name="method">How to be fair.</param>
    /// <param name="options">How the base model is fitted.</param>
    /// <param name="summarize">Summarises the base model's scores on the same rows. Only quantile transport calls it.</param>
    /// <exception cref="FairLinearException">No row is labelled, or a group cannot be fitted or adjusted.</exception>
    public static FairModel Fit(
        GroupStatistics statistics,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian,
        FitOptions? options = null,
        Func<LinearModel, ScoreSummary>? summarize = null
    ) => new StatisticsRowSet(statistics, summarize ?? NoSummary).Fit(epsilon, method, options);

    private static ScoreSummary NoSummary(LinearModel _) => throw SummaryNeeded(FairMethod.Quantile);

    private static ArgumentException SummaryNeeded(FairMethod method) =>
        new(
            "Quantile transport needs the scores too. Pass reader.Summarize(baseModel, rows) to From in place of the "
                + "method, or give Fit a function that calls it.",
            nameof(method)
        );
}
