using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace FairLinear;

/// <summary>Opens and saves the project's JSON files, and puts the file's name in every refusal.</summary>
internal static class JsonFile
{
    private static readonly UTF8Encoding StrictUtf8 = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    // The file is never part of a page, so letters such as ö can stay readable.
    private static readonly JsonWriterOptions Readable = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static TResult Load<TResult>(string path, FileFormat format, Func<JsonPart, TResult> read)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        try
        {
            return format.Read(ReadText(path), read);
        }
        catch (Exception error) when (WhyUnreadable(error, path) is { } fault)
        {
            throw new FairLinearException(fault.Within($"Cannot load '{path}'", path), error);
        }
    }

    public static TResult Load<TResult>(Stream stream, FileFormat format, Func<JsonPart, TResult> read)
    {
        ArgumentNullException.ThrowIfNull(stream);
        try
        {
            if (stream is { CanSeek: true, Position: > 0 } && stream.Position >= stream.Length)
                throw Damaged("it is at its end.", "Set its Position to 0.").ToException();
            return format.Read(ReadText(stream), read);
        }
        catch (Exception error) when (WhyUnreadable(error, path: null) is { } fault)
        {
            throw new FairLinearException(fault.Within("Cannot load the stream"), error);
        }
    }

    public static void Save(string path, FileFormat format, Action<Utf8JsonWriter> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        AtomicFile.Write(path, stream => Save(stream, format, write, path));
    }

    public static void Save(Stream stream, FileFormat format, Action<Utf8JsonWriter> write, string? path = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        try
        {
            WriteDocument(stream, format, write);
        }
        catch (FairLinearException refusal) when (refusal.Notice.Code != NoticeCode.CannotWriteFile)
        {
            string context = path is null ? $"Cannot write the {format.Name} file" : $"Cannot write '{path}'";
            throw new FairLinearException(refusal.Notice.Within(context, path), refusal);
        }
    }

    private static void WriteDocument(Stream stream, FileFormat format, Action<Utf8JsonWriter> write)
    {
        using var json = new Utf8JsonWriter(stream, Readable);
        json.WriteStartObject();
        json.WriteString("format", format.Name);

        write(json);
        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
        if (json.BytesCommitted >= FileFormat.MostBytes)
            throw FileFormat.TooLarge();
    }

    /// <summary>Null for an error that is not the file's fault.</summary>
    private static FairLinearNotice? WhyUnreadable(Exception error, string? path) =>
        error switch
        {
            FairLinearException { Notice: { Code: NoticeCode.InvalidSchema } schema } => Damaged(
                schema.Cause,
                schema.Advice
            ),
            FairLinearException refusal => refusal.Notice,
            DecoderFallbackException => Damaged("it is not UTF-8 text."),
            FileNotFoundException or DirectoryNotFoundException => Unreadable("there is no such file."),
            UnauthorizedAccessException when Directory.Exists(path) => Unreadable("it is a folder."),
            IOException or UnauthorizedAccessException => Unreadable(error.Message),
            _ => null,
        };

    private static FairLinearNotice Damaged(string cause, string advice = "") =>
        new(NoticeCode.DamagedFile, [], cause, advice);

    private static FairLinearNotice Unreadable(string cause) => new(NoticeCode.CannotReadFile, [], cause);

    private static string ReadText(string path)
    {
        using var stream = new FileStream(
            RealPath.ToOpen(path),
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete
        );
        return ReadText(stream);
    }

    private static string ReadText(Stream stream)
    {
        if (stream.CanSeek && stream.Length - stream.Position > FileFormat.MostBytes)
            throw FileFormat.TooLarge();

        // A pipe or a device has no length to check beforehand.
        using var reader = new StreamReader(stream, StrictUtf8, leaveOpen: true);
        var text = new StringBuilder();
        Span<char> chunk = stackalloc char[4096];
        while (reader.Read(chunk) is > 0 and int read)
        {
            text.Append(chunk[..read]);
            if (text.Length > FileFormat.MostBytes)
                throw FileFormat.TooLarge();
        }

        return text.ToString();
    }
}
