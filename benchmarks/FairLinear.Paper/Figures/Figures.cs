using MathNet.Numerics.Statistics;
using ScottPlot;
using Generate = MathNet.Numerics.Generate;

namespace FairLinear.Paper;

/// <summary>The paper's experimental figures.</summary>
internal static class Figures
{
    public static void Draw(string folder, DataSet? crime)
    {
        Parts().Save(Path.Combine(folder, "parts.png"));
        Distributions().Save(Path.Combine(folder, "distributions.png"), width: 380, height: 300);
        SyntheticShifts().Save(Path.Combine(folder, "shifts.png"));
        EpsilonFrontier().Save(Path.Combine(folder, "frontier.png"), height: 400);
        GrowingDirectBias().Save(Path.Combine(folder, "direct-bias.png"), height: 400);
        if (crime is null)
            return;

        var panels = new Panels(1, 1);
        Plot plot = panels.Add(
            "CRIME, at ε = 0 (group 2: over 6% Black residents)",
            "",
            "coefficient",
            Alignment.UpperLeft
        );
        Shifts(plot, crime.Columns.Fit(crime.Rows).Model);
        (
            plot.Axes.Bottom.TickLabelStyle.Rotation,
            plot.Axes.Bottom.TickLabelStyle.Alignment,
            plot.Axes.Bottom.MinimumSize
        ) = (-50, Alignment.MiddleRight, 110);
        panels.Save(Path.Combine(folder, "shifts-crime.png"), width: 1040, height: 480);
    }

    private static Panels Parts()
    {
        var panels = new Panels(2, 2);
        foreach (
            var (control, (name, most)) in new[] { ("T_y", 10.0), ("T_mean", 5), ("T_std", 10), ("T_corr", 1) }.Index()
        )
        {
            double[] values = Generate.LinearSpaced(11, 0, most);
            UnfairnessParts[] parts =
            [
                .. values.Select(value =>
                {
                    double[] t = [3, 2, 3, 0.7];
                    t[control] = value;
                    return Split.Synthetic(t[0], t[1], t[2], t[3]).Fair.BaseUnfairness;
                }),
            ];
            Plot plot = panels.Add(
                $"Sweeping {name} from T = (3, 2, 3, 0.7)",
                name,
                "unfairness",
                control == 1 ? Alignment.UpperLeft : null
            );
            Panels.Line(plot, 0, "direct", values, parts.Select(p => p.Direct));
            Panels.Line(plot, 1, "indirect mean", values, parts.Select(p => p.IndirectMean));
            Panels.Line(plot, 2, "interaction", values, parts.Select(p => p.Interaction));
            Panels.Line(plot, 3, "structural", values, parts.Select(p => p.Structural));
        }

        return panels;
    }

    private static Panels Distributions()
    {
        var panels = new Panels(2, 3);
        Split split = Split.Synthetic(10, 2, 2, 0.7);
        var scores = split
            .PapersModels()
            .Select(m => (m.Name, Values: split.ScorerOf(m.Model).ScoreAll(split.Test)))
            .Prepend(("the target", [.. split.Test.Select(row => row.Target)]))
            .ToList();
        double[] grid = Generate.LinearSpaced(200, scores.Min(s => s.Values.Min()), scores.Max(s => s.Values.Max()));
        foreach (var (name, values) in scores)
        {
            Plot plot = panels.Add(name, "score", "density", name == "the target" ? Alignment.UpperRight : null);
            foreach (int group in new[] { 1, 2 })
            {
                double[] own = [.. values.Where((_, i) => split.Test[i].Group == group)];
                double bandwidth = 1.06 * own.StandardDeviation() * Math.Pow(own.Length, -0.2);
                Panels.Line(
                    plot,
                    group - 1,
                    $"group {group}",
                    grid,
                    grid.Select(x => KernelDensity.EstimateGaussian(x, bandwidth, own)),
                    markerSize: 0
                );
            }
        }

        return panels;
    }

