namespace FairLinear.Reports;

internal static class MethodNames
{
    /// <summary>As it stands within a sentence.</summary>
    public static string InWords(this FairMethod method) =>
        method switch
        {
            FairMethod.Gaussian => "Gaussian",
            FairMethod.BlindGaussian => "blind Gaussian",
            _ => method.ToString().ToLowerInvariant(),
        };

    /// <summary>As the tool's flag and the JSON spell it.</summary>
    public static string AsKeyword(this FairMethod method) => method.InWords().ToLowerInvariant().Replace(' ', '-');
}
