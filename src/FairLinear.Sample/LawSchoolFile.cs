using nietras.SeparatedValues;

namespace FairLinear.Sample;

/// <summary>bar_pass_prediction.csv.</summary>
internal static class LawSchoolFile
{
    public static readonly string[] Columns = ["lsat", "fam_inc", "tier", "pass_bar", "cluster", "race1", "gpa"];

    public static (Student[] Students, int WithoutGroup) Read(string path)
    {
        Student?[] rows = PublishedFile.Read(path, ToStudent);
        return ([.. rows.OfType<Student>()], rows.Count(row => row is null));
    }

    private static Student? ToStudent(SepReader.Row row) =>
        row.Text("race1") is not { } race
            ? null
            : new Student(
                row.Number("lsat"),
                row.OptionalNumber("fam_inc"),
                row.OptionalNumber("tier"),
                row.Truth("pass_bar"),
                row.Text("cluster"),
                race,
                row.OptionalNumber("gpa")
            );
}
