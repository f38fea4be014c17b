namespace FairLinear.Reports;

/// <summary>How well the features predict each sensitive attribute.</summary>
internal static class ProxyTable
{
    /// <summary>The table, or null for a column of scores.</summary>
    public static ReportTable? Of(Findings findings, int most)
    {
        if (findings.Proxies.IsEmpty)
            return null;
        var strongestFirst = findings
            .Proxies.GroupBy(proxy => proxy.Feature)
            .OrderByDescending(feature => feature.Key is null)
            .ThenByDescending(feature => feature.Max(proxy => proxy.R2))
            .ToArray();
        int features = strongestFirst.Length - 1;
        string cut = ReportTable.NoteOnCut("strongest", most, features);
        return ReportTable.Of(
            "What stands in for the group",
            $"The R² of predicting the attribute, adjusted for chance. At 1, the feature gives it away.{cut}",
            ["Feature", .. strongestFirst[0].Select(proxy => proxy.Attribute)],
            strongestFirst.Take(most + 1).Select(RowOf)
        );
    }

    private static string[] RowOf(IGrouping<string?, Proxy> feature) =>
        [feature.Key ?? "(all together)", .. feature.Select(proxy => Figure.Ratio(proxy.R2))];
}
