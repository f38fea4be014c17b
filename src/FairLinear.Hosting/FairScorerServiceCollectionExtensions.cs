using System.Diagnostics.Metrics;
using FairLinear;
using FairLinear.Hosting;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers fair scorers.</summary>
public static class FairScorerServiceCollectionExtensions
{
    /// <summary>
    /// Registers an <see cref="IScorer{T}"/> that follows a model file, and a health check for it.
    /// A bad file at start-up stops the host; a bad file later leaves the old model serving.
    /// </summary>
    /// <param name="services">The services.</param>
    /// <param name="modelPath">The model file, from the content root unless it is absolute.</param>
    /// <param name="configure">Sets the reload interval, and turns the monitor on.</param>
    public static IServiceCollection AddFairScorer<TScorer, T>(
        this IServiceCollection services,
        string modelPath,
        Action<FairScorerOptions>? configure = null
    )
        where TScorer : Scorer<T>, IScorer<TScorer, T> =>
        services.AddFairScorer(modelPath, model => TScorer.Create(model), configure);

    /// <summary>The same for any scorer, such as one over <see cref="Columns{T}"/> in F#.</summary>
    public static IServiceCollection AddFairScorer<T>(
        this IServiceCollection services,
        string modelPath,
        Func<FairModel, Scorer<T>> createScorer,
        Action<FairScorerOptions>? configure = null
    )
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentException.ThrowIfNullOrEmpty(modelPath);
        ArgumentNullException.ThrowIfNull(createScorer);
        if (services.Any(service => service.ServiceType == typeof(ModelReloader<T>)))
            throw new InvalidOperationException($"A scorer for {typeof(T).Name} is registered already.");
        var options = new FairScorerOptions();
        configure?.Invoke(options);

        services.AddMetrics();
        if (options.MonitorWindow is { } window)
        {
            services.AddSingleton(provider => new FairnessMonitor<T>(
                provider.GetRequiredService<IMeterFactory>(),
                window,
                TimeOf(provider)
            ));
        }

        services.AddSingleton(provider => CreateReloader(provider, modelPath, createScorer, options));

        // The reloader is also the source of the scorer, the background service and the health check.
        static ModelReloader<T> Reloader(IServiceProvider provider) => provider.GetRequiredService<ModelReloader<T>>();
        services.AddSingleton<IScorer<T>>(provider => Reloader(provider).Scorer);
        services.AddHostedService(Reloader);
        services
            .AddHealthChecks()
            .Add(new HealthCheckRegistration($"FairLinear:{typeof(T).FullName}", Reloader, null, ["fairlinear"]));
        return services;
    }

    private static ModelReloader<T> CreateReloader<T>(
        IServiceProvider provider,
        string modelPath,
        Func<FairModel, Scorer<T>> createScorer,
        FairScorerOptions options
    )
    {
        string path = Path.Combine(provider.GetService<IHostEnvironment>()?.ContentRootPath ?? "", modelPath);
        var timer = new PeriodicTimer(options.ReloadInterval, TimeOf(provider));
        ILogger logger = provider.GetRequiredService<ILoggerFactory>().CreateLogger("FairLinear.Hosting");
        return new ModelReloader<T>(path, createScorer, provider.GetService<FairnessMonitor<T>>(), timer, logger);
    }

    private static TimeProvider TimeOf(IServiceProvider provider) =>
        provider.GetService<TimeProvider>() ?? TimeProvider.System;
}
