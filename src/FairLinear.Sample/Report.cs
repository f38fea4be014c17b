namespace FairLinear.Sample;

/// <summary>Fits any annotated type, and prints where its unfairness comes from and what removing it costs.</summary>
internal static class Report
{
    public static void Print<TScorer, TRow>(TRow[] rows)
        where TScorer : Scorer<TRow>, IScorer<TScorer, TRow>
    {
        GroupStatistics statistics = TScorer.Reader.Accumulate(rows);
        FairModel model = FairModel.From(LinearModel.Fit(statistics), statistics);

        PrintGroups(model, rows.Length);
        PrintSources(Attribution.Of(model.BaseModel, statistics));
        PrintCost(model.BaseUnfairness.Total, epsilon => TScorer.Create(model.WithEpsilon(epsilon)).Evaluate(rows));
        foreach (string warning in model.Warnings)
            Console.WriteLine($"\nWarning: {warning}");
    }

    private static void PrintGroups(FairModel model, int rows)
    {
        Console.WriteLine($"\nA least-squares model of {rows:N0} rows scores the groups like this:\n");
        Console.WriteLine($"  {"group", -10}{"rows", 8}{"mean", 10}{"deviation", 12}");
        foreach (FairGroup g in model.Groups)
            Console.WriteLine($"  {g.Key, -10}{g.Rows, 8:N0}{g.BaseMean, 10:F3}{g.BaseDeviation, 12:F3}");
    }

    private static void PrintSources(Attribution attribution)
    {
        UnfairnessParts parts = attribution.Unfairness;
        Console.WriteLine($"\nIts unfairness is {parts.Total:G6}, in the target's units squared. It comes from:\n");
        Part("direct", parts.Direct, "the group's own term in the model");
        Part("indirect mean", parts.IndirectMean, "features whose means differ between groups");
        Part("interaction", parts.Interaction, "those two pulling the same way");
        Part("structural", parts.Structural, "scores that spread unequally");

        Console.WriteLine("\nAll but the direct part is carried by the features:\n");
        foreach (FeatureContribution feature in attribution.Features.OrderByDescending(feature => feature.Total))
            Part(feature.Name, feature.Total, "");

        void Part(string name, double value, string meaning) =>
            Console.WriteLine($"  {name, -14}{value, 11:F6}{100 * value / parts.Total, 7:F1}%   {meaning}".TrimEnd());
    }

    private static void PrintCost(double baseUnfairness, Func<double, Metrics> measureAt)
    {
        Console.WriteLine("\nThe fair scorer keeps the share epsilon of it. Measured on the scored rows:\n");
        Console.WriteLine($"  {"epsilon", 7}{"unfairness", 14}{"of the base", 14}{"RMSE", 10}");
        foreach (double epsilon in new[] { 0, 0.1, 0.25, 0.5, 0.75, 1 })
        {
            Metrics measured = measureAt(epsilon);
            double left = measured.Unfairness.Total;
            Console.WriteLine($"  {epsilon, 7:F2}{left, 14:F6}{left / baseUnfairness, 14:F4}{measured.Rmse, 10:F4}");
        }
    }
}
