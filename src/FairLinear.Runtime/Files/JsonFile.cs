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

    public static TResult Load<TResult>(string path, FileFormat format, Func<JsonPart, TResult> read)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        try
        {
            return format.Read(ReadText(path), read);
        }
        catch (Exception error)
            when (error is FairLinearException or IOException or UnauthorizedAccessException or DecoderFallbackException
            )
        {
            string cause = error switch
            {
                FileNotFoundException or DirectoryNotFoundException => "there is no such file.",
                UnauthorizedAccessException when Directory.Exists(path) => "it is a folder.",
                DecoderFallbackException => "it is not UTF-8 text.",
                _ => error.Message,
            };
            throw new FairLinearException($"Cannot load '{path}': {cause}", error);
        }
    }

    public static void Save(string path, FileFormat format, Action<Utf8JsonWriter> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        AtomicFile.Write(path, stream =>
        {
            // The file is never part of a page, so letters such as ö can stay readable.
            using var json = new Utf8JsonWriter(
                stream,
                new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            );
            json.WriteStartObject();
            json.WriteString("format", format.Name);
            json.WriteNumber("version", FileFormat.Version);
            write(json);
            json.WriteEndObject();
            json.Flush();
            stream.WriteByte((byte)'\n');
            if (json.BytesCommitted >= FileFormat.MostBytes)
                throw new IOException(FileFormat.TooLarge);
        });
    }

    private static string ReadText(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        if (stream.CanSeek && stream.Length > FileFormat.MostBytes)
            throw new IOException(FileFormat.TooLarge);

        // A pipe or a device has no length to check beforehand.
        using var reader = new StreamReader(stream, StrictUtf8);
        var text = new StringBuilder();
        Span<char> chunk = stackalloc char[4096];
        for (int read; (read = reader.Read(chunk)) > 0; )
        {
            if (text.Append(chunk[..read]).Length > FileFormat.MostBytes)
                throw new IOException(FileFormat.TooLarge);
        }

        return text.ToString();
    }
}
