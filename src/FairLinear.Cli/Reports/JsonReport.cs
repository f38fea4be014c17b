using System.Text.Encodings.Web;
using System.Text.Json;

namespace FairLinear.Cli.Reports;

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

    public static void Write(Findings findings, Notes notes, TextWriter text)
    {
        var (parts, intervals, before) = (findings.Attribution?.Unfairness, findings.Intervals, findings.Before);
        text.WriteLine(
            JsonSerializer.Serialize(
                new
                {
                    findings.Rows,
                    findings.Source.RowsWithoutGroup,
                    Groups = Groups(before),
                    Unfairness = new
                    {
                        before.Unfairness.Total,
                        parts?.Direct,
                        parts?.IndirectMean,
                        parts?.Interaction,
                        before.Unfairness.Structural,
                        before.Unfairness.Mean,
                    },
                    Intervals = new
                    {
                        Total = Of(findings.Total),
                        Direct = Of(intervals?.Direct),
                        IndirectMean = Of(intervals?.IndirectMean),
                        Interaction = Of(intervals?.Interaction),
                        Structural = Of(intervals?.Structural),
                    },
                    Features = (findings.Attribution?.Features ?? []).Select(f => new
                    {
                        f.Name,
                        Contribution = f.Total,
                        f.IndirectMean,
                        f.Interaction,
                        f.Structural,
                        Interval = Of(intervals?.Features[f.Name]),
                    }),
                    Scores = Scores(before),
                    Adjusted = findings is { Model: { } model, After: { } after }
                        ? new
                        {
                            Method = model.Method.ToString().ToLowerInvariant(),
                            model.Epsilon,
                            Unfairness = new
                            {
                                after.Unfairness.Total,
                                after.Unfairness.Mean,
                                after.Unfairness.Structural,
                            },
                            Groups = Groups(after),
                            Scores = Scores(after),
                        }
                        : null,
                    notes.Warnings,
                    Notes = notes.Remarks,
                },
                Options
            )
        );
    }

    private static IEnumerable<object> Groups(Measured measured) =>
        measured.Groups.Select(g => new
        {
            Name = g.Key.ToString(),
            g.Rows,
            g.Key.Labels,
            g.Share,
            g.Mean,
            g.Deviation,
            g.R2,
        });

    private static object Scores(Measured measured) =>
        new
        {
            measured.Rmse,
            measured.Audit?.Metrics.R2,
            measured.Audit?.Metrics.GroupWeightedR2,
            measured.Audit?.Metrics.WassersteinUnfairness,
            measured.Audit?.Metrics.KolmogorovSmirnov,
            measured.Audit?.Cutoff,
            Tables = measured.Audit?.Tables.Select(table => new
            {
                table.Attributes,
                Reference = table.Reference.ToString(),
                Groups = table.Groups.Select(g => new
                {
                    Name = g.Key.ToString(),
                    g.Rows,
                    g.Share,
                    g.Mean,
                    g.Deviation,
                    g.Rate,
                    ImpactRatio = g.ImpactRatio?.Value,
                    Interval = Of(g.ImpactRatio),
                    g.StandardizedDifference,
                    g.BelowFourFifths,
                    g.IsSmall,
                }),
            }),
        };

    private static object? Of(Estimate? estimate) =>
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
