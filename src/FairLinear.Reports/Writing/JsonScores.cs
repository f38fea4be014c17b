using static FairLinear.Reports.JsonReport;

namespace FairLinear.Reports;

/// <summary>The JSON of one set of scores, before or after adjustment.</summary>
internal static class JsonScores
{
    public static object Of(AuditedScores scores) =>
        new
        {
            scores.Rmse,
            scores.Output?.Deviance,
            scores.Auc,
            scores.Output?.ActualOverPredicted,
            scores.Accuracy?.R2,
            scores.Accuracy?.GroupWeightedR2,
            scores.Audit?.Metrics.WassersteinUnfairness,
            scores.Audit?.Metrics.KolmogorovSmirnov,
            scores.Audit?.Cutoff,
            Distances = scores.Distances.Select(Distance),
            Tables = scores.Audit?.Tables.Select(Table),
            Within = scores.Audit?.Strata.Select(Stratum),
        };

    private static object Distance(GroupDistance group) =>
        new
        {
            Name = group.Key.ToString(),
            group.Rows,
            Distance = group.Distance.Value,
            Interval = Interval(group.Distance),
            group.IsSmall,
        };

    private static object Stratum(AuditStratum stratum) =>
        new
        {
            Column = stratum.Name,
            stratum.Level,
            stratum.Cutoff,
            Tables = stratum.Tables.Select(Table),
        };

    private static object Table(GroupTable table) =>
        new
        {
            table.Attributes,
            Reference = table.Reference.ToString(),
            Highest = table.Highest?.ToString(),
            table.UnknownRows,
            Groups = table.Groups.Select(Figures),
        };

    private static object Figures(GroupFigures group) =>
        new
        {
            Name = group.Key.ToString(),
            group.Rows,
            group.Clusters,
            group.Share,
            group.Mean,
            group.Deviation,
            group.Rate,
            ImpactRatio = group.ImpactRatio?.Value,
            Interval = Interval(group.ImpactRatio),
            group.StandardizedDifference,
            group.BelowFourFifths,
            group.IsSmall,
            RatioToReference = group.RatioToReference?.Value,
            FalsePositiveRate = group.Errors?.FalsePositiveRate?.Value,
            FalseNegativeRate = group.Errors?.FalseNegativeRate?.Value,
            Precision = group.Errors?.Precision?.Value,
            Auc = group.Errors?.Auc?.Value,
            ActualOverPredicted = group.ActualOverPredicted?.Value,
            Intervals = Intervals(group),
        };

    private static object Intervals(GroupFigures group) =>
        new
        {
            RatioToReference = Interval(group.RatioToReference),
            FalsePositiveRate = Interval(group.Errors?.FalsePositiveRate),
            FalseNegativeRate = Interval(group.Errors?.FalseNegativeRate),
            Precision = Interval(group.Errors?.Precision),
            Auc = Interval(group.Errors?.Auc),
            ActualOverPredicted = Interval(group.ActualOverPredicted),
        };
}
