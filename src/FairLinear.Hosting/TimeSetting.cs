using System.Globalization;
using System.Text.RegularExpressions;

namespace FairLinear.Hosting;

/// <summary>An option that is a length of time, with what was doubtful in the text that it came from.</summary>
/// <param name="name">The option's name.</param>
/// <param name="least">Its shortest length.</param>
/// <param name="initial">Its default, which an empty text also stands for.</param>
internal sealed partial class TimeSetting(string name, TimeSpan least, TimeSpan? initial)
{
    private const string Forms = "Write hh:mm:ss, or a number and a unit, such as 30s, 5m, 24h or 7d.";

    private static readonly TimeSpan Most = TimeSpan.FromDays(45);

    private readonly TimeSpan? _initial = initial;

    public TimeSpan? Value { get; private set; } = initial;

    public string? Warning { get; private set; }

    public string? Text => Value?.ToString("c");

    private string RangeRule => $"{name} must be between {least} and 45 days.";

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public void Set(TimeSpan? value)
    {
        if (value < least || value > Most)
            throw new ArgumentOutOfRangeException(name, value, RangeRule);

        // A binder writes back every value that it has read, which must not clear what is known of the text.
        if (value != Value)
            (Value, Warning) = (value, null);
    }

    /// <exception cref="FormatException">The text is no length of time, or is out of range.</exception>
    public void Read(string? text)
    {
        if (text == Text)
            return;

        Value = string.IsNullOrWhiteSpace(text) ? _initial : Parse(text.Trim());
        Warning = int.TryParse(text, Invariant, out int days)
            ? $"{name} is '{text}', which is read as {days} {(days == 1 ? "day" : "days")}. {Forms}"
            : null;
    }

    private TimeSpan Parse(string text)
    {
        double seconds = SecondsIn(text)
            ?? throw new FormatException($"{name} is '{text}', which is not a length of time. {Forms}");
        return seconds >= least.TotalSeconds && seconds <= Most.TotalSeconds
            ? TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond))
            : throw new FormatException($"{name} is '{text}'. {RangeRule} A bare number is days. {Forms}");
    }

    /// <summary>TimeSpan's own parser takes the 24 of 24:00:00 for days, so it gets only the forms that start with days.</summary>
    private static double? SecondsIn(string text)
    {
        static double NumberOf(Group digits) => digits.Success ? double.Parse(digits.Value, Invariant) : 0;

        if (Clock().Match(text) is { Success: true, Groups: var clock })
            return (3600 * NumberOf(clock["h"])) + (60 * NumberOf(clock["m"])) + NumberOf(clock["s"]);
        if (WithUnit().Match(text) is { Success: true, Groups: var parts })
            return NumberOf(parts["number"]) * SecondsInA(parts["unit"].Value);
        return TimeSpan.TryParse(text, Invariant, out TimeSpan length) ? length.TotalSeconds : null;
    }

    private static double SecondsInA(string unit) =>
        unit.ToLowerInvariant() switch
        {
            "ms" => 0.001,
            "s" or "sec" => 1,
            "m" or "min" => 60,
            "h" => 3600,
            _ => 86_400,
        };

    [GeneratedRegex(
        @"^(?<h>[0-9]+):(?<m>0*[0-5]?[0-9])(:(?<s>0*[0-5]?[0-9](\.[0-9]+)?))?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Clock();

    [GeneratedRegex(@"^(?<number>[0-9]+(\.[0-9]+)?) ?(?<unit>(?i)ms|s|sec|m|min|h|d)$", RegexOptions.ExplicitCapture)]
    private static partial Regex WithUnit();
}
