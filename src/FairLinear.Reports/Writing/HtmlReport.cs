namespace FairLinear.Reports;

/// <summary>The audit as a page.</summary>
internal static class HtmlReport
{
    private const int FeaturesShown = 40;

    public static string Write(Findings findings)
    {
        var page = new HtmlPage(
            $"Fairness audit of {findings.Unit} by {findings.Attributes}",
            findings.Input,
            [.. AuditSentences.Of(findings)],
            [.. findings.Notices.Warnings()],
            [.. findings.Notices.Remarks(), .. NoteOnSample(findings.Charts)],
            [.. HtmlPage.FactsOfInput(findings.Input, findings.Sha256), .. Facts(findings)]
        );
        var tables = new PageTables(findings);
        var epsilons = findings.Charts.Steps.Select(step => step.Model.Epsilon);
        int chosen = epsilons.ToList().IndexOf(findings.Model?.Epsilon ?? 0);
        object charts = new PageData(findings, tables).Of(chosen);
        return page.Write("audit", kind: "audit", charts, Tables(findings), Interactive(findings, tables, chosen));
    }

    private static object Tables(Findings findings) =>
        new
        {
            Gaps = GapTable.Of(findings),
            Parts = PartTables.OfParts(findings),
            PartsInScores = PartTables.OfPartsInScores(findings),
            Features = PartTables.OfFeatures(findings, FeaturesShown),
            Proxies = ProxyTable.Of(findings, FeaturesShown),
            Groups = new GroupReportTables(findings).All().ToArray(),
            Overall = new OverallTable(findings).Make(),
            Method = findings.Model is { } model ? model.Method.InWords() : null,
            findings.ErrorName,
            findings.InLinks,
            Effect = findings.Words?.Links ?? "score",
            Blind = findings.Words is null ? "The blind ones, Unaware and CS22" : "The blind ones and Unaware",
        };

    /// <summary>The template's values for the charts, and for the tables that change with ε. Those tables start at the model's own ε.</summary>
    private static object Interactive(Findings findings, PageTables tables, int chosen)
    {
        var steps = findings.Charts.Steps;
        EpsilonStep? step = chosen < 0 ? null : steps[chosen];
        return new
        {
            LastStep = steps.Length - 1,
            Chosen = chosen,
            Headline = step is null ? null : tables.Headline(step),
            Frontier = steps.Length > 1 ? tables.Frontier() : null,
            Distributions = tables.Distributions(step),
            Shifts = step is null ? null : tables.Shifts(step),
            HeldOut = findings.Charts.HeldOut.IsEmpty ? null : tables.HeldOut(),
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
    }

    private static string NameOf(FieldRole role, Subject subject) =>
        role switch
        {
            FieldRole.Number when subject == Subject.Scores => "Score",
            FieldRole.Number => "Numeric features",
            FieldRole.Category => "Categorical features",
            _ => role.ToString(),
        };
}
