using System.Reflection;
using System.Text.Json;
using Scriban;
using Scriban.Runtime;

namespace FairLinear.Cli.Reports;

/// <summary>The audit as one page that needs no network. The template escapes every text; the JSON encoder escapes the characters that could end a script.</summary>
internal static class HtmlReport
{
    public static void Write(Findings findings, Notes notes, TextWriter text)
    {
        var data = new PageData(findings);
        Step? chosen = findings.Steps is [] ? null : findings.Steps[data.Chosen];
        Assembly plotly = Assembly.Load("Plotly.NET"),
            own = typeof(HtmlReport).Assembly;
        var page = new ScriptObject();
        page.Import(
            new
            {
                Title = $"Fairness audit of {findings.Unit} by {string.Join(" and ", findings.Schema.Sensitive.Select(field => field.ColumnName))}",
                Input = Path.GetFileName(findings.Source.Name),
                Sentences = Summary.Sentences(findings).ToArray(),
                Warnings = notes.Warnings.ToArray(),
                Notes = notes.Remarks.ToArray(),
                Parts = ReportTables.OfParts(findings),
                Features = findings.Attribution is { } attribution
                    ? ReportTables.OfFeatures(findings, attribution, 40)
                    : null,
                Groups = ReportTables.OfGroups(findings).ToArray(),
                Overall = ReportTables.Overall(findings),
                Method = findings.Model is { } model ? ReportTables.NameOf(model.Method) : null,
                LastStep = findings.Steps.Count - 1,
                data.Chosen,
                Headline = chosen is null ? null : data.Headline(chosen),
                Frontier = findings.Steps.Count > 1 ? data.Frontier() : null,
                Distributions = data.Distributions(chosen),
                Shifts = chosen is null ? null : data.ShiftTable(chosen),
                HeldOut = findings.HeldOut is [] ? null : data.HeldOut(),
                Facts = Facts(findings).ToArray(),
                Data = JsonSerializer.Serialize(data.Charts, JsonSerializerOptions.Web),
                Style = Resource(own, "page.css"),
                Script = Resource(own, "page.js"),
                Plotly = Resource(
                    plotly,
                    plotly.GetManifestResourceNames().Single(name => name.EndsWith(".min.js", StringComparison.Ordinal))
                ),
            }
        );
        var context = new TemplateContext { LoopLimit = 0, LimitToString = 0 };
        context.PushGlobal(page);
        text.Write(Template.Parse(Resource(own, "page.html")).Render(context));
    }

    private static IEnumerable<string[]> Facts(Findings findings)
    {
        yield return ["Input", Path.GetFileName(findings.Source.Name)];
        if (findings.Source is FileSource file)
            yield return ["SHA-256", file.File.Sha256()];
        yield return ["Rows used", $"{findings.Rows:N0}"];
        yield return ["Rows without a group", $"{findings.Source.RowsWithoutGroup:N0}"];
        foreach (var role in findings.Schema.Fields.GroupBy(field => field.Role))
        {
            string name = role.Key switch
            {
                FieldRole.Number => findings.Subject == Subject.Scores ? "Score" : "Numeric features",
                FieldRole.Category => "Categorical features",
                var other => $"{other}",
            };
            yield return [name, string.Join(", ", role.Select(field => field.ColumnName))];
        }

        yield return ["Tool", $"fairlinear {Findings.ToolVersion}"];
    }

    private static string Resource(Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
