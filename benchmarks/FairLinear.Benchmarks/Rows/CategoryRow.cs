namespace FairLinear.Benchmarks;

public readonly record struct CategoryRow(
    double X0,
    double X1,
    double X2,
    double X3,
    double X4,
    double X5,
    double X6,
    double X7,
    [Categorical] int First,
    [Categorical] int Second,
    [Categorical] int Third,
    [Target] double Y,
    [Sensitive] Cohort Group
);
