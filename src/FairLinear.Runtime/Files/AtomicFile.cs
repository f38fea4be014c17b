using System.Collections.Concurrent;

namespace FairLinear;

/// <summary>Writes beside a file and then renames, so that the file is the old one or the whole new one.</summary>
internal static class AtomicFile
{
    private static readonly ConcurrentDictionary<string, bool> Unfinished = [];

    public static void Write(string path, Action<Stream> write)
    {
        string temporary = path;
        try
        {
            // Renaming over a device would replace the device, and over a symbolic link would leave the file that it names as it was.
            var file = new FileInfo(path);
            bool device = file.DirectoryName is "/dev" or "/dev/fd";
            string target =
                device || file.LinkTarget is null
                    ? file.FullName
                    : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            if (device || Path.GetDirectoryName(target) == "/dev")
            {
                using var direct = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(direct);
                return;
            }

            Unfinished[
                temporary = Path.Combine(Path.GetDirectoryName(target) ?? target, $".{Path.GetRandomFileName()}.tmp")
            ] = true;
            using (
                var stream = new FileStream(
                    temporary,
                    FileMode.CreateNew,
                    FileAccess.Write,
                    FileShare.Delete,
                    bufferSize: 1 << 16
                )
            )
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause =
                error is DirectoryNotFoundException
                    ? "its folder does not exist."
                    : error.Message.Replace(temporary, path);
            throw new FairLinearException($"Cannot write '{path}': {cause}", error);
        }
        finally
        {
            Abandon(temporary);
        }
    }

    /// <summary>For a process that is about to be ended by a signal.</summary>
    public static void AbandonAll() => Unfinished.Keys.ToList().ForEach(Abandon);

    private static void Abandon(string temporary)
    {
        if (Unfinished.TryRemove(temporary, out _) && File.Exists(temporary))
            File.Delete(temporary);
    }
}
