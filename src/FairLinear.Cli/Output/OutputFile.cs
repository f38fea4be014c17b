using System.IO.Compression;
using System.Text;

namespace FairLinear.Cli.Output;

/// <summary>Where a result goes: standard output, or a file that appears whole or not at all.</summary>
internal static class OutputFile
{
    public static void Write(string? path, Terminal terminal, Action<TextWriter> write)
    {
        if (path is null or "-")
            WriteText(terminal.Output, write);
        else if (path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
            AtomicFile.Write(path, stream => WriteGzipped(stream, write));
        else
            AtomicFile.Write(path, stream => WriteText(stream, write));
    }

    public static void RefuseToReplace(string? output, params IEnumerable<string?> inputs)
    {
        if (output is null or "-" || !File.Exists(output))
            return;
        StringComparison comparison = OperatingSystem.IsLinux()
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        var paths = inputs.OfType<string>().Select(input => input == "-" ? "/dev/stdin" : input);
        if (paths.Any(path => RealPath(path).Equals(RealPath(output), comparison)))
            throw new FairLinearException($"-o {output} would replace an input. Choose another name.");
    }

    /// <summary>The path with every symbolic link in it followed.</summary>
    public static string RealPath(string path)
    {
        var file = new FileInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (file.DirectoryName is null)
            return file.FullName;
        var real = new FileInfo(Path.Combine(RealPath(file.DirectoryName), file.Name));
        return real.LinkTarget is null
            ? real.FullName
            : RealPath(real.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private static void WriteGzipped(Stream stream, Action<TextWriter> write)
    {
        using var packed = new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true);
        WriteText(packed, write);
    }

    private static void WriteText(Stream stream, Action<TextWriter> write)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(text);
    }
}
