using System.Data;

namespace FairLinear.Tests.Version2;

/// <summary>What programs on release 1.1 compute with the generated code, by name.</summary>
internal static class Programs
{
    public static readonly Dictionary<string, Func<double[]>> All = new()
    {
        ["claim-gaussian"] = () =>
            FitAndScore<FittedClaimScorer, FittedClaim>(Claims<FittedClaim>(), FairMethod.Gaussian),
        ["claim-blind-gaussian"] = () =>
            FitAndScore<FittedClaimScorer, FittedClaim>(Claims<FittedClaim>(), FairMethod.BlindGaussian),
        ["customer-quantile"] = () => FitAndScore<CustomerScorer, Customer>(Customers, FairMethod.Quantile),
        ["customer-blind"] = () => FitAndScore<CustomerScorer, Customer>(Customers, FairMethod.Blind),
        ["customer-audit"] = Audit,
        ["survey-as-rows-come"] = FitAsRowsCome,
        ["vendor-from-a-data-reader"] = ScoreADataReader,
        ["compiled-claim"] = () => ScoreEveryWay(QuantileClaimScorer.Compiled, Claims<QuantileClaim>()[..3]),
        ["vendor-compiled"] = () => ScoreEveryWay(VendorScorer.Compiled, [new(0.2, "a"), new(0.9, "b"), new(1, "a")]),
        ["compiled-survey"] = () => ScoreEveryWay(SurveyScorer.Compiled, Surveys[..3]),
        ["compiled-blind-gaussian"] = () =>
            ScoreEveryWay(
                BlindGaussianLoanScorer.Compiled,
                [
                    new()
                    {
                        Income = 20,
                        Debt = 3,
                        Region = "north",
                    },
                    new() { Income = 75.5 },
                ]
            ),
    };

    public static Customer[] Customers =>
        [
            .. Enumerable
                .Range(0, 600)
                .Select(i => new Customer(
                    Id: i,
                    Income: (i * 37 % 23) + (4 * (i % 2)),
                    Debt: i * 7 % 11,
                    Young: i % 2 == 0,
                    Repaid: (i * 37 % 23) + (i * 13 % 29) > 22 + (i * 7 % 11)
                )),
        ];

    private static Survey[] Surveys =>
        [
            .. Enumerable
                .Range(0, 90)
                .Select(i => new Survey(
                    Hours: i % 7 == 1 ? null : i * 5 % 41,
                    Rate: i * 3 % 17 / 100.0,
                    Joined: new DateOnly(2019, 1, 1).AddDays(i * 61 % 700),
                    Sex: i % 3 == 0 ? "f" : "m",
                    Stayed: (i * 5 % 41) + (i * 11 % 13) + (i % 3)
                )),
        ];

    public static TClaim[] Claims<TClaim>()
        where TClaim : Claim, new() =>
        [
            .. Enumerable
                .Range(0, 150)
                .Select(i => new TClaim
                {
                    Age = 20 + (i * 37 % 43) + (3 * (i % 2)),
                    Mileage = i % 11 == 1 ? null : i * 7 % 5,
                    Start = i % 13 == 2 ? null : new DateOnly(2020, 1, 1).AddDays(i * 53 % 400),
                    Seen = new DateTime(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddHours(i * 97 % 1000),
                    Tenure = TimeSpan.FromHours(i * 31 % 500),
                    Cover = i % 5 < 2 ? Cover.Basic : Cover.Full,
                    Sex = i % 10 == 9 ? "x" : $"s{i % 2}",
                    Years = 0.5 + (i % 4 / 4.0),
                    Cost = i % 7 < 3 ? 0 : (i * 37 % 43) + (i * 13 % 17),
                }),
        ];

    private static double[] FitAndScore<TScorer, TRow>(TRow[] rows, FairMethod method)
        where TScorer : Scorer<TRow>, IScorer<TScorer, TRow> =>
        ScoreEveryWay(TScorer.Fit(rows, 0.25, method), rows[..3]);

    private static double[] Audit()
    {
        var reader = CustomerScorer.Reader.WithCount("people", row => 1 + (row.Id % 3)).WithClusters(row => row.Id / 6);
        RowSet rows = reader.ToRowSet(Customers);
        var scorer = new Scorer<Customer>(reader, rows.Adjust(rows.FitBase(), 0.5));
        Metrics metrics = scorer.Evaluate(Customers);
        ScoreAudit audit = ScoreAudit.OfScorer(scorer, Customers, new() { Cutoff = 0.5, Resamples = 50 });
        return
        [
            metrics.Deviance!.Value,
            metrics.Auc!.Value,
            audit.Unfairness.Value,
            audit.Tables[0].Groups.Min(group => group.ImpactRatio!.Value),
            OutputMetrics.Of(scorer.Model, rows).Unfairness.Total,
            UnfairnessIntervals.OfRows(rows, resamples: 50).Total.High!.Value,
        ];
    }

    private static double[] FitAsRowsCome() =>
        ScoreEveryWay(SurveyScorer.FitAsync(Surveys.ToAsyncEnumerable(), 0.25).GetAwaiter().GetResult(), Surveys[..3]);

    private static double[] ScoreADataReader()
    {
        using var table = new DataTable();
        table.Columns.Add("score", typeof(double));
        table.Columns.Add("group", typeof(string));
        table.Rows.Add(0.3, "a");
        table.Rows.Add(0.6, "b");
        using DataTableReader data = table.CreateDataReader();
        FairModel model = VendorScorer.Compiled.Model;
        return new Scorer<System.Data.Common.DbDataReader>(data.BindColumns(model), model).ScoreAll(data.EachRow());
    }

    /// <summary>The model's unfairness, the rows' scores alone and in a batch, and the parts of the first.</summary>
    private static double[] ScoreEveryWay<TRow>(Scorer<TRow> scorer, TRow[] rows)
    {
        var batch = new double[rows.Length];
        scorer.Score(rows, batch);
        var shares = scorer.Explain(rows[0]).Members.Select(member => member.Value);
        return [scorer.Model.Unfairness.Total, .. rows.Select(scorer.Score), .. batch, .. shares];
    }
}
