using MathNet.Numerics.Distributions;

namespace FairLinear.Paper;

/// <summary>How accurate curves and pairs are on held-out rows, beside straight lines and ML.NET.</summary>
internal static class AccuracyTable
{
    private const double LeastMean = 0.335;
    private const double MostCostOnALine = 0.01;

    private const int LinearRows = 2000;
    private const int LinearFeatures = 10;
    private const int LinearDraws = 40;
    private const int LinearHeldOut = 20_000;

    private static readonly FitOptions Lines = new() { GroupEffect = GroupEffect.None };
    private static readonly FitOptions Shapes = Lines with { Curves = true, Pairs = 8 };

    /// <summary>Prints the table, draws the first set's curves, and says whether the bars are met.</summary>
    public static bool Run(string data, string figures, TextWriter output)
    {
        HeldOutSet[] sets = [.. HeldOutSet.All(data)];
        output.WriteLine("| data | rows | straight lines | curves | curves and pairs | FastTree | GAM |");
        output.WriteLine("|---|---|---|---|---|---|---|");
        List<double?[]> all = [];
        foreach (HeldOutSet set in sets)
        {
            all.Add(FiguresOf(set));
            output.WriteLine($"| {set.Name} | {set.Rows.Length:N0} | {Cells(all[^1])} |");
        }

        double?[] means =
        [
            .. all[0].Select((_, j) => all.All(row => row[j] is not null) ? all.Average(row => row[j]) : null),
        ];
        output.WriteLine($"| mean | | {Cells(means)} |");
        double cost = Enumerable.Range(0, LinearDraws).Average(CostOnALine);
        output.WriteLine($"\nOn a linear target, curves and pairs add {cost:P2} to the held-out squared error.");

        Directory.CreateDirectory(figures);
        CurveFigure.Of(sets[0]).Save(Path.Combine(figures, "curves.png"), width: 420, height: 340);
        return means[2] >= LeastMean && cost < MostCostOnALine;
    }

    private static string Cells(double?[] figures) => string.Join(" | ", figures.Select(figure => $"{figure:.000}"));

    private static double?[] FiguresOf(HeldOutSet set)
    {
        double[] Ours(FitOptions options) =>
            set.Columns.Fit(set.Fitted, epsilon: 1, options: options).ScoreAll(set.HeldOut);
        var peers = new MlNetPeers(set);
        double[]?[] scores =
        [
            Ours(Lines),
            Ours(Shapes with { Pairs = 0 }),
            Ours(Shapes),
            peers.FastTree(),
            peers.Gam(),
        ];
        return Array.ConvertAll(scores, own => own is null ? null : (double?)set.Explained(own));
    }

    /// <summary>The features are standard normal, and explain half of the target's variance.</summary>
    private static double CostOnALine(int seed)
    {
        var random = new Random(seed);
        double[] Draw(int count) => [.. Normal.Samples(random, 0, 1).Take(count)];
        double[] slopes = Draw(LinearFeatures);
        double length = Math.Sqrt(slopes.Sum(slope => slope * slope));
        SyntheticRow RowOf(double[] x) => new([.. x], 1, (x.Zip(slopes, (a, b) => a * b).Sum() / length) + Draw(1)[0]);
        SyntheticRow[] rows =
        [
            .. Enumerable.Range(0, LinearRows + LinearHeldOut).Select(_ => RowOf(Draw(LinearFeatures))),
        ];
        var columns = Enumerable
            .Range(0, LinearFeatures)
            .Aggregate(new Columns<SyntheticRow>(), (before, j) => before.Number($"x{j}", row => row.Features[j]))
            .Sensitive("group", row => row.Group)
            .Target("y", row => row.Target);

        double ErrorOf(FitOptions options) =>
            columns.Fit(rows[..LinearRows], epsilon: 1, options: options).Evaluate(rows[LinearRows..]).Mse!.Value;
        return (ErrorOf(Shapes) / ErrorOf(Lines)) - 1;
    }
}
