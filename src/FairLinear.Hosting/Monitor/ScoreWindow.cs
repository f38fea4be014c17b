namespace FairLinear.Hosting;

/// <summary>One model's recent scores, and their links, which are what the model makes its promise of.</summary>
internal sealed class ScoreWindow
{
    public ScoreWindow(FairModel model)
    {
        Model = model;
        Links = new SlidingMoments(model, group => group.Mean);
        Scores = model.Family == Family.LeastSquares ? Links : new SlidingMoments(model, _ => 0);
    }

    public FairModel Model { get; }

    public SlidingMoments Scores { get; }

    /// <summary>For least squares, these are the scores.</summary>
    public SlidingMoments Links { get; }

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