    private static Panels SyntheticShifts()
    {
        var panels = new Panels(2, 2);
        foreach (double[] t in new double[][] { [3, 0, 0, 0], [3, 2, 0, 0], [3, 2, 3, 0], [3, 2, 3, 0.7] })
        {
            Plot plot = panels.Add(
                $"T = ({string.Join(", ", t)}), at ε = 0",
                "",
                "coefficient",
                t[1] == 0 ? Alignment.UpperLeft : null
            );
            Shifts(plot, Split.Synthetic(t[0], t[1], t[2], t[3]).Fair);
        }

        return panels;
    }

    /// <summary>For each coefficient and group, a line from its base value to its fair one.</summary>
    private static void Shifts(Plot plot, FairModel model)
    {
        plot.Add.HorizontalLine(0, 1, Colors.Gray);
        foreach (var (s, group) in CoefficientShifts.Of(model).Index())
        {
            CoefficientShift[] shifts = [.. group.Slopes, group.Intercept];
            double[] xs = [.. shifts.Select((_, j) => j + (0.36 * s) - 0.18)];
            foreach (var (x, shift) in xs.Zip(shifts))
                plot.Add.Line(x, shift.Before, x, shift.After).LineStyle = new LineStyle(2, Panels.Colours[s]);
            plot
                .Add.Markers(xs, [.. shifts.Select(c => c.Before)], MarkerShape.OpenCircle, 9, Panels.Colours[s])
                .LegendText = $"group {group.Key}, base";
            plot
                .Add.Markers(xs, [.. shifts.Select(c => c.After)], MarkerShape.FilledCircle, 7, Panels.Colours[s])
                .LegendText = $"group {group.Key}, fair";
            plot.Axes.Bottom.SetTicks([.. shifts.Select((_, j) => (double)j)], [.. shifts.Select(c => c.Name)]);
        }
    }

    private static Panels EpsilonFrontier()
    {
        var panels = new Panels(1, 2);
        Split split = Split.Synthetic(10, 2, 3, 0.7);
        Metrics[] curve =
        [
            .. Generate.LinearSpaced(21, 0, 1).Select(t => split.Measure(split.Fair.WithEpsilon(t * t))),
        ];
        foreach (
            var (axis, unfairness) in new (string, Func<Metrics, double>)[]
            {
                ("Wasserstein unfairness", m => m.WassersteinUnfairness),
                ("Kolmogorov–Smirnov", m => m.KolmogorovSmirnov!.Value),
            }
        )
        {
            Plot plot = panels.Add(
                "The frontier at T = (10, 2, 3, 0.7)",
                axis,
                "mean squared error",
                Alignment.UpperRight
            );
            Panels.Line(
                plot,
                4,
                "fair, ε from 0 to 1",
                curve.Select(unfairness),
                curve.Select(m => m.Mse!.Value),
                markerSize: 0
            );
            foreach (var (series, (name, model)) in split.PapersModels()[..4].Index())
            {
                Metrics measured = split.Measure(model);
                Panels.Line(plot, series, name, [unfairness(measured)], [measured.Mse!.Value], markerSize: 13);
            }
        }

        return panels;
    }

    private static Panels GrowingDirectBias()
    {
        var panels = new Panels(1, 3);
        double[] values = Generate.LinearSpaced(11, 0, 20);
        var runs = values
            .Select(value => Split.Synthetic(value, 2, 2, 0.7))
            .SelectMany(split => split.PapersModels().Select(m => (m.Name, Metrics: split.Measure(m.Model))))
            .ToLookup(run => run.Name, run => run.Metrics);
        foreach (
            var (axis, figure) in new (string, Func<Metrics, double?>)[]
            {
                ("RMSE", m => m.Rmse),
                ("GWR²", m => m.GroupWeightedR2),
                ("Kolmogorov–Smirnov", m => m.KolmogorovSmirnov),
            }
        )
        {
            Plot plot = panels.Add(
                $"{axis} at T = (T_y, 2, 2, 0.7)",
                "T_y",
                axis,
                axis == "RMSE" ? Alignment.UpperLeft : null
            );
            foreach (var (series, model) in runs.Index())
                Panels.Line(plot, series, model.Key, values, model.Select(m => figure(m)!.Value));
        }

        return panels;
    }
}
