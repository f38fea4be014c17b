using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace FairLinear.Tests;

public sealed record Mortgage(
    double Pirat,
    double Hirat,
    double Lvrat,
    double Chist,
    double Mhist,
    bool Phist,
    double Unemp,
    bool SelfEmp,
    bool Insurance,
    bool Condomin,
    [Sensitive] string Afam,
    bool Unmarried,
    bool HighSchool,
    [Target(Family.Logistic)] bool Deny
);

public abstract record Motorcycle(
    double OwnersAge,
    double Age,
    [Categorical] int Zone,
    [Categorical] int Class,
    [Sensitive] string Sex
);

public sealed record ClaimCount(
    double OwnersAge,
    double Age,
    int Zone,
    int Class,
    string Sex,
    [Exposure] double Years,
    [Target(Family.Poisson)] double Claims
) : Motorcycle(OwnersAge, Age, Zone, Class, Sex);

public sealed record ClaimSize(
    double OwnersAge,
    double Age,
    int Zone,
    int Class,
    string Sex,
    [Exposure] double Claims,
    [Target(Family.Gamma)] double Cost
) : Motorcycle(OwnersAge, Age, Zone, Class, Sex);

public sealed record YearlyCost(
    double OwnersAge,
    double Age,
    int Zone,
    int Class,
    string Sex,
    [Exposure] double Years,
    [Target(Family.Tweedie, Power = 1.5)] double Cost
) : Motorcycle(OwnersAge, Age, Zone, Class, Sex);

public class FamilyReferenceTests
{
    private static Mortgage[] Mortgages =>
        [
            .. PublicData
                .Rows(PublicData.Mortgages)
                .Select(r => new Mortgage(
                    N(r["pirat"]),
                    N(r["hirat"]),
                    N(r["lvrat"]),
                    N(r["chist"]),
                    N(r["mhist"]),
                    r["phist"] == "yes",
                    N(r["unemp"]),
                    r["selfemp"] == "yes",
                    r["insurance"] == "yes",
                    r["condomin"] == "yes",
                    r["afam"],
                    r["single"] == "yes",
                    r["hschool"] == "yes",
                    r["deny"] == "yes"
                )),
        ];

    [DataFact(PublicData.Mortgages)]
    public void Mortgage_denials_match_statsmodels()
    {
        Mortgage[] rows = Mortgages;
        Compare<MortgageScorer, Mortgage>(rows, rows[0], "yes", "no");
        Near(0.831, MortgageScorer.Fit(rows, 1).Evaluate(rows).Auc, 5e-4);
        Near(0.710, MortgageScorer.Fit(rows, 0, FairMethod.Blind).Evaluate(rows).Auc, 5e-4);
    }

    [DataFact(PublicData.Motorcycles)]
    public void Motorcycle_claims_and_costs_match_statsmodels()
    {
        var cells = PublicData.Rows(PublicData.Motorcycles);
        ClaimCount[] counts =
        [
            .. cells.Select(r => new ClaimCount(
                N(r["agarald"]),
                N(r["fordald"]),
                (int)N(r["zon"]),
                (int)N(r["mcklass"]),
                r["kon"],
                N(r["duration"]),
                N(r["antskad"])
            )),
        ];
        ClaimSize[] sizes =
        [
            .. counts.Zip(cells, (c, r) =>
                new ClaimSize(c.OwnersAge, c.Age, c.Zone, c.Class, c.Sex, c.Claims, N(r["skadkost"]))
            ),
        ];
        YearlyCost[] costs =
        [
            .. counts.Zip(sizes, (c, s) => new YearlyCost(c.OwnersAge, c.Age, c.Zone, c.Class, c.Sex, c.Years, s.Cost)),
        ];

        FairModel model = Compare<ClaimCountScorer, ClaimCount>(counts, counts[0], "K", "M");
        Compare<ClaimSizeScorer, ClaimSize>(sizes, sizes.First(row => row.Claims > 0), "K", "M");
        Compare<YearlyCostScorer, YearlyCost>(costs, costs[0], "K", "M");
        Mentions(
            model.Notices.Single(notice => notice.Code == NoticeCode.TargetsWithoutExposure).Cause,
            "4 of the 2,074 rows"
        );
    }

    [Fact]
    public void A_logistic_model_agrees_with_ML_NET()
    {
        var random = new Random(1);
        Example[] rows = [.. Enumerable.Range(0, 5000).Select(i => Draw(i % 2))];
        var context = new MLContext(seed: 0);
        var options = new LbfgsLogisticRegressionBinaryTrainer.Options
        {
            L1Regularization = 0,
            L2Regularization = 0,
            OptimizationTolerance = 1e-12f,
            NumberOfThreads = 1,
        };
        IDataView view = context.Data.LoadFromEnumerable(rows);
        IDataView scored = context
            .BinaryClassification.Trainers.LbfgsLogisticRegression(options)
            .Fit(view)
            .Transform(view);

        var ours = new Columns<Example>()
            .Number("a", row => row.Features[0])
            .Number("b", row => row.Features[1])
            .Sensitive("s", row => row.Features[2] == 1)
            .Target("y", row => row.Label ? 1 : 0, Family.Logistic)
            .Fit(rows, epsilon: 1);

        // ML.NET works in single precision.
        Near(scored.GetColumn<float>("Probability").Select(p => (double)p), ours.ScoreAll(rows), 1e-3);

        Example Draw(int s)
        {
            float a = (float)random.Gaussian() + s,
                b = (float)random.NextDouble();
            return new([a, b, s], random.NextDouble() < 1 / (1 + Math.Exp(1 - a + (2 * b) - (0.5 * s))));
        }
    }

    private static double N(string cell) => PublicData.Number(cell)!.Value;

    private static FairModel Compare<TScorer, TRow>(TRow[] rows, TRow first, string group, string other)
        where TScorer : Scorer<TRow>, IScorer<TScorer, TRow>
    {
        FairModel model = TScorer.Fit(rows, epsilon: 1).Model;
        var output = OutputMetrics.Of(model, TScorer.Reader.ToRowSet(rows));
        double gap = model.BaseModel.EffectOf(new(group)) - model.BaseModel.EffectOf(new(other));
        TScorer[] scorers =
        [
            TScorer.Fit(rows),
            TScorer.Fit(rows, 0.25),
            TScorer.Create(model),
            TScorer.Fit(rows, 0, FairMethod.Blind),
            TScorer.Fit(rows, 0.25, FairMethod.BlindGaussian),
        ];
        FamilyCase
            .Of(model.Family)
            .Matches(
                model.Groups.Sum(fitted => fitted.Rows),
                [
                    output.Deviance!.Value,
                    gap,
                    .. model.BaseUnfairness.Parts()[1..],
                    .. output.BaseUnfairness.Parts()[1..],
                ],
                [.. scorers.Select(scorer => scorer.Score(first))]
            );
        return model;
    }

    private sealed record Example([property: VectorType(3)] float[] Features, bool Label);
}
