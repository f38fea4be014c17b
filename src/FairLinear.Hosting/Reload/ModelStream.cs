using System.Security.Cryptography;

namespace FairLinear.Hosting;

/// <summary>A model behind a stream of the user's, such as a blob, a resource or a database's column.</summary>
/// <param name="owner">The record, and the model's name.</param>
/// <param name="open">Opens it afresh.</param>
internal sealed class ModelStream(string owner, Func<CancellationToken, Task<Stream>> open) : ModelSource
{
    // Just past what a model file may be, so that loading refuses a stream that never ends.
    private const long MostBytes = (512 << 20) + 1;

    private const int Chunk = 1 << 16;

    public override string Name => $"the stream for {owner}";

    public override async Task<LoadedModel?> LoadAsync(string? servingHash, CancellationToken cancellation)
    {
        using MemoryStream bytes = await ReadAsync(cancellation).ConfigureAwait(false);
        string hash = Convert.ToHexString(SHA256.HashData(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
        try
        {
            return hash == servingHash ? null : new(FairModel.Load(bytes), hash);
        }
        catch (FairLinearException refusal)
        {
            FairLinearNotice fault = refusal.Notice;
            throw new FairLinearNotice(
                fault.Code,
                fault.Names,
                $"For {owner}: {fault.Cause}",
                fault.Advice
            ).ToException(refusal);
        }
    }

    private async Task<MemoryStream> ReadAsync(CancellationToken cancellation)
    {
        Stream stream = await open(cancellation).ConfigureAwait(false)
            ?? throw new FairLinearNotice(
                NoticeCode.CannotReadFile,
                [],
                $"Cannot load {Name}: it is null."
            ).ToException();
        await using (stream.ConfigureAwait(false))
        {
            var bytes = new MemoryStream();
            var chunk = new byte[Chunk];
            while (
                bytes.Length < MostBytes
                && await stream.ReadAsync(chunk, cancellation).ConfigureAwait(false) is > 0 and int read
            )
                bytes.Write(chunk, 0, read);
            bytes.Position = 0;
            return bytes;
        }
    }
}
