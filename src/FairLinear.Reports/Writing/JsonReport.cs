using System.Text.Encodings.Web;
using System.Text.Json;

namespace FairLinear.Reports;

/// <summary>The audit for programs, at full precision. A figure that is undefined or was left out is null.</summary>
internal static class JsonReport
{
    private static readonly JsonSerializerOptions Options = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Encoder = JavaScriptEncoder.Create(System.Text.Unicode.UnicodeRanges.All),
    };

    public static string Write(Findings findings)
    {
        var report = new
        {
            findings.Rows,
            findings.RowsWithoutGroup,
            Groups = findings.Before.Groups.Select(Group),
            Unfairness = Parts(findings.Before.Unfairness, findings.Attribution?.Unfairness),
            Intervals = Intervals(findings.Total, findings.Intervals),
            Features = (findings.Attribution?.Features ?? []).Select(feature => Feature(feature, findings.Intervals)),
            Scores = Scores(findings.Before),
            Adjusted = findings is { Model: { } model, After: { } after } ? Adjusted(model, after) : null,
            findings.Warnings,
            findings.Notes,
        };
        return JsonSerializer.Serialize(report, Options) + "\n";
    }

    private static object Group(GroupMetrics group) =>
        new
        {
            Name = group.Key.ToString(),
            group.Rows,
            group.Key.Labels,
            group.Share,
            group.Mean,
            group.Deviation,
            group.R2,
        };

    private static object Parts(Unfairness unfairness, UnfairnessParts? parts) =>
        new
        {
            unfairness.Total,
            parts?.Direct,
            parts?.IndirectMean,
            parts?.Interaction,
            unfairness.Structural,
            unfairness.Mean,
        };

    private static object Intervals(Estimate? total, UnfairnessIntervals? parts) =>
        new
        {
            Total = Interval(total),
            Direct = Interval(parts?.Direct),
            IndirectMean = Interval(parts?.IndirectMean),
            Interaction = Interval(parts?.Interaction),
            Structural = Interval(parts?.Structural),
        };

    private static object Feature(FeatureContribution feature, UnfairnessIntervals? intervals) =>
        new
        {
            feature.Name,
            Contribution = feature.Total,
            feature.IndirectMean,
            feature.Interaction,
            feature.Structural,
            Interval = Interval(intervals?.Features[feature.Name]),
        };

    private static object Adjusted(FairModel model, AuditedScores after) =>
        new
        {
            Method = model.Method.ToString().ToLowerInvariant(),
            model.Epsilon,
            Unfairness = new
            {
                after.Unfairness.Total,
                after.Unfairness.Mean,
                after.Unfairness.Structural,
            },
            Groups = after.Groups.Select(Group),
            Scores = Scores(after),
        };

    private static object Scores(AuditedScores scores) =>
        new
        {
            scores.Rmse,
            scores.Audit?.Metrics.R2,
            scores.Audit?.Metrics.GroupWeightedR2,
            scores.Audit?.Metrics.WassersteinUnfairness,
            scores.Audit?.Metrics.KolmogorovSmirnov,
            scores.Audit?.Cutoff,
            Tables = scores.Audit?.Tables.Select(Table),
        };

    private static object Table(GroupTable table) =>
        new
        {
            table.Attributes,
            Reference = table.Reference.ToString(),
            Groups = table.Groups.Select(Figures),
        };

    private static object Figures(GroupFigures group) =>
        new
        {
            Name = group.Key.ToString(),
            group.Rows,
            group.Share,
            group.Mean,
            group.Deviation,
            group.Rate,
            ImpactRatio = group.ImpactRatio?.Value,
            Interval = Interval(group.ImpactRatio),
            group.StandardizedDifference,
            group.BelowFourFifths,
            group.IsSmall,
        };

    private static object? Interval(Estimate? estimate) =>
        estimate is null
            ? null
            : new
            {
                estimate.Low,
                estimate.High,
                estimate.BeyondNoise,
                UsableResamples = estimate.Resamples,
            };
}
