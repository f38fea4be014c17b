namespace FairLinear.Hosting;

/// <summary>Scores with one model, and tells the monitor of each score and each refusal.</summary>
internal sealed class MonitoredScorer<T>(Scorer<T> scorer, ScoreWindow window, Action refused) : IScorer<T>
{
    public FairModel Model => scorer.Model;

    // A refused row is scored again, for the exception that says why.
    public double Score(T row) => TryScore(row, out double score) ? score : scorer.Score(row);

    public bool TryScore(T row, out double score)
    {
        bool scored = scorer.TryScore(row, out score);
        if (scored)
            Record(row, score);
        else
            refused();
        return scored;
    }

    public void Score(ReadOnlySpan<T> rows, Span<double> scores)
    {
        try
        {
            scorer.Score(rows, scores);
        }
        catch (RowException)
        {
            refused();
            throw;
        }

        for (int i = 0; i < rows.Length; i++)
            Record(rows[i], scores[i]);
    }

    private void Record(T row, double score)
    {
        // A model that does not read the group also scores rows whose group is unknown.
        if (scorer.GroupIndexOf(row) is >= 0 and int group)
            window.Add(group, score);
    }
}
