namespace FairLinear.Cli.Sources;

/// <summary>The model that the user asked for.</summary>
internal sealed record Fitting(FairMethod Method, double Epsilon, FitOptions Options)
{
    private const double Disguise = 0.999;

    public FairModel Fit(Source source, GroupStatistics statistics, Notes notes)
    {
        string[] gaps =
        [
            .. statistics
                .Columns.Where(column => column.Kind == ColumnKind.Missing)
                .Select(column => $"{column.Feature} ({Figure.Of(100 * column.Mean, digits: 2)}%)"),
        ];
        if (gaps.Length > 0)
            notes.Add($"Missing values take their column's mean, with an indicator: {Wording.List(gaps)}.");
        if (statistics.Groups.Sum(group => group.Rows - group.LabeledRows) is > 0 and long unlabelled)
            notes.Add(
                $"The fit leaves out {Figure.Count(unlabelled, "row")} without a target. The groups' means and spreads use all rows."
            );
        foreach (var (feature, r2) in statistics.R2OfEachFeature().Where(alone => alone.R2 > Disguise))
            notes.Warn(
                $"{feature} alone explains {100 * r2:F1}% of {statistics.Schema.Target!.ColumnName}, so it may be the target in disguise. If it is, leave it out with --exclude."
            );
        return FairModel.Fit(statistics, Epsilon, Method, Options, source.Summarize);
    }
}
