using System.Globalization;
using System.Text.RegularExpressions;

namespace FairLinear.Hosting;

/// <summary>An option that is a length of time, with what was wrong or doubtful in the text that it came from.</summary>
/// <param name="name">The option's name.</param>
/// <param name="least">Its shortest length.</param>
/// <param name="initial">Its default. If that is null, the option may be left empty.</param>
internal sealed partial class TimeSetting(string name, TimeSpan least, TimeSpan? initial)
{
    private const string Forms = "Write hh:mm:ss, or a number and a unit, such as 30s, 5m, 24h or 7d.";

    private static readonly TimeSpan Most = TimeSpan.FromDays(45);

    private readonly bool _isOptional = initial is null;

    public TimeSpan? Value { get; private set; } = initial;

    /// <summary>Why the text cannot be used. Binders wrap exceptions in several ways, so the host is told when it starts.</summary>
    public string? Fault { get; private set; }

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
            (Value, Fault, Warning) = (value, null, null);
    }

    public void Read(string? text)
    {
        if (text == Text)
            return;

        (Fault, Warning) = (null, null);
        if (string.IsNullOrWhiteSpace(text) && _isOptional)
        {
            Value = null;
            return;
        }

        double? seconds = SecondsIn(text?.Trim() ?? "");
        if (seconds is null)
            Fault = $"{name} is '{text}', which is not a length of time. {Forms}";
        else if (seconds < least.TotalSeconds || seconds > Most.TotalSeconds)
            Fault = $"{name} is '{text}'. {RangeRule} A bare number is days. {Forms}";
        else
            Value = TimeSpan.FromTicks((long)Math.Round(seconds.Value * TimeSpan.TicksPerSecond));

        if (Fault is null && int.TryParse(text, Invariant, out int days))
            Warning = $"{name} is '{text}', which is read as {days} {(days == 1 ? "day" : "days")}. {Forms}";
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
        unit switch
        {
            "ms" => 0.001,
            "s" or "sec" => 1,
            "m" or "min" => 60,
            "h" => 3600,
            _ => 86_400,
        };

    [GeneratedRegex(@"^(?<h>[0-9]+):(?<m>[0-5]?[0-9])(:(?<s>[0-5]?[0-9](\.[0-9]+)?))?$", RegexOptions.ExplicitCapture)]
    private static partial Regex Clock();

    [GeneratedRegex(@"^(?<number>[0-9]+(\.[0-9]+)?) ?(?<unit>ms|s|sec|m|min|h|d)$", RegexOptions.ExplicitCapture)]
    private static partial Regex WithUnit();
}
