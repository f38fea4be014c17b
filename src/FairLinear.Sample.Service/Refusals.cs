using System.Text.Json;

namespace FairLinear.Sample.Service;

/// <summary>Turns failures into problem details. Exceptions' messages can quote a row's values, so none is sent or logged.</summary>
internal static partial class Refusals
{
    private static readonly string[] Members =
    [
        .. ApplicantScorer.Reader.Schema.Fields.Select(field => JsonName(field.Name)),
    ];

    public static async Task Answer(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var (status, detail) = error switch
            {
                RowException row => (StatusCodes.Status400BadRequest, Describe(row)),
                BadHttpRequestException { InnerException: JsonException json } => (
                    StatusCodes.Status400BadRequest,
                    Describe(json)
                ),
                BadHttpRequestException bad => (
                    bad.StatusCode,
                    "The body must be JSON, with the content type application/json."
                ),
                _ => (StatusCodes.Status500InternalServerError, null),
            };
            if (detail is null)
                LogFailure(context.RequestServices.GetRequiredService<ILogger<Applicant>>(), error.GetType().Name);
            await Results.Problem(detail, statusCode: status).ExecuteAsync(context);
        }
    }

    private static string Describe(RowException row)
    {
        string where = row.Index is { } index ? $"The row at index {index}" : "The row";
        return row.Notice.Code switch
        {
            NoticeCode.MissingGroup or NoticeCode.UnknownGroup =>
                $"{where} has a group that is null, or that the model does not know.",
            NoticeCode.InvalidNumber => $"{where} has a value for {JsonName(row.Member)} that is out of range.",
            _ => $"{where} is null, or its numbers are too large to score.",
        };
    }

    private static string Describe(JsonException json)
    {
        string place = $"line {json.LineNumber + 1}, byte {json.BytePositionInLine}";
        if (MissingMembers(json) is [_, ..] missing)
            return $"The row that ends at {place} lacks {string.Join(", ", missing)}.";

        // Only a known member's name is repeated, since the path may quote the request.
        bool IsAtFault(string member) => json.Path?.EndsWith($".{member}", StringComparison.OrdinalIgnoreCase) == true;
        return Members.FirstOrDefault(IsAtFault) is { } name
            ? $"The JSON is malformed, repeated or of the wrong type at {name} ({place})."
            : $"The JSON is malformed, or of the wrong shape, at {place}.";
    }

    /// <summary>The serialiser names them only in its message. If that is reworded, the answer is still a 400, but a vaguer one.</summary>
    private static string[] MissingMembers(JsonException json)
    {
        if (!json.Message.Contains("missing required", StringComparison.Ordinal))
            return [];
        return [.. Members.Where(member => json.Message.Contains($"'{member}'", StringComparison.OrdinalIgnoreCase))];
    }

    private static string JsonName(string member) => JsonNamingPolicy.CamelCase.ConvertName(member);

    [LoggerMessage(LogLevel.Error, "A request failed with {Type}.")]
    private static partial void LogFailure(ILogger logger, string type);
}
