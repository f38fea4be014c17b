namespace FairLinear.Paper;

/// <summary>A figure that is averaged over the draws, and the range that it must fall in.</summary>
internal sealed record Bar(string Figure, double Least, double Most)
{
    public static Bar Coverage(string of) => new($"{of}: coverage", 0.92, 0.99);

    public static Bar FalseAlarms(string of) => new($"{of}: false alarms", 0, 0.08);
}

/// <summary>What one draw adds to a figure, which is the sum of the numerators over that of the denominators.</summary>
internal sealed record Outcome(Bar Bar, double Numerator, double Denominator = 1)
{
    public static Outcome Of(Bar bar, bool happened) => new(bar, happened ? 1 : 0);

    public static Outcome Covers(string figure, Estimate? estimate, double truth) =>
        Of(Bar.Coverage(figure), estimate?.Low <= truth && truth <= estimate.High);

    public static Outcome Alarms(string figure, params IEnumerable<Estimate?> estimates) =>
        Of(Bar.FalseAlarms(figure), estimates.Any(estimate => estimate?.BeyondNoise == true));
}

/// <summary>A way to draw rows whose truth is known, and to audit them.</summary>
/// <param name="Name">What the rows are like.</param>
/// <param name="Draw">Gives the outcomes of one seed.</param>
internal sealed record Setting(string Name, Func<int, Outcome[]> Draw)
{
    public const int Draws = 500;

    public IEnumerable<Finding> Run(Action done)
    {
        var outcomes = new Outcome[Draws][];
        Parallel.For(0, Draws, seed =>
        {
            outcomes[seed] = Draw(seed);
            done();
        });
        return outcomes
            .SelectMany(draw => draw)
            .GroupBy(outcome => outcome.Bar)
            .Select(same => new Finding(Name, same.Key, same.Sum(o => o.Numerator) / same.Sum(o => o.Denominator)));
    }
}

internal sealed record Finding(string Setting, Bar Bar, double Value)
{
    public bool MeetsBar => Value >= Bar.Least && Value <= Bar.Most;

    public static void Print(IEnumerable<Finding> findings, TextWriter output)
    {
        output.WriteLine($"| setting | figure | over {Paper.Setting.Draws} draws | bar |");
        output.WriteLine("|---|---|---|---|");
        foreach (Finding finding in findings)
        {
            var (figure, least, most) = finding.Bar;
            string missed = finding.MeetsBar ? "" : ", MISSED";
            output.WriteLine($"| {finding.Setting} | {figure} | {finding.Value:F3} | {least} to {most}{missed} |");
        }
    }
}
