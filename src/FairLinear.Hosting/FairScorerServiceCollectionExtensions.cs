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
            services.AddSingleton(provider => new FairnessMonitor<T>(
                provider.GetRequiredService<IMeterFactory>(),
                window,
                TimeOf(provider)
            ));
        services.AddSingleton(provider => new ModelReloader<T>(
            Path.Combine(provider.GetService<IHostEnvironment>()?.ContentRootPath ?? "", modelPath),
            createScorer,
            provider.GetService<FairnessMonitor<T>>(),
            new PeriodicTimer(options.ReloadInterval, TimeOf(provider)),
            provider.GetRequiredService<ILoggerFactory>().CreateLogger("FairLinear.Hosting")
        ));
        services.AddSingleton<IScorer<T>>(provider => provider.GetRequiredService<ModelReloader<T>>().Scorer);
        services.AddHostedService(provider => provider.GetRequiredService<ModelReloader<T>>());
        services
            .AddHealthChecks()
            .Add(
                new HealthCheckRegistration(
                    $"FairLinear:{typeof(T).FullName}",
                    provider => provider.GetRequiredService<ModelReloader<T>>(),
                    null,
                    ["fairlinear"]
                )
            );
        return services;
    }

    private static TimeProvider TimeOf(IServiceProvider provider) =>
        provider.GetService<TimeProvider>() ?? TimeProvider.System;
}
