using System.Diagnostics.Metrics;

namespace FairLinear.Hosting;

/// <summary>One model's recent scores, and their links, which are what the model makes its promise of.</summary>
internal sealed class ScoreWindow
{
    private readonly Counter<long> _refused;

    public ScoreWindow(FairModel model, KeyValuePair<string, object?>[] tags, Counter<long> refused)
    {
        _refused = refused;
        Tags = tags;
        Model = model;
        Links = new SlidingMoments(model, group => group.Mean);
        Scores = model.Family == Family.LeastSquares ? Links : new SlidingMoments(model, _ => 0);
    }

    public FairModel Model { get; }

    /// <summary>They say which model this is. Its record comes first, and its fingerprint last.</summary>
    public KeyValuePair<string, object?>[] Tags { get; }

    public SlidingMoments Scores { get; }

    /// <summary>For least squares, these are the scores.</summary>
    public SlidingMoments Links { get; }

    /// <summary>A collector keeps every series that it has seen, up to a limit. So a group's has no fingerprint, and outlasts reloads.</summary>
    public KeyValuePair<string, object?>[] TagsOf(GroupKey group) =>
        [Tags[0], new("fairlinear.group", group.ToString()), .. Tags[1..^1]];

    public void CountRefusal() => _refused.Add(1, Tags);

    public void Add(int group, double score)
    {
        Scores.Add(group, score);
        if (Links != Scores)
            Links.Add(group, Model.LinkOf(score));
    }

    public void Advance()
    {
        Scores.Advance();
        if (Links != Scores)
            Links.Advance();
    }
}
