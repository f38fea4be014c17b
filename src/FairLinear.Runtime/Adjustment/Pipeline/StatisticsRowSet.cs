namespace FairLinear;

/// <summary>Rows that are known only by their statistics, so that any further pass over them is refused.</summary>
/// <param name="statistics">The statistics.</param>
/// <param name="summarize">The caller's own way to make the pass of quantile transport, if there is one.</param>
internal sealed class StatisticsRowSet(GroupStatistics statistics, Func<LinearModel, ScoreSummary>? summarize = null)
    : RowSet(statistics)
{
    internal override RowSet As(RecordSchema schema)
    {
        if (schema.GivenScores is null)
            schema.RequireSame(Statistics.Schema, "The model and the statistics");
        throw RowsNeeded("Adjusting another model's scores");
    }

    internal override ImmutableArray<GroupStatistics> Shards(int seed, LinearModel? workingAt) =>
        throw RowsNeeded("An interval");

    internal override ShardVectors ShardVectorsOf(LinearModel model, int seed) => throw RowsNeeded("An interval");

    internal override ScoreSummary Summarize(LinearModel baseModel) =>
        summarize is null ? throw RowsNeeded("Quantile transport") : summarize(baseModel);

    private protected override ShapeSample Sample(FitOptions options) =>
        throw options.RefusalToChooseFor(Statistics.Schema);

    private protected override (GroupStatistics, PassTotals) Reweigh(
        LinkLine line,
        Likelihood likelihood,
        Curvature curvature
    ) => throw BaseFit.RowsNeededFor(Statistics.Schema.Target!);

    private protected override (List<LinkBin>, PassTotals) Bin(LinkLine[] lines, Likelihood likelihood) =>
        throw RowsNeeded("A family's model");

    private static FairLinearException RowsNeeded(string subject) =>
        new(
            NoticeCode.RowsNeeded,
            [],
            $"{subject} needs the rows, and statistics hold only moments.",
            "Give the rows themselves, as reader.ToRowSet(rows) does, or their table."
        );
}
