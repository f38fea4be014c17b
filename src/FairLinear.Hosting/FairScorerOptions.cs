namespace FairLinear.Hosting;

/// <summary>How a hosted scorer follows its file and watches its traffic.</summary>
public sealed class FairScorerOptions
{
    /// <summary>How often the file is checked for new contents. The default is one second.</summary>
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
            : throw new ArgumentOutOfRangeException(name, value, $"It must be between {least} and 45 days.");
}
