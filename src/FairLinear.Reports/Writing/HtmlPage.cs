using System.Reflection;
using System.Text.Json;
using Scriban;
using Scriban.Runtime;

namespace FairLinear.Reports;

/// <summary>
/// The frame that every HTML report has around its own sections. The templates escape every text, and the JSON encoder
/// escapes the characters that could end a script.
/// </summary>
/// <param name="Title">The page's heading.</param>
/// <param name="Input">Where the rows came from.</param>
/// <param name="Sentences">The paragraphs that the page opens with.</param>
/// <param name="Warnings">The warnings, which follow those paragraphs.</param>
/// <param name="Notes">The remarks at the page's end.</param>
/// <param name="Facts">Pairs of a name and a value, at the page's end.</param>
internal sealed record HtmlPage(
    string Title,
    string Input,
    string[] Sentences,
    string[] Warnings,
    string[] Notes,
    string[][] Facts
)
{
    private static readonly Assembly Own = typeof(HtmlPage).Assembly;

    /// <summary>Writes one page that needs no network.</summary>
    /// <param name="name">The name of the page's template and of its script, without an extension.</param>
    /// <param name="kind">What the page calls itself.</param>
    /// <param name="chartData">What the script draws.</param>
    /// <param name="sections">Objects whose members the template shows.</param>
    public string Write(string name, string kind, object chartData, params object[] sections)
    {
        string version = Own.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        var frame = new
        {
            Kind = kind,
            Style = Resource("page.css"),
            Data = JsonSerializer.Serialize(chartData, JsonSerializerOptions.Web),
            Plotly = Resource("plotly.js"),
            Charts = Resource("charts.js"),
            Script = Resource($"{name}.js"),
        };
        HtmlPage signed = this with { Facts = [.. Facts, ["Made with", $"FairLinear {version.Split('+')[0]}"]] };

        var values = new ScriptObject();
        foreach (object members in (object[])[signed, frame, .. sections])
            values.Import(members);
        var context = new TemplateContext { LoopLimit = 0, LimitToString = 0 };
        context.PushGlobal(values);
        string template = Resource("frame.html")
            .Replace("{{ sections }}", Resource($"{name}.html"), StringComparison.Ordinal);
        return Template.Parse(template).Render(context);
    }

    public static IEnumerable<string[]> FactsOfInput(string input, string? sha256)
    {
        yield return ["Input", input];
        if (sha256 is not null)
            yield return ["SHA-256", sha256];
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(Own.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
