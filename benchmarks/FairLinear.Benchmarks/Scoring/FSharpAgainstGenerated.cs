namespace FairLinear.Benchmarks;

/// <summary>Time for each row of an F# record, beside the generated scorer of a C# record with the same values.</summary>
public class FSharpAgainstGenerated
{
    private const int Count = 1024;

    private readonly ClassRow16[] _rows;
    private readonly FSharpRow16[] _records;
    private readonly ClassRow16Scorer _generated;
    private readonly Scorer<FSharpRow16> _compiled;
    private readonly double[] _scores = new double[Count];

    public FSharpAgainstGenerated()
    {
        Row16[] values = Data.Rows<Row16>(Count);
        _rows = [.. values.Select(Data.AsClass)];
        _records = [.. values.Select(row => FSharpRow16.Of(Data.Doubles(ref row).ToArray(), (int)row.Group))];
        _generated = ClassRow16Scorer.Fit(_rows, 0.25);
        _compiled = Fair.fit(0.25, _records).ResultValue;
        if (
            _generated
                .ScoreAll(_rows)
                .Zip(_compiled.ScoreAll(_records))
                .Any(pair => Math.Abs(pair.First - pair.Second) > 1e-9)
        )
            throw new InvalidOperationException("The two records get other scores.");
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Count)]
    public void Generated()
    {
        var (rows, scores, scorer) = (_rows, _scores, _generated);
        for (int i = 0; i < rows.Length; i++)
            scores[i] = scorer.Score(rows[i]);
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void FSharp()
    {
        var (rows, scores, scorer) = (_records, _scores, _compiled);
        for (int i = 0; i < rows.Length; i++)
            scores[i] = Fair.score(scorer, rows[i]).ResultValue;
    }
}
