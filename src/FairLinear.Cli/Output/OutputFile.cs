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
        else
            AtomicFile.Write(path, stream =>
                WriteText(
                    path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
                        ? new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true)
                        : stream,
                    write
                )
            );
    }

    public static void RefuseToReplace(string? output, params IEnumerable<string?> inputs)
    {
        if (output is null or "-" || !File.Exists(output))
            return;
        StringComparison comparison = OperatingSystem.IsLinux()
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        if (
            inputs
                .OfType<string>()
                .Any(input => RealPath(input == "-" ? "/dev/stdin" : input).Equals(RealPath(output), comparison))
        )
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

    private static void WriteText(Stream stream, Action<TextWriter> write)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: stream is not GZipStream)
        {
            NewLine = "\n",
        };
        write(text);
    }
}
