using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using FairLinear.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace FairLinear.Tests;

public sealed record Point(double X, [Sensitive] string Group, [Target] double? Y);

/// <summary>A host in a temporary folder, with a clock that tests move and a log that they read.</summary>
internal sealed class TestHost : IDisposable, ILoggerProvider, ILogger
{
    /// <summary>Their scores are 0, 5, 0, 5 at ε = 0, and −1, 1, 1, 9 at ε = 1.</summary>
    public static readonly Point[] Rows = [new(-1, "a", -1), new(1, "a", 1), new(-1, "b", 1), new(7, "b", 9)];

    private IHost? _host;

    public TemporaryFolder Folder { get; } = new();

    public FakeTimeProvider Time { get; } = new();

    public ConcurrentQueue<string> Errors { get; } = [];

    public ConcurrentQueue<string> Log { get; } = [];

    public IServiceProvider Services => _host!.Services;

    public IScorer<Point> Scorer => Services.GetRequiredService<IScorer<Point>>();

    public HealthReportEntry Health =>
        Services
            .GetRequiredService<HealthCheckService>()
            .CheckHealthAsync()
            .GetAwaiter()
            .GetResult()
            .Entries.Single()
            .Value;

    public void Save(string name, double epsilon) => PointScorer.Fit(Rows, epsilon).Model.Save(Folder[name]);

    public void Start(TimeSpan? window = null, Columns<Point>? columns = null)
    {
        void Configure(FairScorerOptions options) => options.MonitorWindow = window;

        Start(services =>
            _ = columns is null
                ? services.AddFairScorer<PointScorer, Point>("model.json", Configure)
                : services.AddFairScorer("model.json", model => new Scorer<Point>(columns, model), Configure)
        );
    }

    public void Start(Action<IServiceCollection> register)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = Folder.Root });
        builder.Logging.AddProvider(this);
        builder.Services.AddSingleton<TimeProvider>(Time);
        register(builder.Services);
        (_host = builder.Build()).Start();
    }

    /// <summary>The tags of each of a gauge's measurements, as "key=value" without the library's prefix.</summary>
    public List<string> TagsOf<TValue>(string gauge)
        where TValue : struct
    {
        List<string> measurements = [];
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, own) =>
        {
            if (instrument.Name == gauge && instrument.Meter.Scope == Services.GetRequiredService<IMeterFactory>())
                own.EnableMeasurementEvents(instrument);
        };
        listener.SetMeasurementEventCallback<TValue>(
            (_, _, tags, _) =>
                measurements.Add(
                    string.Join(' ', tags.ToArray().Select(tag => $"{tag.Key["fairlinear.".Length..]}={tag.Value}"))
                )
        );
        listener.Start();
        listener.RecordObservableInstruments();
        return measurements;
    }

    /// <summary>Moves the clock on until the background loop has had the effect.</summary>
    public void TickUntil(Func<bool> condition) =>
        Assert.True(
            SpinWait.SpinUntil(
                () =>
                {
                    Time.Advance(TimeSpan.FromSeconds(1));
                    return condition();
                },
                TimeSpan.FromMinutes(1)
            )
        );

    public void Dispose()
    {
        _host?.Dispose();
        Folder.Dispose();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        Log.Enqueue(formatter(state, exception));
        if (logLevel == LogLevel.Error)
            Errors.Enqueue(formatter(state, exception));
    }
}
