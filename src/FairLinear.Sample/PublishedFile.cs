using System.Globalization;
using nietras.SeparatedValues;

namespace FairLinear.Sample;

/// <summary>Reads a study's CSV file as it is published. The fairlinear tool reads files in other forms.</summary>
internal static class PublishedFile
{
    public static bool Has(string path, string[] columns) =>
        Open(path, file => file.HasHeader && columns.All(file.Header.ColNames.Contains));

    public static TRow[] Read<TRow>(string path, SepReader.RowFunc<TRow> parse) =>
        Open(path, file => file.Enumerate(parse).ToArray());

    public static string? Text(this SepReader.Row row, string column) =>
        row[column].Span.IsEmpty ? null : row[column].ToString();

    public static double? OptionalNumber(this SepReader.Row row, string column) =>
        row.Text(column) is null ? null : row.Number(column);

    public static double Number(this SepReader.Row row, string column) =>
        double.TryParse(row.Text(column), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : throw Refusal(row, column, "a number");

    public static bool Truth(this SepReader.Row row, string column) =>
        row.Text(column) switch
        {
            "1" or "yes" => true,
            "0" or "no" => false,
            _ => throw Refusal(row, column, "1, 0, yes or no"),
        };

    private static TResult Open<TResult>(string path, Func<SepReader, TResult> read)
    {
        try
        {
            using SepReader file = Sep.Reader(options => options with { Unescape = true, Trim = SepTrim.All })
                .FromFile(path);
            return read(file);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or ArgumentException)
        {
            throw new FairLinearException($"Cannot read '{path}': {error.Message}", error);
        }
    }

    private static InvalidDataException Refusal(SepReader.Row row, string column, string needed) =>
        new($"line {row.LineNumberFrom} has '{row[column].ToString()}' for {column}, where {needed} is needed.");
}
