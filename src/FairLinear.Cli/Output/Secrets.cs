using System.Text.RegularExpressions;

namespace FairLinear.Cli.Output;

/// <summary>Keeps passwords out of messages, which may quote the command line or a connection string.</summary>
internal static partial class Secrets
{
    private const string Value = """(?:"(?<secret>[^"]*)|'(?<secret>[^']*)|(?<secret>[^;&]*))""";
    private const string InASetting = $@"(?:password|pwd|psw|token)\s*=\s*{Value}";
    private const string InAnAddress = "://[^:/]*:(?<secret>.*)@";

    public static string Hide(string message, IEnumerable<string> arguments) =>
        arguments
            .SelectMany(argument => Password().Matches(argument))
            .Select(match => match.Groups["secret"].Value.Trim())
            .Where(secret => secret != "")
            .Aggregate(message, (text, secret) => text.Replace(secret, "***", StringComparison.Ordinal));

    [GeneratedRegex($"{InASetting}|{InAnAddress}", RegexOptions.IgnoreCase)]
    private static partial Regex Password();
}
