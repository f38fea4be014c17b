using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FairLinear.Cli.Tables;

/// <summary>Looks into an xlsx file for what ExcelDataReader 3.6 misreads or does not tell.</summary>
internal static class WorkbookArchive
{
    private const string WorkbookPart = "xl/workbook.xml";
    private const string Date1904 = "date1904";

    /// <summary>The Strict format differs in these names.</summary>
    private static readonly (string Strict, string Usual)[] Namespaces =
    [
        ("http://purl.oclc.org/ooxml/spreadsheetml/main", "http://schemas.openxmlformats.org/spreadsheetml/2006/main"),
        (
            "http://purl.oclc.org/ooxml/officeDocument/relationships",
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
        ),
    ];

    /// <summary>A copy that is not Strict, and says date1904="1" and not "true". Null if the file is so already.</summary>
    public static InputFile? InTheUsualForm(InputFile file)
    {
        using var archive = new ZipArchive(file.Seekable());

        // An entry is never unpacked past the size that the archive declares for it.
        if (archive.Entries.Sum(entry => (double)entry.Length) > Grid.MostUnpackedBytes)
            throw new InvalidDataException("it unpacks to more than 1 GiB, which is the limit. Save it as CSV.");

        if (Load(archive, WorkbookPart) is not { } book)
            return null;

        bool isStrict = Usual(book.Name.NamespaceName) != book.Name.NamespaceName;
        bool spellsItOut = book.Elements().Attributes(Date1904).Any(flag => flag.Value is not ("0" or "1"));
        return isStrict || spellsItOut ? InputFile.Of(file.Name, stream => Rewrite(archive, stream)) : null;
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

    private static string Usual(string name) =>
        Namespaces.Aggregate(name, (text, pair) => text.Replace(pair.Strict, pair.Usual, StringComparison.Ordinal));

    private static void Rewrite(ZipArchive archive, Stream stream)
    {
        using var copy = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        var parts = archive.Entries.Where(entry => Path.GetExtension(entry.Name) is ".xml" or ".rels");
        foreach (ZipArchiveEntry entry in parts)
        {
            using var from = XmlReader.Create(entry.Open());
            using Stream part = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
            using var to = XmlWriter.Create(part);
            while (from.Read())
                CopyNode(from, to);
        }
    }

    private static void CopyNode(XmlReader from, XmlWriter to)
    {
        if (from.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace)
            to.WriteString(from.Value);
        if (from.NodeType == XmlNodeType.EndElement)
            to.WriteFullEndElement();
        if (from.NodeType != XmlNodeType.Element)
            return;

        bool isEmpty = from.IsEmptyElement;
        to.WriteStartElement(from.Prefix, from.LocalName, Usual(from.NamespaceURI));
        while (from.MoveToNextAttribute())
        {
            string value =
                from.LocalName == Date1904
                    ? (XmlConvert.ToBoolean(from.Value.ToLowerInvariant()) ? "1" : "0")
                    : Usual(from.Value);
            to.WriteAttributeString(from.Prefix, from.LocalName, Usual(from.NamespaceURI), value);
        }

        if (isEmpty)
            to.WriteEndElement();
    }
}
