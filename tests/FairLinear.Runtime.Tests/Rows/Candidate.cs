using MathNet.Numerics.Distributions;

namespace FairLinear.Tests;

/// <summary>A row for audits. X is a feature or a score.</summary>
internal sealed record Candidate(string? Group, double X, double Y = 0, double Count = 1, string? Unit = null)
{
    public static Columns<Candidate> Scores { get; } =
        new Columns<Candidate>().Number("x", a => a.X).Sensitive("group", a => a.Group);

    public static Columns<Candidate> Outcomes { get; } = Scores.Target("y", a => a.Y);

    /// <summary>So many people of a group, of whom the first few have a score of 1 and the rest 0.</summary>
    public static IEnumerable<Candidate> Hired(string group, int hired, int of) =>
        Enumerable.Range(0, of).Select(i => new Candidate(group, i < hired ? 1 : 0));

    /// <summary>X is normal around a centre, and Y is slope·X + effect and a standard normal noise.</summary>
    public static Candidate[] Draw(
        string group,
        int rows,
        Random random,
        double centre = 0,
        double slope = 1,
        double effect = 0
    )
    {
        Candidate Next(int _)
        {
            double x = Normal.Sample(random, centre, 1);
            return new Candidate(group, x, Normal.Sample(random, (slope * x) + effect, 1));
        }

        return [.. Enumerable.Range(0, rows).Select(Next)];
    }
}
