namespace FairLinear.Hosting;

/// <summary>One model's scorer as a service has it: its scores go to the monitor, and its refusals quote no value.</summary>
internal sealed class ServedScorer<T> : Scorer<T>
{
    private readonly Scorer<T> _scorer;
    private readonly ScoreWindow? _window;

    public ServedScorer(Scorer<T> scorer, ScoreWindow? window)
        : base(scorer)
    {
        _scorer = scorer;
        _window = window;
    }

    public override double Score(T row) => TryScore(row, out double score) ? score : throw Refusal(row);

    public override bool TryScore(T row, out double score) =>
        _window is null ? _scorer.TryScore(row, out score) : TryScoreWithGroup(in row, out score, out _);

    public override bool TryScoreWithGroup(in T row, out double score, out int group)
    {
        // A model that does not read the group also scores rows whose group is unknown.
        bool scored = _scorer.TryScoreWithGroup(in row, out score, out group);
        if (!scored)
            _window?.CountRefusal();
        else if (group >= 0)
            _window?.Add(group, score);
        return scored;
    }

    public override void Score(ReadOnlySpan<T> rows, Span<double> scores)
    {
        if (_window is not null)
        {
            base.Score(rows, scores);
            return;
        }

        try
        {
            _scorer.Score(rows, scores);
        }
        catch (RowException refusal) when (refusal.Index is { } index)
        {
            throw Refusal(rows[(int)index], index);
        }
    }

    public override string ToString() => _scorer.ToString();
}
