using System.IO.Compression;
using System.Xml;

namespace FairLinear.Cli.Tables;

/// <summary>
/// Writes a workbook again as Excel usually does. The format allows other forms, which ExcelDataReader 3.6 misreads or
/// refuses: Strict names, Booleans in words, times of day as text, and layout without its optional attributes.
/// </summary>
internal static class UsualWorkbook
{
    public const string Date1904 = "date1904";

    /// <summary>The Strict format differs in these names.</summary>
    private static readonly (string Strict, string Usual)[] Namespaces =
    [
        ("http://purl.oclc.org/ooxml/spreadsheetml/main", "http://schemas.openxmlformats.org/spreadsheetml/2006/main"),
        (
            "http://purl.oclc.org/ooxml/officeDocument/relationships",
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
        ),
    ];

    /// <summary>These say only how a sheet looks, so the copy leaves them out.</summary>
    private static readonly string[] Layout = ["cols", "sheetFormatPr", "headerFooter", "dimension"];

    public static bool IsStrict(string namespaceName) => Usual(namespaceName) != namespaceName;

    public static InputFile CopyOf(InputFile file)
    {
        using var archive = new ZipArchive(file.Seekable());
        return InputFile.Of(file.Name, stream => Rewrite(archive, stream));
    }

    /// <summary>The usual spelling of a cell's value.</summary>
    /// <param name="type">The cell's type: b for a Boolean, and d for a date or a time in ISO 8601.</param>
    /// <param name="value">The value as it is stored.</param>
    public static string ValueOf(string? type, string value) =>
        type switch
        {
            "b" => AsDigit(value),
            "d" when value.TrimStart('T') is [_, _, ':', ..] time => $"{SerialDates.DayOfTimes:yyyy-MM-dd}T{time}",
            _ => value,
        };

    private static string AsDigit(string truth) =>
        truth.Trim().ToUpperInvariant() switch
        {
            "" => "",
            "0" or "FALSE" => "0",
            "1" or "-1" or "TRUE" => "1",
            _ => throw new InvalidDataException($"a Boolean is stored as {CellText.Quote(truth)}."),
        };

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
            CopyPart(from, to);
        }
    }

    private static void CopyPart(XmlReader from, XmlWriter to)
    {
        string? cellType = null;
        string inside = "";
        while (from.Read())
        {
            while (from is { NodeType: XmlNodeType.Element, Depth: 1 } && Layout.Contains(from.LocalName))
                from.Skip();

            if (from.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace)
                to.WriteString(inside == "v" ? ValueOf(cellType, from.Value) : from.Value);
            if (from.NodeType == XmlNodeType.EndElement)
                to.WriteFullEndElement();
            if (from.NodeType != XmlNodeType.Element)
                continue;

            inside = from.LocalName;
            cellType = inside == "c" ? from.GetAttribute("t") : cellType;
            CopyStartTag(from, to);
        }
    }

    private static void CopyStartTag(XmlReader from, XmlWriter to)
    {
        bool isEmpty = from.IsEmptyElement;
        to.WriteStartElement(from.Prefix, from.LocalName, Usual(from.NamespaceURI));
        while (from.MoveToNextAttribute())
        {
            string value = from.LocalName == Date1904 ? AsDigit(from.Value) : Usual(from.Value);
            to.WriteAttributeString(from.Prefix, from.LocalName, Usual(from.NamespaceURI), value);
        }

        if (isEmpty)
            to.WriteEndElement();
    }
}
