using System.Globalization;
using Spectre.Console;

namespace FairLinear.Reports;

/// <summary>A report as text: sentences first, then tables, then notices.</summary>
internal sealed class TextReport(IAnsiConsole console, int width)
{
    private const int Narrowest = 20;
    private const int FeaturesShown = 15;
    private const int ProxiesShown = 5;
    private const int ProseWidth = 100;

    public static string Write(Findings findings, int width, bool ansi)
    {
        ReportTable?[] tables =
        [
            GapTable.Of(findings),
            PartTables.OfParts(findings),
            PartTables.OfPartsInScores(findings),
            PartTables.OfFeatures(findings, FeaturesShown),
            ProxyTable.Of(findings, ProxiesShown),
            .. new GroupReportTables(findings).All(),
            new OverallTable(findings).Make(),
        ];
        return Write(AuditSentences.Of(findings), tables.OfType<ReportTable>(), findings.Notices, width, ansi);
    }

    public static string Write(
        IEnumerable<string> sentences,
        IEnumerable<ReportTable> tables,
        ImmutableArray<FairLinearNotice> notices,
        int width,
        bool ansi
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(width, Narrowest);
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var report = new TextReport(ConsoleOn(text, ansi), width);
        foreach (string sentence in sentences)
            report.Prose(sentence, Decoration.None);
        foreach (ReportTable table in tables)
            report.Table(table);
        report.List("Warnings", notices.Warnings());
        report.List("Notes", notices.Remarks());
        return text.ToString();
    }

    private static IAnsiConsole ConsoleOn(TextWriter text, bool ansi)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = ansi ? AnsiSupport.Yes : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        IAnsiConsole console = AnsiConsole.Create(settings);
        console.Profile.Capabilities.Unicode = true;
        return console;
    }

    private void Table(ReportTable table)
    {
        var drawn = new Table().Border(TableBorder.Horizontal);
        foreach (var (j, name) in table.Header.Index())
        {
            bool isText = j == 0 || (table.EndsInText && j == table.Header.Length - 1);
            drawn.AddColumn(new TableColumn(new Text(name)) { Alignment = isText ? Justify.Left : Justify.Right });
        }

        foreach (string[] row in table.Rows)
            drawn.AddRow(row.Select(cell => new Text(Wording.Printable(cell))));

        Heading(table.Title);
        console.Profile.Width = width;
        console.Write(drawn);
        Prose(table.Note, Decoration.Dim);
    }

    private void List(string title, ImmutableArray<string> items)
    {
        if (!items.IsEmpty)
            Heading(title);
        foreach (string item in items)
            Prose($"- {item}", Decoration.None);
    }

    private void Heading(string title)
    {
        console.WriteLine();
        Prose(title, Decoration.Bold);
    }

    private void Prose(string words, Decoration decoration)
    {
        console.Profile.Width = Math.Min(width, ProseWidth);
        console.Write(new Text(Wording.Printable(words) + "\n", new Style(decoration: decoration)));
    }
}
