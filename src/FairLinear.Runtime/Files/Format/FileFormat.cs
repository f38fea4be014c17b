using System.Text.Json;

namespace FairLinear;

/// <summary>A kind of file. It checks a file's kind and version before anything reads the contents.</summary>
internal sealed class FileFormat(string name)
{
    public const int MostBytes = 512 << 20;

    private const int LatestVersion = 3;

    // How much of the line at fault a refusal quotes.
    private const int MostQuoted = 60;

    public static FileFormat Model { get; } = new("fairlinear-model");

    public static FileFormat Statistics { get; } = new("fairlinear-statistics");

    public string Name { get; } = name;

    /// <summary>
    /// A file has the lowest version that can hold it, so that older releases open all that they can. Release 1.0 would take a
    /// family's link for its score, so a family needs version 2. Release 1.1 would apply one column's codes for missing to
    /// every column, and tie probabilities under 10⁻⁹, so those need version 3. So does any shape, even a direction.
    /// </summary>
    public static int VersionFor(RecordSchema schema)
    {
        static string[] CodesOf(RecordField field) => [.. field.Reading?.Missing ?? []];
        bool codesDiffer = schema.Fields.Any(field => !CodesOf(field).SequenceEqual(CodesOf(schema.Fields[0])));
        if (codesDiffer || schema.GivenScores?.CertainOdds is not null || schema.HasShapes)
            return 3;
        return schema.Family == Family.LeastSquares ? 1 : 2;
    }

    /// <summary>
    /// A model also needs version 2 if release 1.0 would misread its cells: it would score a code for missing as a number, a dash
    /// for 0 as missing, and the year 1940 as 2040. A later method needs a later version too.
    /// </summary>
    public static int VersionForModel(RecordSchema schema, AdjustmentMethod method)
    {
        static bool IsReadAnew(RecordField field) =>
            field.Reading
                is { Missing.IsEmpty: false }
                    or { DashIsZero: true }
                    or { LastYear: not null }
                    or { DateOrder: "ymd" };
        int ofFields = schema.Features.Concat(schema.Sensitive).Any(IsReadAnew) ? 2 : 1;
        return Math.Max(Math.Max(ofFields, VersionFor(schema)), method.FormatVersion);
    }

    public static FairLinearException TooLarge() =>
        new(NoticeCode.FileTooLarge, [], "it is larger than 512 MiB, which is the limit.");

    public TResult Read<TResult>(string text, Func<JsonPart, TResult> read)
    {
        using JsonDocument document = Parse(text);
        var root = new JsonPart(document.RootElement, "");
        bool isObject = document.RootElement.ValueKind == JsonValueKind.Object;
        RequireKind(isObject ? root.Optional("format")?.Text() : null);
        RequireVersion(root["version"].Count());
        return read(root);
    }

    private void RequireKind(string? format)
    {
        if (format == Name)
            return;
        string cause = format is null ? $"it is not a {Name} file." : $"it is a {format} file, not a {Name} file.";
        throw new FairLinearException(NoticeCode.WrongKindOfFile, [], cause);
    }

    private static void RequireVersion(long version)
    {
        if (version <= LatestVersion)
            return;
        string cause = $"it has format version {version}, and this release reads versions up to {LatestVersion}.";
        string advice = "A newer FairLinear may read it.";
        throw new FairLinearNotice(NoticeCode.LaterFileVersion, [], cause, advice) { Value = version }.ToException();
    }

    private static JsonDocument Parse(string text)
    {
        if (string.IsNullOrWhiteSpace(text))
            throw Damaged("it is empty.", null);
        try
        {
            return JsonDocument.Parse(text);
        }
        catch (JsonException error)
        {
            int line = (int)(error.LineNumber ?? 0);
            throw Damaged($"it is cut short, or is not valid JSON, at line {line + 1}: {Quote(text, line)}", error);
        }
        catch (ArgumentException error)
        {
            throw Damaged("it is not valid Unicode text.", error);
        }
    }

    private static string Quote(string text, int line)
    {
        string whole = text.Split('\n').ElementAtOrDefault(line) ?? "";
        return new([.. whole.Trim().Take(MostQuoted).Where(c => !char.IsControl(c))]);
    }

    private static FairLinearException Damaged(string cause, Exception? error) =>
        new(new FairLinearNotice(NoticeCode.DamagedFile, [], cause), error);
}
