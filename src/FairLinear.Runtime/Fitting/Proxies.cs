namespace FairLinear;

/// <summary>
/// Finds what stands in for a sensitive attribute. The measure is the largest share of the variance of any line in a
/// feature's columns that lies between the attribute's labels. With two labels, that is the R² of predicting them.
/// </summary>
internal static class Proxies
{
    // A number that is cut at its median has 0.64 of its variance between the halves, if it is Gaussian.
    private const double NearlyDetermines = 0.6;

    // Many weak features add up to the former in most real data, and a warning of that would name nothing to mend.
    private const double NearlyDetermineTogether = 0.9;

    // Fewer rows can have a level to themselves by chance.
    private const int FewestRows = 10;

    /// <summary>For each attribute: all features together, and then each alone.</summary>
    public static IEnumerable<Proxy> Of(GroupStatistics statistics) =>
        statistics.Schema.Sensitive.SelectMany((_, attribute) => OfAttribute(statistics, attribute));

    /// <summary>For a model that does not read the group, and does read these features.</summary>
    public static IEnumerable<FairLinearNotice> Warnings(
        GroupStatistics statistics,
        Func<int, bool> readsFeature,
        string model = "The model"
    )
    {
        int[] features = [.. Enumerable.Range(0, statistics.Schema.Features.Length).Where(readsFeature)];
        if (features.Length == 0)
            yield break;

        foreach (var attribute in Of(statistics.WithFeatures(features)).GroupBy(proxy => proxy.Attribute))
        {
            Proxy[] strong = [.. attribute.Where(proxy => proxy is { Feature: not null, R2: >= NearlyDetermines })];
            if (strong.Length > 0)
                yield return Alone(model, attribute.Key, strong);
            else if (attribute.First().R2 is >= NearlyDetermineTogether and { } together)
                yield return Together(model, attribute.Key, together);
        }
    }

    private static IEnumerable<Proxy> OfAttribute(GroupStatistics statistics, int attribute)
    {
        string name = statistics.Schema.Sensitive[attribute].Name;
        var features = statistics.Schema.Features;
        GroupMoments[] labels = ByLabel(statistics, attribute);
        if (labels.Length < 2)
            return [new(name, null, null), .. features.Select(feature => new Proxy(name, feature.Name, null))];

        var total = TotalCovariance.Of(labels);
        double[][] gaps = BetweenGroups.WeightedGaps(labels);
        double rows = Moments.Merge(labels.Select(label => label.All))!.EffectiveRows;
        Proxy OfFeature(RecordField feature, int f)
        {
            int[] columns = statistics.Layout.ColumnsOf(f);
            return new(name, feature.Name, R2([.. gaps.Select(gap => gap.At(columns))], total.Among(columns), rows));
        }

        return [new(name, null, R2(gaps, total, rows)), .. features.Select(OfFeature)];
    }

    /// <summary>The rows of each of an attribute's labels. Rare labels are left out, if two others remain.</summary>
    private static GroupMoments[] ByLabel(GroupStatistics statistics, int attribute)
    {
        var byLabel = statistics.Groups.GroupBy(group => group.Key.Labels.ElementAtOrDefault(attribute));
        GroupMoments[] all = [.. byLabel.Select(label => GroupMoments.Merge(label.First().Key, [.. label]))];
        GroupMoments[] common = [.. all.Where(label => label.Rows >= FewestRows)];
        return common.Length >= 2 ? common : all;
    }

    /// <summary>The share between labels, adjusted like an R². With p columns and q + 1 labels, chance uses up (√p + √q − 1)² rows.</summary>
    private static double? R2(double[][] gaps, TotalCovariance total, double rows)
    {
        if (total.Rank == 0)
            return 0;
        double spent = Math.Pow(Math.Sqrt(total.Rank) + Math.Sqrt(gaps.Length - 1) - 1, 2);
        double free = rows - 1 - spent;
        if (free < 1)
            return null;
        double unexplained = 1 - BetweenGroups.Of(gaps, total).Thetas.Max();
        return Math.Clamp(1 - (unexplained * (rows - 1) / free), 0, 1);
    }

    private static FairLinearNotice Alone(string model, string attribute, Proxy[] strong)
    {
        string features = Wording.List(strong.Select(proxy => $"{proxy.Feature} (R² {Figure.Ratio(proxy.R2)})"));
        string cause =
            $"{model} does not read {attribute}, but it reads {features}, "
            + $"which nearly {(strong.Length == 1 ? "determines" : "determine")} it.";
        string[] names = [attribute, .. strong.Select(proxy => proxy.Feature!)];
        return new(NoticeCode.ProxyForGroup, names, cause, "Leave such a feature out.");
    }

    private static FairLinearNotice Together(string model, string attribute, double r2) =>
        new(
            NoticeCode.ProxyForGroup,
            [attribute],
            $"{model} does not read {attribute}, "
                + $"but its features together nearly determine it (R² {Figure.Ratio(r2)})."
        );
}
