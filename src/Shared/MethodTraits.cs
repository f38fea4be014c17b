namespace FairLinear;

/// <summary>What every project needs to know of a method. Each of them compiles this file.</summary>
internal static class MethodTraits
{
    /// <summary>The methods that a user can ask for.</summary>
    public static IEnumerable<FairMethod> Offered => Enum.GetValues<FairMethod>().Except([FairMethod.Baseline]);

    /// <summary>The method's name as it stands within a sentence.</summary>
    public static string InWords(this FairMethod method) =>
        method switch
        {
            FairMethod.Gaussian => "Gaussian",
            FairMethod.BlindGaussian => "blind Gaussian",
            _ => method.ToString().ToLowerInvariant(),
        };

    /// <summary>The method's name as the tool's flag and the JSON spell it.</summary>
    public static string AsKeyword(this FairMethod method) => method.InWords().ToLowerInvariant().Replace(' ', '-');

    /// <summary>Whether the method starts from the unaware fit, and never reads the group. It cannot adjust scores alone.</summary>
    public static bool IsBlind(this FairMethod method) => method is FairMethod.Blind or FairMethod.BlindGaussian;

    /// <summary>Whether each group's score is a line in the columns. If not, fitting and measuring it need the rows again.</summary>
    public static bool IsLinear(this FairMethod method) => method != FairMethod.Quantile;
}
