namespace FairLinear.Sample;

/// <summary>A mortgage application in Boston (Munnell, Tootell, Browne and McEneaney, 1996). Its score is the probability of a denial.</summary>
public sealed record Mortgage(
    double PaymentRatio,
    double HousingRatio,
    double LoanToValue,
    double CreditGrade,
    double MortgageGrade,
    bool BadRecord,
    double Unemployment,
    bool SelfEmployed,
    bool Uninsurable,
    bool Condominium,
    bool Unmarried,
    bool HighSchool,
    [Sensitive] string Race,
    [Target(Family.Logistic)] bool? Denied
);
