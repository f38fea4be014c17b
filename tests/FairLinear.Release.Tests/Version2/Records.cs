namespace FairLinear.Tests.Version2;

public enum Cover
{
    Basic,
    Full = 7,
}

/// <summary>Chosen features, with dates and lengths of time, an exposure and a family.</summary>
public abstract record Claim
{
    [Feature]
    public double Age { get; init; }

    [Feature]
    public double? Mileage { get; init; }

    [Feature]
    public DateOnly? Start { get; init; }

    [Feature]
    public DateTime Seen { get; init; }

    [Feature]
    public TimeSpan Tenure { get; init; }

    [Feature]
    public Cover Cover { get; init; }

    public string Note { get; init; } = "";

    [Sensitive]
    public string Sex { get; init; } = "";

    [Exposure]
    public double Years { get; init; }

    [Target(Family.Tweedie, Power = 1.5)]
    public double? Cost { get; init; }
}

public sealed record FittedClaim : Claim;

/// <summary>Its compiled-in model has a quantile map, a balance, metadata, a warning and weighted rows.</summary>
public sealed record QuantileClaim : Claim;

/// <summary>A struct with a key among its features.</summary>
public readonly record struct Customer(
    int Id,
    double Income,
    double Debt,
    [Sensitive] bool Young,
    [Target(Family.Logistic)] bool Repaid
);

/// <summary>Its compiled-in model adjusts another model's probabilities.</summary>
public sealed record Vendor(double Score, [Sensitive] string Group, [Target] double? Outcome = null);

/// <summary>Its compiled-in model remembers how a file's cells were read.</summary>
public sealed record Survey(
    [Feature] double? Hours,
    [Feature] double Rate,
    [Feature] DateOnly Joined,
    [Sensitive] string Sex,
    [Target] double? Stayed = null
);

public sealed record BlindGaussianLoan : Version1.Loan;
