using System.ComponentModel;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Configuration;

namespace FairLinear.Hosting;

/// <summary>How a hosted scorer follows its model and watches its traffic. A named model has the options of its name. They are read once, at start-up.</summary>
/// <remarks>In settings, a length of time is hh:mm:ss with any number of hours, or a number and a unit, such as 30s, 5m, 24h or 7d.</remarks>
public sealed class FairScorerOptions
{
    // A binder would parse a TimeSpan itself, and take 24:00:00 for 24 days. So each key is bound to a text instead.
    private const string Unbound = "AsTimeSpan";

    private readonly TimeSetting _reload = new(
        nameof(ReloadInterval),
        TimeSpan.FromMilliseconds(1),
        TimeSpan.FromSeconds(1)
    );
    private readonly TimeSetting _window = new(nameof(MonitorWindow), TimeSpan.FromSeconds(1), initial: null);

    /// <summary>The model file, from the content root unless it is absolute. Set it only where the registration gives neither a file nor a stream.</summary>
    public string? ModelPath { get; set; }

    /// <summary>How often the model is checked for new contents. The default is one second.</summary>
    [ConfigurationKeyName(nameof(ReloadInterval) + Unbound)]
    public TimeSpan ReloadInterval
    {
        get => _reload.Value!.Value;
        set => _reload.Set(value);
    }

    /// <summary>How far back the live unfairness looks. The default is null, which leaves the monitor off.</summary>
    [ConfigurationKeyName(nameof(MonitorWindow) + Unbound)]
    public TimeSpan? MonitorWindow
    {
        get => _window.Value;
        set => _window.Set(value);
    }

    /// <summary>For configuration binders: <see cref="ReloadInterval"/> as it is written in settings.</summary>
    [ConfigurationKeyName(nameof(ReloadInterval))]
    [EditorBrowsable(EditorBrowsableState.Never)]
    [JsonIgnore]
    public string? ReloadIntervalText
    {
        get => _reload.Text;
        set => _reload.Read(value);
    }

    /// <summary>For configuration binders: <see cref="MonitorWindow"/> as it is written in settings.</summary>
    [ConfigurationKeyName(nameof(MonitorWindow))]
    [EditorBrowsable(EditorBrowsableState.Never)]
    [JsonIgnore]
    public string? MonitorWindowText
    {
        get => _window.Text;
        set => _window.Read(value);
    }

    internal IEnumerable<string> Warnings => new[] { _reload.Warning, _window.Warning }.OfType<string>();
}
