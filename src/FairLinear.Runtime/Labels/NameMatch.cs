namespace FairLinear;

internal static class NameMatch
{
    /// <summary>The form in which names are compared, so that FamilyIncome matches family_income.</summary>
    public static string Fold(string name) => name.Replace("_", "").ToUpperInvariant();
}
