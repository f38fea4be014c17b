namespace FairLinear.Tests.Version1;

/// <summary>A user's own scorer. It stops compiling if either interface gains a member without a default.</summary>
internal sealed class OwnScorer(FairModel model) : IScorer<OwnScorer, Reading>
{
    private readonly Scorer<Reading> _inner = new(Reader, model);

    public static RecordReader<Reading> Reader { get; } =
        new Columns<Reading>()
            .Number("A", row => row.A)
            .OptionalNumber("E", row => row.E)
            .Sensitive("Site", row => row.Site)
            .Target("Y", row => row.Y);

    public FairModel Model => model;

    public static OwnScorer Create(FairModel model) => new(model);

    public static OwnScorer Fit(IEnumerable<Reading> rows, double epsilon, FairMethod method, FitOptions? options) =>
        new(Reader.Fit(rows, epsilon, method, options).Model);

    public double Score(Reading row) => _inner.Score(row);

    public bool TryScore(Reading row, out double score) => _inner.TryScore(row, out score);

    public void Score(ReadOnlySpan<Reading> rows, Span<double> scores) => _inner.Score(rows, scores);
}

/// <summary>A user's own refusal, with members that a base class could easily come to hide.</summary>
internal sealed class OwnRefusal(string? reason) : FairLinearException(reason ?? "Refused.", null)
{
    public int Code { get; init; }

    public string[] Names { get; init; } = [];

    public static FairLinearException WithoutMessage() => new(null!);
}
