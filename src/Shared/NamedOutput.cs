namespace FairLinear;

/// <summary>Writes to another stream, and refuses a failed write with the output's name and the cause in plain words.</summary>
/// <param name="inner">The stream, which should have no buffer of its own, so that it fails here and not when it is closed.</param>
/// <param name="name">The file's path, or what else to call it.</param>
internal sealed class NamedOutput(Stream inner, string name) : Stream
{
    // The numbers that Unix gives to a full disk and to a spent quota, and then Windows's three.
    private const int NoSpace = 28;
    private const int LinuxQuota = 122;
    private const int HandleDiskFull = unchecked((int)0x80070027);
    private const int DiskFull = unchecked((int)0x80070070);
    private const int WindowsQuota = unchecked((int)0x8007050F);

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Why a write failed, or null if the fault has no plainer words than its own.</summary>
    public static string? CauseOf(Exception error) =>
        error switch
        {
            DirectoryNotFoundException => "its folder does not exist.",
            IOException { HResult: NoSpace or HandleDiskFull or DiskFull } => "the disk is full.",
            IOException { HResult: LinuxQuota or WindowsQuota } => "your quota on the disk is used up.",

            // This is how .NET reports a write that passes the largest size allowed.
            ArgumentOutOfRangeException =>
                "it would pass the size limit of the file system or of the process (ulimit -f).",
            _ => null,
        };

    public static FairLinearException Refusal(string name, string cause, Exception error) =>
        new FairLinearNotice(NoticeCode.CannotWriteFile, [name], $"Cannot write '{name}': {cause}").ToException(error);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            inner.Write(buffer);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            throw Refusal(name, CauseOf(error) ?? error.Message, error);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => inner.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
