using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FairLinear.Tests;

public sealed record Observation(double[] X, int S, double Y, double Weight);

/// <summary>Skewed rows in groups that each have their own size, means and covariances, with an ε to try on them.</summary>
public sealed record Population(int Groups, int Features, double Epsilon, int Seed)
{
    public Columns<Observation> Columns => Describe(Features);

    public static Columns<Observation> Describe(int features) =>
        Enumerable
            .Range(0, features)
            .Aggregate(new Columns<Observation>(), (columns, j) => columns.Number($"X{j + 1}", row => row.X[j]))
            .Sensitive("Group", row => row.S)
            .Target("Y", row => row.Y)
            .Weight("Weight", row => row.Weight);

    public static Arbitrary<Population> Any() =>
        (
            from groups in Gen.Choose(2, 7)
            from features in Gen.Choose(1, 20)
            from epsilon in Gen.Frequency((1, Gen.Elements(0.0, 1.0)), (6, Gen.Choose(1, 999).Select(n => n / 1000.0)))
            from seed in Gen.Choose(0, 1_000_000)
            select new Population(groups, features, epsilon, seed)
        ).ToArbitrary();

    public Observation[] Draw()
    {
        var random = new Random(Seed);
        double[] Vector() => [.. Enumerable.Range(0, Features).Select(_ => random.Gaussian())];
        double[] slopes = Vector();
        List<Observation> rows = [];
        for (int s = 0; s < Groups; s++)
        {
            double[] mean = Vector();
            double[][] mixing = [.. mean.Select(_ => Vector())];
            double effect = random.Gaussian(),
                bend = random.NextDouble();
            for (int n = random.Next(40, 200); n > 0; n--)
            {
                double[] z = [.. Vector().Select(v => v + (bend * v * v))];
                double[] x = [.. mean.Zip(mixing, (m, row) => (3 * m) + Measure.Dot(row, z))];
                rows.Add(
                    new Observation(
                        x,
                        s,
                        Measure.Dot(slopes, x) + effect + (bend * x[0]) + random.Gaussian(),
                        0.2 + random.NextDouble()
                    )
                );
            }
        }

        return [.. rows.Shuffled(random)];
    }

    /// <summary>The same kind of rows in an annotated record, without weights.</summary>
    public Four[] DrawFours() =>
        [
            .. (this with { Features = 4 })
                .Draw()
                .Select(row => new Four(row.X[0], row.X[1], row.X[2], row.X[3], row.S, row.Y)),
        ];
}

/// <summary>A property over populations, from a fixed seed. Mutation testing runs fewer cases.</summary>
internal sealed class LawAttribute : PropertyAttribute
{
    public LawAttribute()
    {
        (Arbitrary, Replay, QuietOnSuccess) = ([typeof(Population)], "(20251,1973)", true);
        MaxTest = int.TryParse(Environment.GetEnvironmentVariable("FAIRLINEAR_PROPERTY_CASES"), out int cases)
            ? cases
            : 40;
    }
}
