using Microsoft.Win32.SafeHandles;

namespace FairLinear;

/// <summary>What must be written into, because renaming over it would replace it: a device, a pipe, or an open descriptor.</summary>
internal static class SpecialFile
{
    /// <summary>The descriptor that a path such as /dev/stdout names, if it names one.</summary>
    public static int? DescriptorOf(string path)
    {
        string real = RealPath.Of(path, IsDescriptor);
        return IsDescriptor(real) && int.TryParse(Path.GetFileName(real), out int descriptor) ? descriptor : null;
    }

    /// <summary>Returns false, and writes nothing, if the path is a plain file or none yet.</summary>
    public static bool TryWrite(string path, Action<Stream> write)
    {
        using FileStream? stream = Open(path);
        if (stream is null)
            return false;

        write(stream);
        stream.Flush();

        // Asking for the handle moves the descriptor to where the stream stands, so that the shell writes on from there.
        _ = stream.SafeFileHandle;
        return true;
    }

    private static FileStream? Open(string path)
    {
        // Opening it again would start at the beginning of a file that the shell appends to.
        if (DescriptorOf(path) is { } descriptor)
            return new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write, bufferSize: 0);

        // Pipes and devices have no length.
        var file = new FileInfo(RealPath.Of(path));
        if (file is not { Exists: true, Length: 0 })
            return null;

        var stream = new FileStream(
            file.FullName,
            FileMode.Open,
            FileAccess.Write,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );
        if (!stream.CanSeek || file.DirectoryName == "/dev")
            return stream;

        stream.Dispose();
        return null;
    }

    private static bool IsDescriptor(string path) =>
        Path.GetDirectoryName(path) is { } folder
        && (folder == "/dev/fd" || folder == $"/proc/{Environment.ProcessId}/fd");
}
