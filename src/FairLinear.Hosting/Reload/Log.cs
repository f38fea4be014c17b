using Microsoft.Extensions.Logging;

namespace FairLinear.Hosting;

internal static partial class Log
{
    [LoggerMessage(
        1,
        LogLevel.Information,
        "Serving the model {Fingerprint} in '{Path}' ({Method}, epsilon {Epsilon})."
    )]
    public static partial void Loaded(
        ILogger logger,
        string fingerprint,
        string path,
        FairMethod method,
        double epsilon
    );

    [LoggerMessage(2, LogLevel.Error, "The earlier model, {Fingerprint}, goes on serving. {Cause}")]
    public static partial void Refused(ILogger logger, string fingerprint, string cause);

    [LoggerMessage(3, LogLevel.Warning, "The model {Fingerprint} in '{Path}' carries a warning. {Warning}")]
    public static partial void ModelWarning(ILogger logger, string fingerprint, string path, string warning);

    [LoggerMessage(4, LogLevel.Warning, "The scorer for {Record} has a doubtful setting. {Warning}")]
    public static partial void DoubtfulSetting(ILogger logger, string record, string warning);
}
