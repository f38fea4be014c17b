using System.ComponentModel.DataAnnotations.Schema;

namespace FairLinear.Sample;

/// <summary>A row of the LSAC National Longitudinal Bar Passage Study (Wightman, 1998).</summary>
public sealed record Student(
    double Lsat,
    [property: Column("fam_inc")] double? FamilyIncome,
    double? Tier,
    bool PassBar,
    [Categorical] string? Cluster,
    [Sensitive] [property: Column("race1")] string Race,
    [Target] double? Gpa
);
