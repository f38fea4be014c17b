using System.Reflection;
using System.Text.Json;
using Scriban;
using Scriban.Runtime;

namespace FairLinear.Reports;

/// <summary>The audit as one page that needs no network. The template escapes every text; the JSON encoder escapes the characters that could end a script.</summary>
internal static class HtmlReport
{
    private const int FeaturesShown = 40;

    private static readonly Assembly Own = typeof(HtmlReport).Assembly;

    public static string Write(Findings findings)
    {
        var page = new ScriptObject();
        page.Import(Texts(findings));
        page.Import(Interactive(findings));

        var context = new TemplateContext { LoopLimit = 0, LimitToString = 0 };
        context.PushGlobal(page);
        return Template.Parse(Resource("page.html")).Render(context);
    }

    private static object Texts(Findings findings) =>
        new
        {
            Title = $"Fairness audit of {findings.Unit} by {findings.Attributes}",
            findings.Input,
            Sentences = Summary.Of(findings).ToArray(),
            Warnings = findings.Warnings.ToArray(),
            Notes = findings.Notes.Concat(NoteOnSample(findings.Charts)).ToArray(),
            Gaps = GapTable.Of(findings),
            Parts = ReportTables.OfParts(findings),
            PartsInScores = ReportTables.OfPartsInScores(findings),
            Features = ReportTables.OfFeatures(findings, FeaturesShown),
            Groups = new GroupReportTables(findings).All().ToArray(),
            Overall = new OverallTable(findings).Make(),
            Method = findings.Model is { } model ? ReportTables.NameOf(model.Method) : null,
            findings.ErrorName,
            findings.InLinks,
            Effect = findings.Words?.Links ?? "score",
            Blind = findings.Words is null ? "Blind, Unaware and CS22" : "Blind and Unaware",
            Facts = Facts(findings).ToArray(),
            Style = Resource("page.css"),
        };

    /// <summary>The charts, and the tables that change with ε as they stand at the model's own.</summary>
    private static object Interactive(Findings findings)
    {
        var tables = new PageTables(findings);
        var steps = findings.Charts.Steps;
        int chosen = steps.Select(step => step.Model.Epsilon).ToList().IndexOf(findings.Model?.Epsilon ?? 0);
        Step? step = chosen < 0 ? null : steps[chosen];
        return new
        {
            LastStep = steps.Length - 1,
            Chosen = chosen,
            Headline = step is null ? null : tables.Headline(step),
            Frontier = steps.Length > 1 ? tables.Frontier() : null,
            Distributions = tables.Distributions(step),
            Shifts = step is null ? null : tables.Shifts(step),
            HeldOut = findings.Charts.HeldOut.IsEmpty ? null : tables.HeldOut(),
            Data = JsonSerializer.Serialize(new PageData(findings, tables).Of(chosen), JsonSerializerOptions.Web),
            Script = Resource("page.js"),
            Plotly = Resource("plotly.js"),
        };
    }

    private static IEnumerable<string> NoteOnSample(Charts charts)
    {
        if (charts.SampledRows is { } rows)
        {
            yield return "The distributions at each ε and the held-out comparison use "
                + $"a random sample of {Figure.Count(rows)} rows.";
        }
    }

    private static IEnumerable<string[]> Facts(Findings findings)
    {
        yield return ["Input", findings.Input];
        if (findings.Sha256 is { } hash)
            yield return ["SHA-256", hash];
        yield return ["Rows used", Figure.Count(findings.Rows)];
        yield return ["Rows without a group", Figure.Count(findings.RowsWithoutGroup)];
        foreach (FieldRole role in findings.Fields.Select(field => field.Role).Distinct())
            yield return [NameOf(role, findings.Subject), string.Join(", ", findings.NamesOf(role))];

        if (findings.Family != Family.LeastSquares)
        {
            double? power = findings.Fields.Select(field => field.Power).FirstOrDefault(given => given is not null);
            yield return
            [
                "Family",
                $"{findings.Family}{(power is null ? "" : $", with power {Figure.Exact(power.Value)}")}",
            ];
        }

        if (findings.Model is { } model)
        {
            yield return ["Fingerprint", model.Fingerprint];
            foreach (var (key, value) in model.Metadata)
                yield return [key, value];
        }

        string version = Own.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        yield return ["Made with", $"FairLinear {version.Split('+')[0]}"];
    }

    private static string NameOf(FieldRole role, Subject subject) =>
        role switch
        {
            FieldRole.Number when subject == Subject.Scores => "Score",
            FieldRole.Number => "Numeric features",
            FieldRole.Category => "Categorical features",
            _ => role.ToString(),
        };

    private static string Resource(string name)
    {
        using var reader = new StreamReader(Own.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
