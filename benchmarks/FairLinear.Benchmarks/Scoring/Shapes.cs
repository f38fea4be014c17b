namespace FairLinear.Benchmarks;

/// <summary>Time for each row of a batch, for records of many shapes. Unless its name says otherwise, a shape is a struct of 16 doubles in 4 enum groups.</summary>
public class Shapes
{
    private const int Count = 4096;

    private static readonly Dictionary<string, Func<Action>> Cases = new()
    {
        ["4 features"] = () => Scoring<Row4Scorer, Row4>(n => Data.Rows<Row4>(n)),
        ["16 features"] = () => Scoring<Row16Scorer, Row16>(n => Data.Rows<Row16>(n)),
        ["64 features"] = () => Scoring<Row64Scorer, Row64>(n => Data.Rows<Row64>(n)),
        ["256 features"] = () => Scoring<Row256Scorer, Row256>(n => Data.Rows<Row256>(n)),
        ["enum, 2"] = () => Scoring<Row16Scorer, Row16>(n => Data.Rows<Row16>(n, 2)),
        ["enum, 32"] = () => Scoring<Row16Scorer, Row16>(n => Data.Rows<Row16>(n, 32)),
        ["enum, 1000"] = () => Scoring<Row16Scorer, Row16>(n => Data.Rows<Row16>(n, 1000)),
        ["string, 2"] = () => Scoring<TextRow16Scorer, TextRow16>(n => [.. Data.Rows<Row16>(n, 2).Select(Data.AsText)]),
        ["string, 32"] = () =>
            Scoring<TextRow16Scorer, TextRow16>(n => [.. Data.Rows<Row16>(n, 32).Select(Data.AsText)]),
        ["string, 1000"] = () =>
            Scoring<TextRow16Scorer, TextRow16>(n => [.. Data.Rows<Row16>(n, 1000).Select(Data.AsText)]),
        ["class"] = () => Scoring<ClassRow16Scorer, ClassRow16>(n => [.. Data.Rows<Row16>(n).Select(Data.AsClass)]),
        ["quantile"] = () => Scoring<Row16Scorer, Row16>(n => Data.Rows<Row16>(n), FairMethod.Quantile),
        ["realistic"] = () => Scoring<ApplicantScorer, Applicant>(Data.Applicants),
    };

    private Action _score = () => { };

    public static IEnumerable<string> Names => Cases.Keys;

    [ParamsSource(nameof(Names))]
    public string Shape { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => _score = Cases[Shape]();

    [Benchmark(OperationsPerInvoke = Count)]
    public void Score() => _score();

    private static Action Scoring<TScorer, T>(Func<int, T[]> draw, FairMethod method = FairMethod.Gaussian)
        where TScorer : IScorer<TScorer, T>
    {
        TScorer scorer = TScorer.Fit(draw(40_000), 0.25, method);
        T[] rows = draw(Count);
        var scores = new double[Count];
        return () => scorer.Score(rows, scores);
    }
}
