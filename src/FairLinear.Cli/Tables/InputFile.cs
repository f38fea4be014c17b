using System.IO.Compression;
using System.Security.Cryptography;

namespace FairLinear.Cli.Tables;

/// <summary>Bytes that can be read more than once. Standard input and pipes are kept in a temporary file that no other program sees.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly FileStream _file;

    public InputFile(string path, Stream standardInput)
    {
        Name = path == "-" ? "standard input" : path;
        if (Directory.Exists(path))
            throw new FairLinearException($"'{path}' is a folder, not a file.");
        if (path != "-" && !File.Exists(path))
            throw new FairLinearException($"There is no file '{path}'.");
        FileStream? file =
            path == "-"
                ? null
                : new FileStream(
                    path,
                    FileMode.Open,
                    FileAccess.Read,
                    FileShare.ReadWrite | FileShare.Delete,
                    bufferSize: 0
                );
        _file = file is { CanSeek: true } ? file : Spool(file ?? standardInput);
    }

    public string Name { get; }

    /// <summary>The first bytes, after unpacking.</summary>
    public byte[] Start
    {
        get
        {
            using Stream stream = Open();
            var start = new byte[64];
            return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        }
    }

    /// <summary>From the start, unpacked if it is gzipped.</summary>
    public Stream Open()
    {
        Stream stream = Raw();
        bool gzipped = stream.ReadByte() == 0x1F && stream.ReadByte() == 0x8B;
        stream.Position = 0;
        return gzipped ? new GZipStream(stream, CompressionMode.Decompress) : stream;
    }

    public string Sha256()
    {
        using Stream stream = Raw();
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    public void Dispose() => _file.Dispose();

    private FileStream Raw() =>
        new(
            new Microsoft.Win32.SafeHandles.SafeFileHandle(
                _file.SafeFileHandle.DangerousGetHandle(),
                ownsHandle: false
            ),
            FileAccess.Read,
            1 << 16
        )
        {
            Position = 0,
        };

    private static FileStream Spool(Stream source)
    {
        // Deleted while it is open, so that not even a killed process leaves the data behind.
        string path = Path.GetTempFileName();
        var copy = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        using (source)
            source.CopyTo(copy);
        return copy;
    }
}
