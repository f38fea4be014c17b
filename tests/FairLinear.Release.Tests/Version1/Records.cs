using System.ComponentModel.DataAnnotations.Schema;

namespace FairLinear.Tests.Version1;

public enum Track
{
    Day,
    Evening = -3,
}

/// <summary>A class with every kind of member and of label.</summary>
public sealed record Student(
    double Lsat,
    [property: Column("fam_inc")] double? FamilyIncome,
    bool Passed,
    Track Track,
    [Categorical] string? Cluster,
    [Categorical] char Grade,
    [Categorical] ulong? School,
    [NotFeature] Guid Id,
    [Sensitive] string Race,
    [Sensitive] bool Female,
    [Weight] int Copies,
    [Target] double? Gpa
);

/// <summary>A struct whose doubles are loaded as they lie in memory.</summary>
public readonly record struct Reading(
    double A,
    double B,
    double C,
    double D,
    double E,
    [Sensitive] int Site,
    [Target] double Y
);

/// <summary>The record of the saved files. Each type that derives from it has one of them compiled in.</summary>
public abstract record Loan
{
    public double Income { get; init; }

    public double? Debt { get; init; }

    [Categorical]
    public string? Region { get; init; }

    [Sensitive]
    public string Sex { get; init; } = "";

    [Sensitive]
    public string Age { get; init; } = "";

    [Target]
    public double? Limit { get; init; }
}

public sealed record GaussianLoan : Loan;

public sealed record QuantileLoan : Loan;

public sealed record BlindLoan : Loan;

public sealed record BaselineLoan : Loan;

/// <summary>Its compiled-in model carries a warning, and a field of dates.</summary>
public sealed record Visit(double Day, double Constant, [Sensitive] string Ward, [Target] double? Cost);
