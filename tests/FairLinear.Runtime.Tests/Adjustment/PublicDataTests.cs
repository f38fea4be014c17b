namespace FairLinear.Tests;

/// <summary>Values computed with NumPy and scikit-learn: the five parts, the first row's score at ε = 0, 0.25 and 1, and the RMSE at 0 and 1.</summary>
public class PublicDataTests
{
    [DataFact(PublicData.Law)]
    public void Law_by_race_with_gaps_and_a_category() =>
        Match<LawAScorer, LawA>(
            RealRows.A,
            r => r.Gpa,
            [
                0.008230208168,
                0.00757411464,
                0.0001266295212,
                0.0004448879814,
                8.457602539e-05,
                3.254632277,
                3.270251983,
                3.285871689,
                0.3795633281,
                0.3689513277,
            ]
        );

    [DataFact(PublicData.Law)]
    public void Law_by_race_and_gender() =>
        Match<LawBScorer, LawB>(
            RealRows.B,
            r => r.Gpa,
            [
                0.01220242986,
                0.008535967223,
                0.0006891254301,
                0.002954230074,
                2.310712893e-05,
                3.280724197,
                3.33297232,
                3.385220443,
                0.3969457764,
                0.3813047006,
            ]
        );

    [DataFact(PublicData.Crime)]
    public void Crime_by_a_computed_group() =>
        Match<CommunityScorer, Community>(
            RealRows.C,
            r => r.ViolentCrimesPerPop,
            [
                0.01273686481,
                0.0002132996796,
                0.008942174364,
                0.002762146214,
                0.0008192445568,
                0.293081262,
                0.234633639,
                0.176186016,
                0.1861251019,
                0.143956218,
            ]
        );

    internal static FairModel Match<TScorer, T>(
        T[] rows,
        Func<T, double> target,
        double[] expected,
        FitOptions? options = null,
        int digits = 8
    )
        where TScorer : IScorer<TScorer, T>
    {
        FairModel model = TScorer.Fit(rows, options: options).Model;
        TScorer[] scorers = [.. new[] { 0, 0.25, 1 }.Select(epsilon => TScorer.Create(model.WithEpsilon(epsilon)))];
        double Rmse(TScorer scorer) => Math.Sqrt(rows.Average(r => Math.Pow(target(r) - scorer.Score(r), 2)));

        double[] actual =
        [
            .. model.BaseUnfairness.Parts(),
            .. scorers.Select(scorer => scorer.Score(rows[0])),
            Rmse(scorers[0]),
            Rmse(scorers[2]),
        ];
        Assert.All(expected.Zip(actual), pair => Digits(pair.First, pair.Second, digits));
        return model;
    }
}
