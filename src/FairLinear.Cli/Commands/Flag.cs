using System.CommandLine;
using System.Globalization;

namespace FairLinear.Cli.Commands;

/// <summary>Makes flags, and asks a command line about them.</summary>
internal static class Flag
{
    public static Option<T> Of<T>(string name, string value, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = value, Description = description };

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    /// <summary>A flag for a number. The default parser is not used, because it takes a comma for a thousands separator, and so reads 0,1 as 1.</summary>
    public static Option<double?> Number(string name, string value, string description) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            CustomParser = given =>
            {
                string text = given.Tokens[0].Value;
                if (NumberText.ParseInvariant(text) is { } number)
                    return number;
                given.AddError($"{name} {text} is not a number with a decimal point, such as 0.25.");
                return null;
            },
        };

    public static Option<string> Choice(string name, string description, params string[] values) =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(values);

    public static Command With(this Command command, params IEnumerable<Option> options)
    {
        foreach (Option option in options)
            command.Add(option);
        return command;
    }

    /// <summary>Refuses the command if any of these flags is given. A flag that would have no effect is a mistake worth stopping for.</summary>
    public static void Forbid(this ParseResult given, string because, params IEnumerable<Option> options)
    {
        if (options.FirstOrDefault(option => given.GetResult(option) is { Implicit: false }) is { } found)
            throw new FairLinearException($"{found.Name} cannot be used {because}.");
    }

    /// <summary>A flag's number, or null if it is not given. One that fails the test is refused with the rule.</summary>
    public static T? Checked<T>(this ParseResult given, Option<T?> option, Func<T, bool> isAllowed, string rule)
        where T : struct
    {
        T? value = given.GetValue(option);
        return value is null || isAllowed(value.Value)
            ? value
            : throw new FairLinearException($"{option.Name} {rule}.");
    }

    /// <summary>A flag's values, which may be given one by one or joined by commas.</summary>
    public static string[] List(this ParseResult given, Option<string[]> option) =>
        [.. (given.GetValue(option) ?? []).SelectMany(CommaList.Split).Where(item => item != "")];
}
