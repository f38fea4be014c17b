namespace FairLinear.Reports;

/// <summary>What a report calls a family's figures.</summary>
/// <param name="Model">Such as "A logistic model".</param>
/// <param name="Score">One score, such as "probability".</param>
/// <param name="Scores">Several.</param>
/// <param name="Links">The scale on which ε is exact.</param>
/// <param name="Compared">What a gap is a ratio of, with its verb.</param>
/// <param name="Ratio">That ratio's name.</param>
internal sealed record FamilyWords(
    string Model,
    string Score,
    string Scores,
    string Links,
    string Compared,
    string Ratio
)
{
    /// <summary>Null for least squares.</summary>
    public static FamilyWords? Of(Family family) =>
        family switch
        {
            Family.LeastSquares => null,
            Family.Logistic => new(
                "A logistic model",
                "probability",
                "probabilities",
                "log-odds",
                "odds are",
                "odds ratio"
            ),
            Family.Poisson => new("A Poisson model", "rate", "rates", "log rates", "rate is", "rate ratio"),
            _ => new($"A {family} model", "expected amount", "amounts", "log amounts", "expected amount is", "ratio"),
        };

    public static string Capitalised(string words) => char.ToUpperInvariant(words[0]) + words[1..];
}
