namespace FairLinear.Paper;

/// <summary>Prints the reproduced Table 2 as Markdown, beside the paper's figures.</summary>
internal static class PaperTable
{
    private const double LeastTolerance = 0.015;

    /// <summary>For each model in the table's order: GWR², RMSE and KS, each with its deviation.</summary>
    private static readonly Dictionary<string, double[][]> Published = new()
    {
        ["CRIME"] =
        [
            [.45, .05, .15, .01, .55, .04],
            [.46, .05, .15, .01, .61, .04],
            [.46, .05, .15, .01, .54, .04],
            [.35, .09, .19, .01, .20, .05],
            [.38, .07, .19, .01, .12, .04],
        ],
        ["LAW"] =
        [
            [.15, .01, .37, .00, .13, .01],
            [.15, .01, .37, .00, .43, .02],
            [.15, .01, .37, .00, .08, .01],
            [.08, .05, .39, .01, .15, .05],
            [.15, .01, .37, .00, .07, .02],
        ],
        ["GOSSIS"] =
        [
            [.69, .01, 10.3, .1, .14, .01],
            [.69, .01, 10.3, .1, .15, .01],
            [.69, .01, 10.3, .1, .14, .01],
            [.51, .40, 12.5, 3.3, .13, .07],
            [.69, .01, 10.4, .1, .03, .01],
        ],
    };

    /// <summary>Returns whether every cell is within the paper's deviation.</summary>
    public static bool Print(IEnumerable<(DataSet Set, TableRow[] Rows)> results, TextWriter output)
    {
        int compared = 0,
            outside = 0;
        foreach (var (set, rows) in results)
        {
            output.WriteLine(
                $"\n| {set.Name, -18} | {"GWR²", -14} | {"paper", -11} | {"RMSE", -14} | {"paper", -11} | {"KS", -14} | {"paper", -11} |"
            );
            output.WriteLine(
                $"|{new string('-', 20)}|{string.Concat(Enumerable.Repeat($"{new string('-', 16)}|{new string('-', 13)}|", 3))}"
            );
            foreach (var (m, row) in rows.Index())
            {
                double[]? paper = Published[set.Name].ElementAtOrDefault(m);
                output.Write($"| {row.Model, -18} |");
                foreach (var (c, (mean, deviation)) in row.Cells.Index())
                {
                    bool misses =
                        paper is not null
                        && !(Math.Abs(mean - paper[2 * c]) <= Math.Max(paper[(2 * c) + 1], LeastTolerance));
                    (compared, outside) = (compared + (paper is null ? 0 : 1), outside + (misses ? 1 : 0));
                    output.Write(
                        $" {mean:F3} ± {deviation:F3}{(misses ? "!" : " ")} | {(paper is null ? "" : $"{paper[2 * c]:F2} ± {paper[(2 * c) + 1]:F2}"), -11} |"
                    );
                }

                output.WriteLine();
            }
        }

        output.WriteLine(
            $"\n{compared - outside} of {compared} cells are within the paper's deviation, or {LeastTolerance} if that is larger. Any other is marked with !."
        );
        return outside == 0;
    }
}
