namespace FairLinear.Tests;

/// <summary>Rows with every kind of shape. Age bends and depends on the region, income saturates, and lateness goes in steps.</summary>
public sealed record Borrower(
    [Curve] double Age,
    [Curve(Monotone.Increasing)] double? Income,
    [Bands(1, 2, 4, Monotone = Monotone.Decreasing)] int? MonthsLate,
    [Feature(Monotone.Increasing)] double? Savings,
    [Categorical] string? Region,
    [Sensitive] string Sex,
    [Weight] double Weight,
    [Target] double? Outcome
)
{
    public static TheoryData<Family> Families => [.. Enum.GetValues<Family>()];

    public static Borrower[] Draw(int count, int seed = 0, Family family = Family.LeastSquares, int groups = 3)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(One)];

        Borrower One(int i)
        {
            int s = i % groups;
            int region = random.Next(4);
            double age = 40 + (3 * s) + ((8 + (2 * s)) * random.Gaussian());
            double? income = random.Next(9) == 0 ? null : Math.Exp(7 + (0.2 * s) + (0.6 * random.Gaussian()));
            int? late = random.Next(20) == 0 ? null : Math.Max(random.Next(-3, 7), 0);
            double? savings = random.Next(12) == 0 ? null : 1e6 + random.Gaussian();
            double link =
                Math.Sin(age / 7)
                + (region == 1 ? 1.5 * Math.Tanh((age - 43) / 4) : 0)
                + Math.Tanh((income ?? 800) / 1500)
                - (0.3 * Math.Min(late ?? 1, 2))
                + (0.2 * ((savings ?? 1e6) - 1e6))
                + (0.3 * s)
                - 1;
            double? outcome = i % 17 == 16 ? null : OutcomeAt(link, family, random);
            string? name = region == 0 ? null : $"region '{region}";
            return new(age, income, late, savings, name, $"{(char)('a' + s)}", random.Next(1, 3), outcome);
        }
    }

    /// <summary>The record's own description, for any family.</summary>
    public static Columns<Borrower> Describe(Family family = Family.LeastSquares) =>
        Others(
            new Columns<Borrower>()
                .Number("Age", b => b.Age)
                .AsCurve()
                .OptionalNumber("Income", b => b.Income)
                .AsCurve(Monotone.Increasing)
                .OptionalNumber("MonthsLate", b => b.MonthsLate)
                .AsBands(new(1, 2, 4), Monotone.Decreasing)
                .OptionalNumber("Savings", b => b.Savings)
                .AsLine(Monotone.Increasing),
            family
        );

    /// <summary>The same members without any shape.</summary>
    public static Columns<Borrower> Plain(Family family = Family.LeastSquares) =>
        Others(
            new Columns<Borrower>()
                .Number("Age", b => b.Age)
                .OptionalNumber("Income", b => b.Income)
                .OptionalNumber("MonthsLate", b => b.MonthsLate)
                .OptionalNumber("Savings", b => b.Savings),
            family
        );

    private static Columns<Borrower> Others(Columns<Borrower> numbers, Family family) =>
        numbers
            .Category("Region", b => b.Region)
            .Sensitive("Sex", b => b.Sex)
            .Weight("Weight", b => b.Weight)
            .OptionalTarget("Outcome", b => b.Outcome, family, family == Family.Tweedie ? 1.5 : null);

    private static double OutcomeAt(double link, Family family, Random random)
    {
        int Events() => Enumerable.Range(0, 60).Count(_ => random.NextDouble() < Math.Exp(link) / 60);
        return family switch
        {
            Family.LeastSquares => link + (0.5 * random.Gaussian()),
            Family.Logistic => random.NextDouble() < 1 / (1 + Math.Exp(-link)) ? 1 : 0,
            Family.Poisson => Events(),
            Family.Gamma => 900 * Math.Exp(link + (0.5 * random.Gaussian())),
            _ => Events() * 900 * Math.Exp(0.5 * random.Gaussian()),
        };
    }
}

/// <summary>The same members in another order and without shapes, whose scorer must take any model of them.</summary>
public readonly record struct PlainBorrower(
    [Categorical] string? Region,
    double? Savings,
    int? MonthsLate,
    double? Income,
    double Age,
    [Sensitive] string Sex,
    [Target] double? Outcome
)
{
    public static PlainBorrower Of(Borrower b) =>
        new(b.Region, b.Savings, b.MonthsLate, b.Income, b.Age, b.Sex, b.Outcome);
}
