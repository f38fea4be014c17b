using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FairLinear.Tests;

/// <summary>Scripts rely on the flags and JSON keys of release 1.0. More may come, and none may go.</summary>
public class ReleasedSurfaceTests
{
    [Fact]
    public void Every_released_command_flag_and_choice_is_still_offered()
    {
        string[] released = File.ReadAllLines(SavedFiles.PathOf("flags.txt"));
        var commands = released.Select(line => line.Split(' ')[0]).Distinct();
        Assert.Empty(released.Except(commands.SelectMany(FlagsOf)));
    }

    [Theory]
    [InlineData("fit", "--sensitive sex --target y")]
    [InlineData("scores", "--sensitive sex --score rate --target y")]
    public void Every_released_key_of_the_audit_is_still_there_with_its_type(string subject, string flags)
    {
        JsonNode audit = Run.OnText(Person.Csv(), $"audit - --format json {flags}").Json;
        Assert.Empty(File.ReadAllLines(SavedFiles.PathOf($"audit-{subject}-keys.txt")).Except(KeysOf(audit, "$")));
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
