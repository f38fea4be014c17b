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
            Family = Keyword(findings.Family),
            Groups = findings.Before.Groups.Select(Group),
            Unfairness = Parts(findings.Before.Unfairness, findings.Attribution?.Unfairness),
            OutputUnfairness = findings.Before.Output is { } output
                ? Parts(output.Unfairness, output.BaseUnfairness)
                : null,
            Intervals = Intervals(findings.Total, findings.Intervals),
            Features = (findings.Attribution?.Features ?? []).Select(feature => Feature(feature, findings.Intervals)),
            Proxies = findings.Proxies.GroupBy(proxy => proxy.Attribute).Select(ProxiesOf),
            Gaps = findings.Gaps.Select(Gap),
            Scores = JsonScores.Of(findings.Before),
            Unaware = findings.Unaware is { } unaware ? Unaware(unaware) : null,
            Adjusted = findings is { Model: { } model, After: { } after } ? Adjusted(model, after) : null,
            Warnings = findings.Notices.Warnings(),
            Notes = findings.Notices.Remarks(),
        };
        return Serialize(report);
    }

    public static string Serialize(object report) => JsonSerializer.Serialize(report, Options) + "\n";

    /// <summary>A family's name in JSON. Least squares has none, and is null.</summary>
    public static string? Keyword(Family family) =>
        family == Family.LeastSquares ? null : family.ToString().ToLowerInvariant();

    public static object? Interval(Estimate? estimate) =>
        estimate is null
            ? null
            : new
            {
                estimate.Low,
                estimate.High,
                estimate.BeyondNoise,
                UsableResamples = estimate.Resamples,
            };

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

    private static object ProxiesOf(IGrouping<string, Proxy> attribute) =>
        new
        {
            Attribute = attribute.Key,
            attribute.First().R2,
            Features = attribute.Skip(1).Select(proxy => new { Name = proxy.Feature, proxy.R2 }),
        };

    /// <summary>A gap in JSON. The key "interval" is that of the unexplained part, or of the total where there are no parts.</summary>
    private static object Gap(GroupGap gap)
    {
        double? Percent(Estimate? part) => part is null ? null : gap.Percent(part.Value);
        return new
        {
            Name = gap.Key.ToString(),
            Reference = gap.Reference.ToString(),
            gap.ReferenceMean,
            Total = gap.Total.Value,
            Explained = gap.Explained?.Value,
            Unexplained = gap.Unexplained?.Value,
            Interval = Interval(gap.Unexplained ?? gap.Total),
            Intervals = new
            {
                Total = Interval(gap.Total),
                Explained = Interval(gap.Explained),
                Unexplained = Interval(gap.Unexplained),
            },
            Ratios = gap.Ratio(0) is null ? null : Ratios(gap),
            Percent = new
            {
                Total = Percent(gap.Total),
                Explained = Percent(gap.Explained),
                Unexplained = Percent(gap.Unexplained),
            },
        };
    }

    /// <summary>A family's gap as ratios. The key "interval" is that of the unexplained part.</summary>
    private static object Ratios(GroupGap gap)
    {
        double? Ratio(double? amount) => amount is null ? null : gap.Ratio(amount.Value);
        Estimate unexplained = gap.Unexplained!;
        return new
        {
            Total = Ratio(gap.Total.Value),
            Explained = Ratio(gap.Explained?.Value),
            Unexplained = Ratio(unexplained.Value),
            Interval = Interval(unexplained with { Low = Ratio(unexplained.Low), High = Ratio(unexplained.High) }),
        };
    }

    private static object? InScores(AuditedScores scores) =>
        scores.Output is { } output ? Moments(output.Unfairness) : null;

    private static object Moments(Unfairness unfairness) =>
        new
        {
            unfairness.Total,
            unfairness.Mean,
            unfairness.Structural,
        };

    private static object Unaware(AuditedScores scores) =>
        new
        {
            Unfairness = Moments(scores.Unfairness),
            OutputUnfairness = InScores(scores),
            Groups = scores.Groups.Select(Group),
            scores.Rmse,
            scores.Output?.Deviance,
        };

    private static object Adjusted(FairModel model, AuditedScores after) =>
        new
        {
            Method = model.Method.AsKeyword(),
            model.Epsilon,
            model.ReadsGroup,
            model.Fingerprint,
            model.Metadata,
            Unfairness = Moments(after.Unfairness),
            OutputUnfairness = InScores(after),
            model.ExpectedOnNewRows,
            Groups = after.Groups.Select(Group),
            Scores = JsonScores.Of(after),
        };
}
