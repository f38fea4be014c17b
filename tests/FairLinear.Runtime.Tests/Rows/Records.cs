namespace FairLinear.Tests;

public sealed record Point(double X, [Sensitive] string Group, [Target] double? Y)
{
    /// <summary>x = −1, 1 in group a and −1, 7 in group b; y = x, plus 2 in b.</summary>
    public static Point[] Worked => [new(-1, "a", -1), new(1, "a", 1), new(-1, "b", 1), new(7, "b", 9)];
}

public sealed record Crossed(double X, [Sensitive] string First, [Sensitive] string Second, [Target] double Y);

public readonly record struct Four(
    double X1,
    double X2,
    double X3,
    double X4,
    [Sensitive] int Group,
    [Target] double Y
);

public enum Band : short
{
    Low = -3,
    Middle = 40,
    Centre = Middle,
    High = 1024,
}

public sealed record Applicant(
    double Income,
    int? Age,
    bool Owner,
    decimal Debt,
    float? Rate,
    [Categorical] string? Region,
    Band? Band,
    [NotFeature] Guid Id,
    [Sensitive] string Group,
    [Weight] double Weight,
    [Target] double? Limit
)
{
    public static Columns<Applicant> Described { get; } =
        new Columns<Applicant>()
            .Number("Income", a => a.Income)
            .OptionalNumber("Age", a => a.Age)
            .Number("Owner", a => a.Owner ? 1 : 0)
            .Number("Debt", a => (double)a.Debt)
            .OptionalNumber("Rate", a => a.Rate)
            .Category("Region", a => a.Region)
            .Category("Band", a => a.Band switch
                {
                    Tests.Band.Middle => "Middle",
                    var other => other?.ToString(),
                })
            .Sensitive("Group", a => a.Group)
            .Weight("Weight", a => a.Weight)
            .OptionalTarget("Limit", a => a.Limit);

    /// <summary>Rows with every awkward thing at once: gaps, levels, weights, and some without a target.</summary>
    public static Applicant[] Draw(int count, int seed = 1, double unlabelled = 0.1)
    {
        var random = new Random(seed);
        string?[] regions = ["north", "south", "east", null];
        Band?[] bands = [Tests.Band.Low, Tests.Band.Middle, Tests.Band.High, null];
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    int s = i % 3,
                        region = random.Next(4 - (s % 2));
                    double income = 30 + (5 * s) + ((10 + (4 * s)) * random.Gaussian());
                    int age = random.Next(18, 70);
                    double limit = (0.2 * income) + (0.05 * age) + region + s + random.Gaussian();
                    return new Applicant(
                        income,
                        random.Next(6) == 0 ? null : age,
                        random.Next(2) == 0,
                        random.Next(1000) / 10m,
                        random.Next(9) == 0 ? null : random.NextSingle(),
                        regions[region],
                        bands[random.Next(4)],
                        Guid.Empty,
                        $"group {s}",
                        0.5 + random.NextDouble(),
                        random.NextDouble() < unlabelled ? null : limit
                    );
                }),
        ];
    }
}
