using System.Security.Cryptography;

namespace FairLinear.Hosting;

/// <summary>
/// A model file, which is followed by its contents. File events and timestamps miss changes
/// behind swapped links and on mounted volumes, which is where models are deployed.
/// </summary>
internal sealed class FileModelSource(string path) : ModelSource
{
    private const long MostBytesHashed = 1L << 30;

    public override string Name => path;

    public override Task<LoadedModel?> LoadAsync(string? servingHash, CancellationToken cancellation) =>
        Task.FromResult(Load(servingHash));

    private LoadedModel? Load(string? servingHash)
    {
        string? hash = Hash();
        if (hash is not null && hash == servingHash)
            return null;

        // If the file changed while it was read, the hash is not this model's, and the next tick loads again.
        FairModel model = FairModel.Load(path);
        return new(model, Hash() == hash ? hash : null);
    }

    /// <summary>The hash of the file's bytes, or null if they cannot be read. Loading the file then gives the cause.</summary>
    private string? Hash()
    {
        try
        {
            using var stream = new FileStream(
                RealPath.ToOpen(path),
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            return stream is { CanSeek: true, Length: > 0 and < MostBytesHashed }
                ? Convert.ToHexString(SHA256.HashData(stream))
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
