using System.Text.Json;

namespace FairLinear;

/// <summary>A kind of file, with the checks that come before its contents.</summary>
internal sealed class FileFormat(string name)
{
    public const int Version = 1;
    public const int MostBytes = 512 << 20;
    public const string TooLarge = "it is larger than 512 MiB, which is the limit.";

    public static FileFormat Model { get; } = new("fairlinear-model");

    public static FileFormat Statistics { get; } = new("fairlinear-statistics");

    public string Name { get; } = name;

    public TResult Read<TResult>(string text, Func<JsonPart, TResult> read)
    {
        using JsonDocument document = Parse(text);
        var root = new JsonPart(document.RootElement, "");
        string? format =
            document.RootElement.ValueKind == JsonValueKind.Object ? root.Optional("format")?.Text() : null;
        if (format != Name)
            throw new FairLinearException(
                format is null ? $"it is not a {Name} file." : $"it is a {format} file, not a {Name} file."
            );
        long version = root["version"].Count();
        return version == Version
            ? read(root)
            : throw new FairLinearException(
                $"it has format version {version}, and this release reads version {Version}. A newer FairLinear may read it."
            );
    }

    private static JsonDocument Parse(string text)
    {
        try
        {
            return JsonDocument.Parse(text);
        }
        catch (JsonException error)
        {
            int line = (int)(error.LineNumber ?? 0);
            string near = new([
                .. (text.Split('\n').ElementAtOrDefault(line) ?? "").Trim().Take(60).Where(c => !char.IsControl(c)),
            ]);
            throw new FairLinearException(
                string.IsNullOrWhiteSpace(text)
                    ? "it is empty."
                    : $"it is cut short, or is not valid JSON, at line {line + 1}: {near}",
                error
            );
        }
        catch (ArgumentException error)
        {
            throw new FairLinearException("it is not valid Unicode text.", error);
        }
    }
}
