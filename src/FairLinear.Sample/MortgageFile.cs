using nietras.SeparatedValues;

namespace FairLinear.Sample;

/// <summary>HMDA.csv, as R's AER package has it.</summary>
internal static class MortgageFile
{
    public static readonly string[] Columns =
    [
        .. "pirat hirat lvrat chist mhist phist unemp selfemp insurance condomin single hschool afam deny".Split(' '),
    ];

    public static Mortgage[] Read(string path) => PublishedFile.Read(path, ToMortgage);

    private static Mortgage ToMortgage(SepReader.Row row) =>
        new(
            row.Number("pirat"),
            row.Number("hirat"),
            row.Number("lvrat"),
            row.Number("chist"),
            row.Number("mhist"),
            row.Truth("phist"),
            row.Number("unemp"),
            row.Truth("selfemp"),
            row.Truth("insurance"),
            row.Truth("condomin"),
            row.Truth("single"),
            row.Truth("hschool"),
            row.Truth("afam") ? "black" : "white",
            row.Truth("deny")
        );
}
