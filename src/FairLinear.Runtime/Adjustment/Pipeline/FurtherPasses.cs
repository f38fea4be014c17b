namespace FairLinear;

/// <summary>What a method may ask of the rows beyond their statistics. Each is null where it cannot be had.</summary>
/// <param name="Summarize">Each group's distribution of a base model's scores.</param>
/// <param name="Reweigh">For a family, the rows' statistics under a base model's working weights.</param>
internal sealed record FurtherPasses(
    Func<LinearModel, ScoreSummary>? Summarize,
    Func<LinearModel, GroupStatistics>? Reweigh = null
);
