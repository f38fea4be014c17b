using FairLinear.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace FairLinear.Tests;

public sealed class TimeSettingTests : IDisposable
{
    private readonly TestHost _host = new();

    public TimeSettingTests() => _host.Save("model.json", 0);

    public void Dispose() => _host.Dispose();

    [Theory]
    [InlineData("24:00:00", 86_400)]
    [InlineData("72:30:00", 261_000)]
    [InlineData("24:00", 86_400)]
    [InlineData("00:00:01.5", 1.5)]
    [InlineData("24.00:00:00", 24 * 86_400)]
    [InlineData("1:02:00:00", 93_600)]
    [InlineData("30s", 30)]
    [InlineData("1500ms", 1.5)]
    [InlineData("5 min", 300)]
    [InlineData("1.5h", 5400)]
    [InlineData("7d", 604_800)]
    public void A_length_of_time_in_settings_is_read_as_it_is_meant(string text, double seconds)
    {
        FairScorerOptions options = Start(("MonitorWindow", text), ("ReloadInterval", text));

        Assert.Equal(
            (seconds, seconds),
            (options.MonitorWindow!.Value.TotalSeconds, options.ReloadInterval.TotalSeconds)
        );
        Assert.DoesNotContain(_host.Log, line => line.Contains("doubtful", StringComparison.Ordinal));
    }

    [Fact]
    public void A_bare_number_is_days_and_brings_a_warning_that_outlasts_a_second_section()
    {
        FairScorerOptions options = Start(("ReloadInterval", "30"), ("MonitorWindow", ""));

        Assert.Equal((TimeSpan.FromDays(30), null), (options.ReloadInterval, options.MonitorWindow));
        Assert.Contains(_host.Log, line =>
            line.Contains("ReloadInterval is '30', which is read as 30 days", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("soon")]
    [InlineData("00:90:00")]
    [InlineData("99999999999999999999:00:00")]
    public void Any_other_text_stops_the_host_with_the_documented_exception(string text)
    {
        var refusal = Assert.Throws<OptionsValidationException>(() =>
            Start(("ReloadInterval", text), ("MonitorWindow", "1h"))
        );

        Mentions(refusal.Message, $"ReloadInterval is '{text}'", "30s");
    }

    [Fact]
    public void A_bad_text_is_refused_as_it_is_bound_and_an_empty_one_is_the_default()
    {
        var refusal = Assert.ThrowsAny<Exception>(() => Section("MonitorWindow", "5 minutes").Get<FairScorerOptions>());

        Mentions(refusal.GetBaseException().Message, "MonitorWindow is '5 minutes'");
        Assert.Equal(TimeSpan.FromSeconds(1), Start(("ReloadInterval", "")).ReloadInterval);
    }

    private static IConfiguration Section(string key, string value) =>
        new ConfigurationBuilder().AddInMemoryCollection([new(key, value)]).Build();

    /// <summary>Each setting comes in a section of its own.</summary>
    private FairScorerOptions Start(params (string Key, string Value)[] settings)
    {
        _host.Start(services =>
        {
            services.AddFairScorer<PointScorer, Point>("model.json");
            foreach (var (key, value) in settings)
                services.Configure<FairScorerOptions>(Section(key, value));
        });
        return _host.Services.GetRequiredService<IOptions<FairScorerOptions>>().Value;
    }
}
