using System.Collections.Concurrent;

namespace FairLinear;

/// <summary>Writes beside a file and then renames, so that the file is the old one or the whole new one.</summary>
internal static class AtomicFile
{
    private static readonly ConcurrentDictionary<string, bool> Unfinished = [];

    public static void Write(string path, Action<Stream> write)
    {
        void WriteNamed(Stream stream) => write(new NamedOutput(stream, path));

        string temporary = path;
        try
        {
            if (Path.EndsInDirectorySeparator(path))
                throw new IOException("it names a folder.");
            if (SpecialFile.TryWrite(path, WriteNamed))
                return;

            // Renaming over a symbolic link would leave the file that it names as it was.
            string target = RealPath.Of(path);

            temporary = Path.Combine(Path.GetDirectoryName(target) ?? target, $".{Path.GetRandomFileName()}.tmp");
            Unfinished[temporary] = true;
            WriteToDisk(temporary, replacing: target, WriteNamed);
            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw NamedOutput.Refusal(
                path,
                NamedOutput.CauseOf(error) ?? error.Message.Replace(temporary, path),
                error
            );
        }
        finally
        {
            Abandon(temporary);
        }
    }

    /// <summary>For a process that is about to be ended by a signal.</summary>
    public static void AbandonAll() => Unfinished.Keys.ToList().ForEach(Abandon);

    private static void WriteToDisk(string path, string replacing, Action<Stream> write)
    {
        using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
        if (!OperatingSystem.IsWindows() && File.Exists(replacing))
        {
            FileOwner.CopyWherePermitted(replacing, stream.SafeFileHandle);
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(replacing));
        }

        write(stream);
        stream.Flush(flushToDisk: true);
    }

    private static void Abandon(string temporary)
    {
        if (Unfinished.TryRemove(temporary, out _) && File.Exists(temporary))
            File.Delete(temporary);
    }
}
