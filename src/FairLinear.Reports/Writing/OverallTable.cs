namespace FairLinear.Reports;

/// <summary>The figures of the whole: before adjustment, after it, and for the unaware model.</summary>
internal sealed class OverallTable(Findings findings)
{
    private readonly double _unfairness = findings.Before.Unfairness.Total;

    public ReportTable Make()
    {
        string[] header =
        [
            "Measure",
            findings.After is null ? "Value" : "Before",
            $"After, ε = {Figure.Exact(findings.Model?.Epsilon ?? 0)}",
            "Unaware",
        ];
        string model = findings.Model is { } fair
            ? $" The model after adjustment has the fingerprint {fair.Fingerprint}."
            : "";
        return ReportTable.Of(
            "Overall",
            $"On {Figure.Count(findings.Rows)} rows. These are figures and flags, not a verdict of compliance.{model}",
            header,
            Rows().Where(row => row.Skip(1).Any(cell => cell != ""))
        );
    }

    private IEnumerable<string[]> Rows()
    {
        string inScores = findings.Words is { } words ? $" in {words.Scores}" : "";
        yield return Row($"Unfairness{findings.InLinks}, from means and deviations", scores =>
            Squared(scores.Unfairness.Total)
        );
        yield return Row($"Unfairness{findings.InLinks} to expect on new rows", Expected);
        yield return Row($"Unfairness{inScores}, from means and deviations", scores =>
            scores.Output is null ? "" : InScoresSquared(scores.InScores.Total)
        );
        yield return OfRanks($"Unfairness{inScores}, from quantiles", metrics =>
            InScoresSquared(metrics.WassersteinUnfairness)
        );
        yield return Row("Worst group's distance from parity", Farthest);
        yield return OfRanks("Kolmogorov–Smirnov distance", metrics => Figure.Ratio(metrics.KolmogorovSmirnov));
        yield return Row("RMSE", scores => scores.Rmse is { } error ? InUnits(error, digits: 4) : "");
        yield return Row("Deviance", scores => scores.Output?.Deviance is { } deviance ? Figure.Score(deviance) : "");
        yield return Row("AUC", scores => scores.Auc is null ? "" : Figure.Ratio(scores.Auc));
        yield return Row("Actual over predicted", scores =>
            scores.Output?.ActualOverPredicted is { } ratio ? Figure.Ratio(ratio) : ""
        );
        yield return OfAccuracy("R²", metrics => metrics.R2);
        yield return OfAccuracy("R² within groups (GWR²)", metrics => metrics.GroupWeightedR2);
    }

    private string[] Row(string name, Func<AuditedScores, string> figure)
    {
        AuditedScores?[] columns = [findings.Before, findings.After, findings.Unaware];
        return [name, .. columns.Select(scores => scores is null ? "" : figure(scores))];
    }

    private string[] OfRanks(string name, Func<Metrics, string> figure) =>
        Row(name, scores => scores.Audit is { } audit ? figure(audit.Metrics) : "");

    private string[] OfAccuracy(string name, Func<Metrics, double?> figure) =>
        Row(name, scores => scores.Accuracy is { } metrics ? Figure.Ratio(figure(metrics)) : "");

    private string Expected(AuditedScores scores) =>
        findings.Subject == Subject.Fit && scores == findings.After ? Squared(findings.Model!.ExpectedOnNewRows) : "";

    private string Farthest(AuditedScores scores) =>
        scores.Distances.IsEmpty ? "" : InUnits(scores.Distances.Max(group => group.Distance.Value), digits: 3);

    private string Squared(double figure) => Figure.Of(figure, beside: _unfairness);

    private string InScoresSquared(double figure) => Figure.Of(figure, beside: findings.Before.InScores.Total);

    private string InUnits(double figure, int digits) =>
        Figure.Of(figure, beside: Math.Sqrt(findings.Before.InScores.Total), digits);
}
