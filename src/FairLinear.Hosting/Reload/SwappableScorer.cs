namespace FairLinear.Hosting;

/// <summary>The scorer that requests hold. Each call reads the current one once, so a batch has one model throughout.</summary>
internal sealed class SwappableScorer<T>(Scorer<T> first, FairnessMonitor<T>? monitor) : IScorer<T>
{
    private volatile Serving _current = new(first, monitor?.Watch(first.Model));

    public FairModel Model => _current.Scorer.Model;

    public void Swap(Scorer<T> next) => _current = new Serving(next, monitor?.Watch(next.Model));

    public double Score(T row)
    {
        // A refused row is scored again, for the exception that says why.
        Serving current = _current;
        if (current.Window is { } window && TryMonitored(current.Scorer, window, in row, out double score))
            return score;
        return current.Scorer.Score(row);
    }

    public bool TryScore(T row, out double score)
    {
        Serving current = _current;
        return current.Window is { } window
            ? TryMonitored(current.Scorer, window, in row, out score)
            : current.Scorer.TryScore(row, out score);
    }

    public void Score(ReadOnlySpan<T> rows, Span<double> scores)
    {
        Serving current = _current;
        if (current.Window is { } window && rows.Length == scores.Length)
        {
            int scored = 0;
            while (scored < rows.Length && TryMonitored(current.Scorer, window, in rows[scored], out scores[scored]))
                scored++;
            if (scored == rows.Length)
                return;
        }

        current.Scorer.Score(rows, scores);
    }

    public override string ToString() => _current.Scorer.ToString();

    private bool TryMonitored(Scorer<T> scorer, ScoreWindow window, in T row, out double score)
    {
        // A model that does not read the group also scores rows whose group is unknown.
        bool scored = scorer.TryScoreWithGroup(in row, out score, out int group);
        if (!scored)
            monitor!.CountRefusal();
        else if (group >= 0)
            window.Add(group, score);
        return scored;
    }

    private sealed record Serving(Scorer<T> Scorer, ScoreWindow? Window);
}
