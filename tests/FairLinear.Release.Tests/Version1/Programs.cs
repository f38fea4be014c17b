namespace FairLinear.Tests.Version1;

/// <summary>What programs on release 1.0 compute with the generated code, by name.</summary>
internal static class Programs
{
    public static readonly Dictionary<string, Func<double[]>> All = new()
    {
        ["student-gaussian"] = () => FitAndScore<StudentScorer, Student>(Students, FairMethod.Gaussian),
        ["student-quantile"] = () => FitAndScore<StudentScorer, Student>(Students, FairMethod.Quantile),
        ["student-blind"] = () => FitAndScore<StudentScorer, Student>(Students, FairMethod.Blind),
        ["reading-gaussian"] = () => FitAndScore<ReadingScorer, Reading>(Readings, FairMethod.Gaussian),
        ["student-step-by-step"] = StepByStep,
        ["own-scorer"] = () => FitAndScore<OwnScorer, Reading>(Readings, FairMethod.Gaussian),
        ["compiled-gaussian"] = () => ScoreEveryWay(GaussianLoanScorer.Compiled, Loans<GaussianLoan>()),
        ["compiled-quantile"] = () => ScoreEveryWay(QuantileLoanScorer.Compiled, Loans<QuantileLoan>()),
        ["compiled-blind"] = () => ScoreEveryWay(BlindLoanScorer.Compiled, Loans<BlindLoan>()),
        ["compiled-baseline"] = () => ScoreEveryWay(BaselineLoanScorer.Compiled, Loans<BaselineLoan>()),
        ["compiled-with-warning"] = () =>
            ScoreEveryWay(VisitScorer.Compiled, [new(19_700, 1, "a", null), new(19_790, 1, "b", null)]),
    };

    private static Student[] Students =>
        [
            .. Enumerable
                .Range(0, 240)
                .Select(i => new Student(
                    Lsat: 20 + (i * 37 % 23) + (3 * (i % 3)),
                    FamilyIncome: i % 11 == 0 ? null : i * 7 % 5,
                    Passed: i % 7 < 4,
                    Track: i % 13 < 5 ? Track.Day : Track.Evening,
                    Cluster: i % 17 < 3 ? null : $"c{i % 5}",
                    Grade: i % 19 < 9 ? 'A' : 'B',
                    School: i % 29 < 4 ? null : ulong.MaxValue - (ulong)(i % 29 % 2),
                    Id: Guid.Empty,
                    Race: $"r{i % 3}",
                    Female: i % 4 < 2,
                    Copies: 1 + (i * 5 % 7 % 2),
                    Gpa: i % 31 == 0 ? null : (i * 37 % 23 / 10.0) + (i * 13 % 17 / 20.0) + (i % 3)
                )),
        ];

    private static Reading[] Readings =>
        [
            .. Enumerable
                .Range(0, 120)
                .Select(i => new Reading(
                    i % 7,
                    i * 3 % 11,
                    (i * 5 % 13) + (i % 2),
                    i * 7 % 17,
                    i % 19 * (1 + (i % 2)),
                    i % 2,
                    (i % 7) + (i % 19) + (i * 11 % 23)
                )),
        ];

    private static TLoan[] Loans<TLoan>()
        where TLoan : Loan, new() =>
        [
            new()
            {
                Income = 20,
                Debt = 3,
                Region = "north",
                Sex = "f",
                Age = "(-∞, 40)",
            },
            new()
            {
                Income = 75.5,
                Sex = "m",
                Age = "[40, ∞)",
            },
            new()
            {
                Income = -400,
                Debt = 9,
                Region = "unseen",
                Sex = "x",
                Age = "(-∞, 40)",
            },
        ];

    private static double[] FitAndScore<TScorer, TRow>(TRow[] rows, FairMethod method)
        where TScorer : IScorer<TScorer, TRow>
    {
        FairModel model = TScorer.Fit(rows, 0.25, method).Model;
        return ScoreEveryWay(TScorer.Create(model), rows[..3]);
    }

    private static double[] StepByStep()
    {
        var accumulator = new StudentAccumulator();
        accumulator.Add(Students[0]);
        accumulator.AddRange(Students.AsSpan(1, 99));
        GroupStatistics statistics = accumulator
            .ToStatistics()
            .Merge(StudentScorer.Reader.Accumulate(Students.Skip(100)));
        FairModel model = FairModel.From(LinearModel.Fit(statistics), statistics, epsilon: 0.5);
        var scorer = new StudentScorer(model.WithEpsilon(0.1));
        scorer.TryScoreWithGroup(Students[1], out double score, out int group);
        return
        [
            model.BaseUnfairness.Total,
            model.Unfairness.Total,
            score,
            group,
            scorer.Explain(Students[1]).Adjustment,
        ];
    }

    /// <summary>The model's unfairness, and the rows' scores alone, by TryScore and in a batch.</summary>
    private static double[] ScoreEveryWay<TRow>(IScorer<TRow> scorer, TRow[] rows)
    {
        var batch = new double[rows.Length];
        scorer.Score(rows, batch);
        var tried = rows.Select(row => scorer.TryScore(row, out double score) ? score : double.NaN);
        return [scorer.Model.Unfairness.Total, .. rows.Select(scorer.Score), .. tried, .. batch];
    }
}
