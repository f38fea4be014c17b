namespace FairLinear.Hosting;

/// <summary>How a hosted scorer follows its model and watches its traffic. A named model has the options of its name. They are read once, at start-up.</summary>
public sealed class FairScorerOptions
{
    /// <summary>The model file, from the content root unless it is absolute. Set it only where the registration gives neither a file nor a stream.</summary>
    public string? ModelPath { get; set; }

    /// <summary>How often the model is checked for new contents. The default is one second.</summary>
    public TimeSpan ReloadInterval
    {
        get;
        set => field = InRange(value, TimeSpan.FromMilliseconds(1), nameof(ReloadInterval));
    } = TimeSpan.FromSeconds(1);

    /// <summary>How far back the live unfairness looks. The default is null, which leaves the monitor off.</summary>
    public TimeSpan? MonitorWindow
    {
        get;
        set => field = value is { } window ? InRange(window, TimeSpan.FromSeconds(1), nameof(MonitorWindow)) : null;
    }

    private static TimeSpan InRange(TimeSpan value, TimeSpan least, string name) =>
        value >= least && value <= TimeSpan.FromDays(45)
            ? value
            : throw new ArgumentOutOfRangeException(
                name,
                value,
                $"{name} must be between {least} and 45 days. In settings, write hh:mm:ss: a bare number is days."
            );
}
