using ScottPlot;

namespace FairLinear.Paper;

/// <summary>Two of Adult's features, each as a line, as a curve, and as a curve that may not fall.</summary>
internal static class CurveFigure
{
    public static Panels Of(HeldOutSet adult)
    {
        var unaware = new FitOptions { GroupEffect = GroupEffect.None };
        var panels = new Panels(1, 2);
        foreach (var (feature, axis) in new[] { ("age", "age in years"), ("hours", "hours of work in a week") })
        {
            double[] values = adult.Table.Numbers(feature);
            var number = (adult with { Features = [.. adult.Features.Except([feature])] }).Columns.Number(
                feature,
                row => values[row]
            );
            int[] rows =
            [
                .. Enumerable.Range(0, values.Length).DistinctBy(row => values[row]).OrderBy(row => values[row]),
            ];
            Plot plot = panels.Add(
                $"Adult: {feature}",
                axis,
                "added to the log-odds of a high income",
                feature == "hours" ? Alignment.UpperLeft : null
            );
            void Draw(int series, string name, Columns<int> columns, bool curves)
            {
                Scorer<int> scorer = columns.Fit(adult.Fitted, epsilon: 1, options: unaware with { Curves = curves });
                var effects = rows.Select(row =>
                    scorer.Explain(row).Members.Single(member => member.Name == feature).Value
                );
                Panels.Line(plot, series, name, rows.Select(row => values[row]), effects, markerSize: 0);
            }

            Draw(1, "straight line", number, curves: false);
            Draw(0, "curve", number, curves: true);
            Draw(2, "increasing curve", number.AsCurve(Monotone.Increasing), curves: true);
        }
        return panels;
    }
}
