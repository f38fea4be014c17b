using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.Win32.SafeHandles;

namespace FairLinear.Cli.Tables;

/// <summary>Bytes that can be read more than once. Standard input and pipes are kept in a temporary file that no other program sees.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly FileStream _file;

    private InputFile(string name, FileStream file)
    {
        Name = name;
        _file = file;
    }

    /// <summary>Where a library can open the same bytes.</summary>
    public string Location =>
        OperatingSystem.IsWindows() ? _file.Name : $"/dev/fd/{_file.SafeFileHandle.DangerousGetHandle()}";

    public string Name { get; }

    /// <summary>The first bytes, after unpacking.</summary>
    public byte[] Start
    {
        get
        {
            using Stream stream = Unpacked();
            var start = new byte[64];
            return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        }
    }

    public static InputFile Open(string path, Stream standardInput)
    {
        if (path == "-")
            return new InputFile("standard input", Spool(standardInput));
        if (!File.Exists(RealPath.ToOpen(path)))
            throw new FairLinearException($"There is no file '{path}'.");
        var file = new FileStream(
            RealPath.ToOpen(path),
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );
        return new InputFile(path, file.CanSeek ? file : Spool(file));
    }

    /// <summary>From the start, unpacked if it is gzipped.</summary>
    public Stream Unpacked()
    {
        Stream stream = Raw();
        bool gzipped = stream.ReadByte() == 0x1F && stream.ReadByte() == 0x8B;
        stream.Position = 0;
        return gzipped ? new GZipStream(stream, CompressionMode.Decompress) : stream;
    }

    public Stream Seekable() =>
        Unpacked() is { CanSeek: true } stream
            ? stream
            : throw new InvalidDataException("only text may be gzipped. Unpack it first.");

    public string Sha256()
    {
        using Stream stream = Raw();
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    public void Dispose() => _file.Dispose();

    /// <summary>A stream with a position of its own, which leaves the file open when it is closed.</summary>
    private FileStream Raw()
    {
        var borrowed = new SafeFileHandle(_file.SafeFileHandle.DangerousGetHandle(), ownsHandle: false);
        return new FileStream(borrowed, FileAccess.Read, 1 << 16) { Position = 0 };
    }

    /// <summary>A file of bytes that are made here.</summary>
    public static InputFile Of(string name, Action<Stream> write) => new(name, Temporary(write));

    private static FileStream Spool(Stream source)
    {
        using (source)
            return Temporary(source.CopyTo);
    }

    private static FileStream Temporary(Action<Stream> write)
    {
        string path = Path.GetTempFileName();
        FileOptions onClose = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0,
            onClose
        );

        // Deleted while it is open, so that not even a killed process leaves the data behind.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);

        write(new NamedOutput(file, path));
        return file;
    }
}
