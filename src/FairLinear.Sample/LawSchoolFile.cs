using System.Globalization;
using nietras.SeparatedValues;

namespace FairLinear.Sample;

/// <summary>Reads bar_pass_prediction.csv as it is published. The fairlinear tool reads files in other forms.</summary>
internal static class LawSchoolFile
{
    private static readonly string[] Columns = ["lsat", "fam_inc", "tier", "pass_bar", "cluster", "race1", "gpa"];

    public static (Student[] Students, int WithoutGroup) Read(string path)
    {
        try
        {
            using SepReader file = Sep.Reader(options => options with { Unescape = true, Trim = SepTrim.All })
                .FromFile(path);
            if (Columns.FirstOrDefault(name => !file.HasHeader || !file.Header.ColNames.Contains(name)) is { } absent)
            {
                throw new InvalidDataException(
                    $"it has no column {absent}. The sample wants the study's bar_pass_prediction.csv."
                );
            }

            Student?[] rows = [.. file.Enumerate(ToStudent)];
            return ([.. rows.OfType<Student>()], rows.Count(row => row is null));
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or ArgumentException)
        {
            throw new FairLinearException($"Cannot read '{path}': {error.Message}", error);
        }
    }

    private static Student? ToStudent(SepReader.Row row) =>
        Text(row, "race1") is not { } race
            ? null
            : new Student(
                Number(row, "lsat") ?? throw Refusal(row, "lsat"),
                Number(row, "fam_inc"),
                Number(row, "tier"),
                Number(row, "pass_bar") switch
                {
                    0 => false,
                    1 => true,
                    _ => throw Refusal(row, "pass_bar"),
                },
                Text(row, "cluster"),
                race,
                Number(row, "gpa")
            );

    private static string? Text(SepReader.Row row, string column) =>
        row[column].Span.IsEmpty ? null : row[column].ToString();

    private static double? Number(SepReader.Row row, string column)
    {
        if (Text(row, column) is not { } text)
            return null;
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : throw Refusal(row, column);
    }

    private static InvalidDataException Refusal(SepReader.Row row, string column) =>
        new($"line {row.LineNumberFrom} has '{row[column].ToString()}' for {column}, where a number is needed.");
}
