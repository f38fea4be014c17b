using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FairLinear.Cli.Tables;

/// <summary>Looks into an xlsx file for what ExcelDataReader 3.6 misreads or does not tell.</summary>
internal static class WorkbookArchive
{
    private const string WorkbookPart = "xl/workbook.xml";

    /// <summary>Refuses an archive that is too large. Otherwise says whether its first part shows that it must be rewritten.</summary>
    public static bool IsUnusual(InputFile file)
    {
        using var archive = new ZipArchive(file.Seekable());

        // An entry is never unpacked past the size that the archive declares for it.
        if (archive.Entries.Sum(entry => (double)entry.Length) > Grid.MostUnpackedBytes)
            throw new InvalidDataException("it unpacks to more than 1 GiB, which is the limit. Save it as CSV.");
        if (Load(archive, WorkbookPart) is not { } book)
            return false;

        bool spellsItOut = book.Elements()
            .Attributes(UsualWorkbook.Date1904)
            .Any(flag => flag.Value is not ("0" or "1"));
        return UsualWorkbook.IsStrict(book.Name.NamespaceName) || spellsItOut;
    }

    /// <summary>Whether dates are counted from 1904. The workbook must be in the usual form.</summary>
    public static bool CountsFrom1904(InputFile file)
    {
        using var archive = new ZipArchive(file.Seekable());
        return Load(archive, WorkbookPart)?.Elements().Attributes(UsualWorkbook.Date1904).Any(flag => (bool)flag)
            == true;
    }

    /// <summary>Null for a workbook that is not XML.</summary>
    public static SheetSurvey? Survey(InputFile file, string sheet)
    {
        using var archive = new ZipArchive(file.Seekable());
        XElement? book = Load(archive, WorkbookPart);
        XElement? entry = book
            ?.Descendants()
            .FirstOrDefault(e => e.Name.LocalName == "sheet" && (string?)e.Attribute("name") == sheet);
        string? id = entry?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        XElement? link = Load(archive, "xl/_rels/workbook.xml.rels")
            ?.Elements()
            .FirstOrDefault(e => (string?)e.Attribute("Id") == id);
        if (
            (string?)link?.Attribute("Target") is not { } target
            || Find(archive, target is ['/', .. var rooted] ? rooted : $"xl/{target}") is not { } part
        )
        {
            return null;
        }

        using var xml = XmlReader.Create(part.Open());
        return SheetSurvey.Of(
            xml,
            awaitsCalculation: book!.Elements().Attributes("fullCalcOnLoad").Any(flag => (bool)flag)
        );
    }

    private static ZipArchiveEntry? Find(ZipArchive archive, string name) =>
        archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase)
        );

    private static XElement? Load(ZipArchive archive, string name)
    {
        if (Find(archive, name) is not { } entry)
            return null;

        using var xml = XmlReader.Create(entry.Open());
        return XElement.Load(xml);
    }
}
