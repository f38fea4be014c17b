using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;
using System.Text;

namespace FairLinear.Cli.Output;

/// <summary>Where a result goes: standard output, or a file that appears whole or not at all.</summary>
internal static class OutputFile
{
    /// <summary>Programs that open these would not find what the name promises.</summary>
    private static readonly string[] FormsNotWritten =
    [
        .. ".pdf .doc .docx .odt .rtf .ppt .pptx .png .jpg .jpeg .gif .svg".Split(' '),
        .. ".xls .xlsx .xlsm .xlsb .ods .parquet .feather .arrow .sav .dta .sas7bdat .rds .pkl .onnx".Split(' '),
        .. ".zip .bz2 .xz .zst .7z .tar".Split(' '),
    ];

    public static bool IsStandardOutput([NotNullWhen(false)] string? path) =>
        path is null or "-" || SpecialFile.DescriptorOf(path) == 1;

    /// <summary>In lower case, and before any .gz.</summary>
    public static string? ExtensionOf(string? path)
    {
        string? name = path?.ToLowerInvariant();
        return Path.GetExtension(Path.GetExtension(name) == ".gz" ? Path.GetFileNameWithoutExtension(name) : name);
    }

    /// <param name="path">The output.</param>
    /// <param name="written">What the command writes, and how to name that.</param>
    public static void RefuseOtherForms(string? path, string written)
    {
        if (ExtensionOf(path) is { } extension && FormsNotWritten.Contains(extension))
            throw new FairLinearException($"-o cannot end in {extension}. {written}");
    }

    public static void Write(string? path, Terminal terminal, Action<TextWriter> write)
    {
        if (IsStandardOutput(path))
            WriteText(new NamedOutput(terminal.Output, "standard output"), write);
        else if (path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
            AtomicFile.Write(path, stream => WriteGzipped(stream, write));
        else
            AtomicFile.Write(path, stream => WriteText(stream, write));
    }

    public static void RefuseToReplace(string? output, params IEnumerable<string?> inputs)
    {
        if (output is null or "-" || !File.Exists(RealPath.Of(output)))
            return;
        if (inputs.OfType<string>().Any(input => AreOneFile(output, input == "-" ? "/dev/stdin" : input)))
            throw new FairLinearException($"-o {output} would replace an input. Choose another name.");
    }

    public static bool AreOneFile(string path, string other) =>
        RealPath
            .Of(path)
            .Equals(
                RealPath.Of(other),
                OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
            );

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
