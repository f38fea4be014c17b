namespace FairLinear;

internal static class Argument
{
    /// <summary>Returns a caller's value if it keeps to a rule, and otherwise refuses it by its name.</summary>
    public static TValue Checked<TValue>(TValue value, bool isSound, string name, string rule) =>
        isSound ? value : throw new ArgumentOutOfRangeException(name, value, rule);

    public static double NotNegative(double value, string name, string subject) =>
        Checked(
            value,
            value >= 0 && value < double.PositiveInfinity,
            name,
            $"{subject} must be a finite number, and cannot be negative."
        );
}
