using Microsoft.Extensions.Logging;

namespace FairLinear.Hosting;

internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Serving the model in '{Path}' ({Method}, epsilon {Epsilon}).")]
    public static partial void Loaded(ILogger logger, string path, FairMethod method, double epsilon);

    [LoggerMessage(2, LogLevel.Error, "The earlier model goes on serving. {Cause}")]
    public static partial void Refused(ILogger logger, string cause);

    [LoggerMessage(3, LogLevel.Warning, "The model in '{Path}' carries a warning. {Warning}")]
    public static partial void ModelWarning(ILogger logger, string path, string warning);
}
