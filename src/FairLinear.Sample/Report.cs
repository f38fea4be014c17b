namespace FairLinear.Sample;

/// <summary>Fits any annotated type, and prints where its unfairness comes from and what removing it costs.</summary>
internal static class Report
{
    public static void Print<TScorer, TRow>(TRow[] rows)
        where TScorer : Scorer<TRow>, IScorer<TScorer, TRow>
    {
        RowSet set = TScorer.Reader.ToRowSet(rows);
        FairModel model = set.Fit();
        bool isLogistic = model.Family == Family.Logistic;

        PrintGroups(isLogistic ? "logistic" : "least-squares", TScorer.Create(model.WithEpsilon(1)).Evaluate(rows));
        PrintSources(Attribution.Of(model.BaseModel, set.Statistics), isLogistic ? "log-odds" : "the target's units");
        PrintCost(model, fair => TScorer.Create(fair), rows);
        foreach (string warning in model.Warnings)
            Console.WriteLine($"\nWarning: {warning}");
    }

    private static void PrintGroups(string kind, Metrics scores)
    {
        long rows = scores.Groups.Sum(group => group.Rows);
        Console.WriteLine($"\nA {kind} model of {rows:N0} rows scores the groups like this:\n");
        Console.WriteLine($"  {"group", -10}{"rows", 8}{"mean", 10}{"deviation", 12}");
        foreach (GroupMetrics g in scores.Groups)
            Console.WriteLine($"  {g.Key, -10}{g.Rows, 8:N0}{g.Mean, 10:F3}{g.Deviation, 12:F3}");
    }

    private static void PrintSources(Attribution attribution, string units)
    {
        UnfairnessParts parts = attribution.Unfairness;
        Console.WriteLine($"\nIts unfairness is {parts.Total:G6}, in {units} squared. It comes from:\n");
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

    private static void PrintCost<TRow>(FairModel model, Func<FairModel, Scorer<TRow>> create, TRow[] rows)
    {
        string accuracy = model.Family == Family.Logistic ? "AUC" : "RMSE";
        Console.WriteLine("\nThe fair scorer keeps the share epsilon of it. Measured on the scored rows:\n");
        Console.WriteLine($"  {"epsilon", 7}{"unfairness", 14}{"of the base", 14}{accuracy, 10}");
        foreach (double epsilon in new[] { 0, 0.1, 0.25, 0.5, 0.75, 1 })
        {
            Scorer<TRow> scorer = create(model.WithEpsilon(epsilon));
            var links = scorer.ToScoredRows(rows).Select(row => row with { Score = model.LinkOf(row.Score) });
            double left = Metrics.Of(links).Unfairness.Total;
            double share = left / model.BaseUnfairness.Total;
            Metrics measured = scorer.Evaluate(rows);
            Console.WriteLine($"  {epsilon, 7:F2}{left, 14:F6}{share, 14:F4}{measured.Auc ?? measured.Rmse, 10:F4}");
        }
    }
}
