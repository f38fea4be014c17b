using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace FairLinear.Hosting;

/// <summary>A record that has a model of some name. The empty name is that of the model without a key.</summary>
internal sealed record RegisteredModel(Type Record, string Name);

/// <summary>One hosted model, as the user described it.</summary>
internal sealed record Registration<T>(string Name, Func<FairModel, Scorer<T>> CreateScorer)
{
    public string? Path { get; init; }

    public Func<IServiceProvider, CancellationToken, Task<Stream>>? Open { get; init; }

    public Action<FairScorerOptions>? Configure { get; init; }

    private bool IsNamed => Name != Options.DefaultName;

    private string Description => IsNamed ? $"{typeof(T).Name} ({Name})" : typeof(T).Name;

    public void AddTo(IServiceCollection services)
    {
        var registered = new RegisteredModel(typeof(T), Name);
        if (services.Any(service => !service.IsKeyedService && registered.Equals(service.ImplementationInstance)))
        {
            throw new InvalidOperationException(
                $"A scorer for {Description} is registered already. AddFairModel gives each a name."
            );
        }

        services.AddSingleton(registered).AddOptions().AddLogging().AddMetrics();

        // Not every container supports keyed services, so a model without a name is registered without a key.
        if (IsNamed)
        {
            services.AddKeyedSingleton(Name, (provider, _) => CreateReloader(provider));
            services.AddKeyedSingleton<IScorer<T>>(Name, (provider, _) => Reloader(provider).Scorer);
        }
        else
        {
            services.AddSingleton(CreateReloader);
            services.AddSingleton<IScorer<T>>(provider => Reloader(provider).Scorer);
        }

        // AddHostedService would keep only the first of one record's models.
        services.AddSingleton<IHostedService>(Reloader);
        string check = $"FairLinear:{typeof(T).FullName}{(IsNamed ? $":{Name}" : "")}";
        services.AddHealthChecks().Add(new HealthCheckRegistration(check, Reloader, null, ["fairlinear"]));
    }

    private ModelReloader<T> Reloader(IServiceProvider provider) =>
        IsNamed
            ? provider.GetRequiredKeyedService<ModelReloader<T>>(Name)
            : provider.GetRequiredService<ModelReloader<T>>();

    private ModelReloader<T> CreateReloader(IServiceProvider provider)
    {
        ILogger logger = provider.GetRequiredService<ILoggerFactory>().CreateLogger("FairLinear.Hosting");
        FairScorerOptions options = OptionsFrom(provider);
        foreach (string warning in options.Warnings)
            Log.DoubtfulSetting(logger, Description, warning);

        TimeProvider time = provider.GetService<TimeProvider>() ?? TimeProvider.System;
        ModelSource source = SourceOf(provider, options, time);
        Meter meter = provider.GetRequiredService<IMeterFactory>().Create("FairLinear");

        var metrics = new ModelMetrics(meter, RecordTag(provider), IsNamed ? Name : null, options.MonitorWindow, time);
        var timer = new PeriodicTimer(options.ReloadInterval, time);
        try
        {
            return new ModelReloader<T>(source, CreateScorer, metrics, logger, timer);
        }
        catch
        {
            timer.Dispose();
            metrics.Dispose();
            throw;
        }
    }

    /// <summary>The factory makes a new object each time, so what one record's delegate sets reaches no other record.</summary>
    private FairScorerOptions OptionsFrom(IServiceProvider provider)
    {
        try
        {
            FairScorerOptions options = provider.GetRequiredService<IOptionsFactory<FairScorerOptions>>().Create(Name);
            Configure?.Invoke(options);
            return options;
        }
        catch (Exception binding) when (binding.GetBaseException() is FormatException fault)
        {
            // The binder that uses reflection wraps a setter's exception, and the generated one does not.
            throw Invalid(fault.Message);
        }
    }

    private ModelSource SourceOf(IServiceProvider provider, FairScorerOptions options, TimeProvider time)
    {
        string? configured = string.IsNullOrWhiteSpace(options.ModelPath) ? null : options.ModelPath;
        if (configured is not null && (Open is not null || (Path ?? configured) != configured))
        {
            throw Invalid(
                $"ModelPath is '{configured}', "
                    + $"and the registration has {(Path is null ? "a stream" : $"'{Path}'")}. Give only one."
            );
        }

        if (Open is { } open)
            return new StreamModelSource(Description, open, provider, time);

        // Options are found by name alone, so two records with one model name would both load the same file.
        if (Path is null && OtherRecords(provider).FirstOrDefault(other => other.Name == Name) is { } namesake)
        {
            throw Invalid(
                $"A model of {namesake.Record.Name} has the same options, "
                    + "and so the same ModelPath. Give each a name of its own."
            );
        }

        string path = Path
            ?? configured
            ?? throw Invalid($"ModelPath is not set in the options {(IsNamed ? "of that name" : "without a name")}.");
        return new FileModelSource(
            System.IO.Path.Combine(provider.GetService<IHostEnvironment>()?.ContentRootPath ?? "", path)
        );
    }

    private OptionsValidationException Invalid(string fault) =>
        new(Name, typeof(FairScorerOptions), [$"The scorer for {Description} cannot start. {fault}"]);

    /// <summary>The record's name in metrics. This is the short name, unless another registered record has that too.</summary>
    private static string RecordTag(IServiceProvider provider) =>
        OtherRecords(provider).Any(other => other.Record.Name == typeof(T).Name)
            ? typeof(T).ToString()
            : typeof(T).Name;

    private static IEnumerable<RegisteredModel> OtherRecords(IServiceProvider provider) =>
        provider.GetServices<RegisteredModel>().Where(model => model.Record != typeof(T));
}
