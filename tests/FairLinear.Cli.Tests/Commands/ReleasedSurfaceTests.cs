using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FairLinear.Tests;

/// <summary>Scripts rely on the flags and JSON keys of every release. More may come, and none may go.</summary>
public class ReleasedSurfaceTests
{
    [Fact]
    public void Every_released_command_flag_and_choice_is_still_offered()
    {
        string[] released = [.. SavedFiles.LinesOfEveryRelease("flags.txt")];
        var commands = released.Select(line => line.Split(' ')[0]).Distinct();
        Assert.Empty(released.Except(commands.SelectMany(FlagsOf)));
    }

    [Theory]
    [InlineData("version1/audit-fit", "audit - --sensitive sex --target y")]
    [InlineData("version1/audit-scores", "audit - --sensitive sex --score rate --target y")]
    [InlineData("version2/audit-fit", "audit - --sensitive sex --target y --cluster joined --within region")]
    [InlineData("version2/audit-family", "audit - --sensitive sex --target owner --family logistic --method blind")]
    [InlineData("version2/audit-scores", "audit - --sensitive sex --score rate --target owner --cutoff 0.5")]
    [InlineData("version2/alternatives", "alternatives - --sensitive sex --target rate --max-extra-loss 9")]
    public void Every_released_key_of_a_report_is_still_there_with_its_type(string report, string command)
    {
        JsonNode json = Run.OnText(Person.Csv(), $"{command} --format json").Json;
        string[] released = File.ReadAllLines(Checkout.PathOf($"tests/SavedFiles/{report}-keys.txt"));
        Assert.Empty(released.Except(KeysOf(json, "$")));
    }

    /// <summary>Such as "fit --method", and "fit --method blind" for each of its choices.</summary>
    private static IEnumerable<string> FlagsOf(string command)
    {
        string help = Run.Tool(command, "--help").Succeeded().Output;
        foreach (
            Match line in Regex.Matches(help, @"(?m)^  (?:(?<flag>-[-\w?]+),? )+(?:<(?:(?<choice>[-a-z]+)\|?)+>)?")
        )
        {
            foreach (Capture flag in line.Groups["flag"].Captures)
            {
                yield return $"{command} {flag.Value}";
                foreach (Capture choice in line.Groups["choice"].Captures)
                    yield return $"{command} {flag.Value} {choice.Value}";
            }
        }
    }

    /// <summary>Each path, and each path again with the type of its value unless that is null.</summary>
    private static IEnumerable<string> KeysOf(JsonNode? node, string path) =>
        node switch
        {
            null => [path],
            JsonObject members => [path, .. members.SelectMany(member => KeysOf(member.Value, $"{path}.{member.Key}"))],
            JsonArray items => [path, .. items.SelectMany(item => KeysOf(item, $"{path}[]"))],
            _ when node.AsValue().TryGetValue(out bool _) => [path, $"{path} Boolean"],
            _ => [path, $"{path} {node.GetValueKind()}"],
        };
}
