using System.Text.RegularExpressions;

namespace FairLinear.Cli.Output;

/// <summary>What the user should know of how the input was read, and of the model. Each is said once, though a file is read several times.</summary>
internal sealed partial class Notes
{
    private const int Most = 200;

    private readonly List<(bool IsWarning, string Text)> _all = [];

    public IEnumerable<string> Warnings => _all.Where(note => note.IsWarning).Select(note => note.Text);

    public IEnumerable<string> Remarks => _all.Where(note => !note.IsWarning).Select(note => note.Text);

    public void Add(string text) => Add((false, text));

    public void Warn(params IEnumerable<string> texts) => texts.ToList().ForEach(text => Add((true, InFlags(text))));

    /// <summary>The library's messages name its options, and the tool's user needs the flags.</summary>
    public static string InFlags(string message) =>
        ArgumentName()
            .Replace(message, "")
            .Replace("FitOptions.PoolGroupsUnder", "--pool-under", StringComparison.Ordinal)
            .Replace("Consider pooling small groups.", "--pool-under pools small groups.", StringComparison.Ordinal)
            .Replace("GroupEffect.", "--group-effect ", StringComparison.Ordinal)
            .Replace(", or bring coefficients with LinearModel.FromCoefficients", "", StringComparison.Ordinal);

    private void Add((bool IsWarning, string) note)
    {
        lock (_all)
        {
            if ((note.IsWarning || _all.Count < Most) && !_all.Contains(note))
                _all.Add(note);
        }
    }

    [GeneratedRegex(@"(?s) \(Parameter '.*")]
    private static partial Regex ArgumentName();
}
