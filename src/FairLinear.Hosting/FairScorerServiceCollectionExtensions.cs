using FairLinear;
using FairLinear.Hosting;
using Microsoft.Extensions.Options;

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
    /// <param name="configure">Has the last word on the options, for this record alone.</param>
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
        new Registration<T>(Options.Options.DefaultName, createScorer)
        {
            Path = modelPath,
            Configure = configure,
        }.AddTo(services);
        return services;
    }

    /// <summary>
    /// Registers one of several models of a record, or a model that is not in a file. Its <see cref="IScorer{T}"/> has its name as
    /// the key, and its options are those of that name.
    /// </summary>
    /// <param name="services">The services.</param>
    /// <param name="name">Such as "champion". Null registers the scorer that has no key, with the options that have no name.</param>
    /// <param name="open">Opens the model's bytes at start-up and at each reload. Null reads <see cref="FairScorerOptions.ModelPath"/>.</param>
    /// <returns>The model's options, to bind or to set.</returns>
    public static OptionsBuilder<FairScorerOptions> AddFairModel<TScorer, T>(
        this IServiceCollection services,
        string? name = null,
        Func<IServiceProvider, CancellationToken, Task<Stream>>? open = null
    )
        where TScorer : Scorer<T>, IScorer<TScorer, T> =>
        services.AddFairModel<T>(name, model => TScorer.Create(model), open);

    /// <summary>The same for any scorer, such as one over <see cref="Columns{T}"/>.</summary>
    public static OptionsBuilder<FairScorerOptions> AddFairModel<T>(
        this IServiceCollection services,
        string? name,
        Func<FairModel, Scorer<T>> createScorer,
        Func<IServiceProvider, CancellationToken, Task<Stream>>? open = null
    )
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(createScorer);
        name ??= Options.Options.DefaultName;
        new Registration<T>(name, createScorer) { Open = open }.AddTo(services);
        return services.AddOptions<FairScorerOptions>(name);
    }
}
