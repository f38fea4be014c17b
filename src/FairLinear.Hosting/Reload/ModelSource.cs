namespace FairLinear.Hosting;

/// <summary>A model, and a hash of the bytes that it came from. The hash is null where that is not sure.</summary>
internal sealed record LoadedModel(FairModel Model, string? Hash);

/// <summary>Where a hosted model comes from.</summary>
internal abstract class ModelSource
{
    /// <summary>What a log calls it.</summary>
    public abstract string Name { get; }

    /// <summary>Null if the bytes still have the hash of those that are serving.</summary>
    public abstract Task<LoadedModel?> LoadAsync(string? servingHash, CancellationToken cancellation);
}
