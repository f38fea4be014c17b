namespace FairLinear.Sample;

/// <summary>A row of the paper's synthetic data. The two attributes are all that the generator needs.</summary>
public sealed record Person(
    double X1,
    double X2,
    double X3,
    double X4,
    double X5,
    [Sensitive] int Group,
    [Target] double? Outcome
)
{
    public static Person[] Draw(int count) =>
        [
            .. new SyntheticPopulation(direct: 3, mean: 2, spread: 3, correlation: 0.7)
                .Draw(count)
                .Select(row => new Person(
                    row.Features[0],
                    row.Features[1],
                    row.Features[2],
                    row.Features[3],
                    row.Features[4],
                    row.Group,
                    row.Target
                )),
        ];
}
