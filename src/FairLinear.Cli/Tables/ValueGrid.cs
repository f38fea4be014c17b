using System.Globalization;

namespace FairLinear.Cli.Tables;

/// <summary>A grid whose cells have types, shown as the text that a clean CSV would hold.</summary>
internal abstract class ValueGrid : Grid
{
    public override ReadOnlySpan<char> Cell(int column) =>
        Value(column) switch
        {
            null => "",
            string { Length: > LongestCell } => throw new InvalidDataException(
                $"row {Line}, cell {column + 1}, is longer than {LongestCell} characters, which is the limit."
            ),
            bool truth => truth ? "TRUE" : "FALSE",
            DateTime date => date.ToString(
                date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF",
                CultureInfo.InvariantCulture
            ),
            double.NaN or float.NaN => "",
            var other => Convert.ToString(other, CultureInfo.InvariantCulture),
        };

    public override bool IsNumber(int column) => Value(column) is double or float or decimal;

    protected abstract object? Value(int column);

    /// <summary>The libraries throw many kinds of exception at a damaged file.</summary>
    public static TResult Guarded<TResult>(string kind, Func<TResult> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not FairLinearException)
        {
            // A wrong argument inside a library means nothing to the file's owner.
            Exception cause = error.GetBaseException();
            string reason = cause is ArgumentException ? "it is damaged." : cause.Message;
            throw new InvalidDataException($"it cannot be read as {kind}: {reason}", error);
        }
    }
}
