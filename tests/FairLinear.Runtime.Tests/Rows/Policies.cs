namespace FairLinear.Tests;

/// <summary>Rows with a weight, an exposure, gaps, levels and skew, whose outcome each derived record reads as its own family.</summary>
public record Policy(
    double Age,
    double? Mileage,
    [Categorical] string? Zone,
    [Sensitive] string Sex,
    [Weight] double Weight,
    [Exposure] double Years,
    [NotFeature] double? Outcome
)
{
    public static TheoryData<Family> Families => [Family.Logistic, Family.Poisson, Family.Gamma, Family.Tweedie];

    internal double Mass => Weight * Years;

    public static Policy[] Draw(Family family, int count, int seed = 0, int groups = 3)
    {
        var random = new Random(seed);
        double[] effects = [.. Enumerable.Range(0, groups).Select(_ => 0.5 * random.Gaussian())];
        return [.. Enumerable.Range(0, count).Select(One)];

        Policy One(int i)
        {
            int s = i % groups,
                zone = random.Next(4);
            double age = 40 + (3 * s) + ((6 + (2 * s)) * random.Gaussian());
            double? mileage = random.Next(8) == 0 ? null : Math.Exp(0.5 * random.Gaussian());
            double link = (0.05 * (age - 45)) + (0.3 * (mileage ?? 2)) - (0.2 * zone) + effects[s];
            double years = random.Next(1, 4);
            int Successes(int trials, double chance) =>
                Enumerable.Range(0, trials).Count(_ => random.NextDouble() < chance);
            double outcome = family switch
            {
                Family.Logistic => Successes((int)years, 1 / (1 + Math.Exp(-link))),
                Family.Poisson => Successes(50, years * Math.Exp(link) / 100),
                Family.Gamma => years * 900 * Math.Exp(link + (0.7 * random.Gaussian())),
                _ => Successes(50, years * Math.Exp(link) / 100) * 900 * Math.Exp(0.7 * random.Gaussian()),
            };
            return new(
                age,
                mileage,
                zone == 0 ? null : $"zone {zone}",
                $"{(char)('a' + s)}",
                random.Next(1, 4),
                years,
                i % 17 == 0 ? null : outcome
            );
        }
    }

    public static Columns<Policy> Describe(Family family) =>
        new Columns<Policy>()
            .Number("Age", p => p.Age)
            .OptionalNumber("Mileage", p => p.Mileage)
            .Category("Zone", p => p.Zone)
            .Sensitive("Sex", p => p.Sex)
            .Weight("Weight", p => p.Weight)
            .Exposure("Years", p => p.Years)
            .OptionalTarget("Outcome", p => p.Outcome, family, family == Family.Tweedie ? 1.5 : null);

    /// <summary>Fits and scores through the family's generated code.</summary>
    public static (FairModel Model, double[] Scores) Generated(
        Family family,
        Policy[] rows,
        double epsilon,
        FairMethod method = FairMethod.Gaussian
    )
    {
        return family switch
        {
            Family.Logistic => Through<LapseScorer, Lapse>(p => new(p)),
            Family.Poisson => Through<FrequencyScorer, Frequency>(p => new(p)),
            Family.Gamma => Through<SeverityScorer, Severity>(p => new(p)),
            _ => Through<PremiumScorer, Premium>(p => new(p)),
        };

        (FairModel, double[]) Through<TScorer, TRow>(Func<Policy, TRow> convert)
            where TScorer : IScorer<TScorer, TRow>
        {
            TRow[] typed = [.. rows.Select(convert)];
            TScorer scorer = TScorer.Fit(typed, epsilon, method);
            var scores = new double[typed.Length];
            scorer.Score(typed, scores);
            Assert.Equal(scores, typed.Select(scorer.Score));
            return (scorer.Model, scores);
        }
    }
}

public sealed record Lapse : Policy
{
    public Lapse(Policy row)
        : base(row) { }

    [Target(Family.Logistic), System.ComponentModel.DataAnnotations.Schema.Column("Outcome")]
    public double? Lapsed => Outcome;
}

public sealed record Frequency : Policy
{
    public Frequency(Policy row)
        : base(row) { }

    [Target(Family.Poisson)]
    public int? Claims => (int?)Outcome;
}

public sealed record Severity : Policy
{
    public Severity(Policy row)
        : base(row) { }

    [Target(Family.Gamma)]
    public double? Cost => Outcome;
}

public sealed record Premium : Policy
{
    public Premium(Policy row)
        : base(row) { }

    [Target(Family.Tweedie, Power = 1.5)]
    public double? Cost => Outcome;
}
