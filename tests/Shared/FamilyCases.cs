namespace FairLinear.Tests;

/// <summary>
/// Four families on public data, fitted by statsmodels and adjusted in NumPy. Gamma and Tweedie need its Newton solver:
/// its default one swings between two points on these rows, and stops at a higher deviance.
/// </summary>
/// <param name="Rows">Those with an exposure.</param>
/// <param name="Figures">The deviance, the gap in effects, and the four parts on the link scale and then the output scale.</param>
/// <param name="FirstScores">Of the first such row: at ε = 0, 0.25 and 1, blind at ε = 0, and blind Gaussian at ε = 0.25.</param>
internal sealed record FamilyCase(long Rows, double[] Figures, double[] FirstScores)
{
    public static FamilyCase Of(Family family) =>
        family switch
        {
            Family.Logistic => new(
                2380,
                Numbers(
                    "1265.54365 0.703651107 0.060478852 0.106617051 0.160599836 0.0213417429 0.00082698562 0.00143272729 0.00217701159 0.00149957273"
                ),
                [0.100889798, 0.0883288001, 0.0738801125, 0.103031022, 0.0961450535]
            ),
            Family.Poisson => new(
                62_474,
                Numbers(
                    "5782.42088 -0.361258589 0.0126983394 0.00609327894 -0.017592558 0.00175403973 1.31078022e-6 1.78636993e-7 -9.67788896e-7 2.34876048e-6"
                ),
                [0.148563173, 0.152450282, 0.156164374, 0.0425668797, 0.0929857114]
            ),
            Family.Gamma => new(
                670,
                Numbers(
                    "1226.29849 -0.0146054714 1.70354084e-5 4.04893758e-5 -5.25263002e-5 2.47624687e-5 10092.8788 47133.1299 -43621.5069 50895.251"
                ),
                [22031.0701, 22022.8938, 22014.5246, 23109.3717, 22361.7906]
            ),
            _ => new(
                62_474,
                Numbers(
                    "5843006.42 -0.0977707145 0.00093009679 0.0104711143 -0.00624152218 0.00202078983 65.0414303 164.122649 -206.637575 130.284937"
                ),
                [2985.57768, 3004.01997, 3021.1942, 540.052986, 1554.16504]
            ),
        };

    public void Matches(long rows, double[] figures, double[] firstScores)
    {
        Assert.Equal((Rows, Figures.Length, FirstScores.Length), (rows, figures.Length, firstScores.Length));
        Assert.All(Figures.Concat(FirstScores).Zip(figures.Concat(firstScores)), pair =>
            Digits(pair.First, pair.Second, 7)
        );
    }

    private static double[] Numbers(string text) => [.. text.Split(' ').Select(cell => PublicData.Number(cell)!.Value)];
}
