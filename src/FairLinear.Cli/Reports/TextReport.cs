using Spectre.Console;

namespace FairLinear.Cli.Reports;

/// <summary>The audit in a terminal: sentences first, then tables.</summary>
internal static class TextReport
{
    private const int FeaturesShown = 15;
    private const int ProseWidth = 100;

    public static void Write(Findings findings, TextWriter text, bool onScreen)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = onScreen ? AnsiSupport.Detect : AnsiSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        int width = onScreen && Console.WindowWidth > 20 ? Console.WindowWidth : 200;
        console.Profile.Capabilities.Unicode = true;

        foreach (string sentence in Summary.Sentences(findings))
            Prose(sentence, Style.Plain);
        ReportTable[] tables =
        [
            ReportTables.OfParts(findings),
            .. findings.Attribution is { } attribution
                ? [ReportTables.OfFeatures(findings, attribution, FeaturesShown)]
                : Array.Empty<ReportTable>(),
            .. ReportTables.OfGroups(findings),
            ReportTables.Overall(findings),
        ];
        foreach (ReportTable table in tables)
        {
            console.WriteLine();
            Prose(table.Title, new Style(decoration: Decoration.Bold));
            var drawn = new Spectre.Console.Table().Border(TableBorder.Horizontal);
            foreach (var (j, name) in table.Header.Index())
                drawn.AddColumn(
                    new TableColumn(new Text(name))
                    {
                        Alignment =
                            j == 0 || name.StartsWith("Flag", StringComparison.Ordinal) ? Justify.Left : Justify.Right,
                    }
                );
            foreach (string[] row in table.Rows)
                drawn.AddRow(row.Select(cell => new Text(Terminal.Printable(cell))));
            console.Profile.Width = width;
            console.Write(drawn);
            Prose(table.Note, new Style(decoration: Decoration.Dim));
        }

        void Prose(string words, Style style)
        {
            console.Profile.Width = Math.Min(width, ProseWidth);
            console.Write(new Text(Terminal.Printable(words) + "\n", style));
        }
    }
}
