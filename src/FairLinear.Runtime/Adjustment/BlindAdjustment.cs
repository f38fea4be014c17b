using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace FairLinear;

/// <summary>A part of the unaware slope, and θ: the share of that part's variance that lies between groups.</summary>
internal sealed record BlindPart(double[] Slopes, double BetweenShare);

/// <summary>One group's means of the parts' scores, and the lower triangle of their covariances.</summary>
internal sealed record GroupProjection(double[] Means, double[][] Covariances);

/// <summary>
/// The blind model, β = (T + λB)⁻¹c. The unaware slope is split along the solutions of B·v = θ·T·v, and λ shrinks each
/// part by 1 / (1 + λθ). The first part has θ = 0, and is all that is left at ε = 0. The parts are enough for any ε.
/// </summary>
internal sealed class BlindAdjustment(ImmutableArray<BlindPart> parts, ImmutableArray<GroupProjection> groups)
    : Adjustment
{
    public ImmutableArray<BlindPart> Parts { get; } = parts;

    public ImmutableArray<GroupProjection> Groups { get; } = groups;

    public override FairMethod Method => FairMethod.Blind;

    public override bool ReadsGroup => false;

    public static BlindAdjustment For(BaseScores scores, GroupStatistics aligned)
    {
        Moments[] groups = [.. aligned.Groups.Select(group => group.All)];
        Moments all = Moments.Merge(groups)!;
        int d = scores.Model.Slopes.Length;
        var total = new SymmetricSolver(
            new NormalEquations(
                [.. aligned.Groups],
                new GroupTerms(aligned.Groups, new FitOptions { GroupEffect = GroupEffect.None })
            ).Gram,
            d
        );
        double[] SolveTotal(double[] right) => [.. total.Solve(right).Select(value => value * all.Weight)];

        // Means that differ by rounding alone must not become a constraint.
        bool[] equal =
        [
            .. Enumerable
                .Range(0, d)
                .Select(j =>
                    groups.All(group => Math.Abs(group.Mean[j] - all.Mean[j]) <= 1e-15 * Math.Abs(all.Mean[j]))
                ),
        ];

        // c is taken from the base scores, which for least squares is Cov(x, y). This way the rows need no target.
        double[][] gaps =
        [
            .. groups.Select(
                (group, s) =>
                    Enumerable
                        .Range(0, d)
                        .Select(j => equal[j] ? 0 : Math.Sqrt(scores.Shares[s]) * (group.Mean[j] - all.Mean[j]))
                        .ToArray()
            ),
        ];
        double[] unaware = [.. scores.Model.Slopes],
            throughGroups = new double[d];
        double meanEffect = scores.Shares.Mean(scores.Effects);
        foreach (var (s, gap) in gaps.Index())
            Vectors.AddScaled(throughGroups, Math.Sqrt(scores.Shares[s]) * (scores.Effects[s] - meanEffect), gap);
        Vectors.AddScaled(unaware, 1, SolveTotal(throughGroups));

        // B = GᵀG, so the θ are the eigenvalues of G·T⁻¹·Gᵀ. With more groups than columns, QR gives a shorter G for the same B.
        if (gaps.Length > d)
            gaps = DenseMatrix.OfRowArrays(gaps).QR().R.ToRowArrays();
        double[][] solved = [.. gaps.Select(SolveTotal)];
        var eigen = DenseMatrix
            .Create(gaps.Length, gaps.Length, (a, b) => Vectors.Dot(gaps[Math.Max(a, b)], solved[Math.Min(a, b)]))
            .Evd(Symmetricity.Symmetric);
        double[] onGaps = [.. gaps.Select(gap => Vectors.Dot(gap, unaware))],
            remainder = [.. unaware];
        double floor = Math.Max(1e-13 * eigen.EigenValues.Max(value => value.Real), 1e-24);

        List<BlindPart> parts = [new(remainder, 0)];
        foreach (var (k, theta) in eigen.EigenValues.Select(value => value.Real).Index().Where(e => e.Item > floor))
        {
            double[] u = eigen.EigenVectors.Column(k).ToArray(),
                slopes = new double[d];
            foreach (var (s, direction) in solved.Index())
                Vectors.AddScaled(slopes, u[s] * Vectors.Dot(u, onGaps) / theta, direction);
            Vectors.AddScaled(remainder, -1, slopes);
            parts.Add(new BlindPart(slopes, Math.Min(theta, 1)));
        }

        if (all.DeviationOf(remainder) <= 1e-7 * all.DeviationOf(unaware))
            Array.Clear(remainder);
        return new BlindAdjustment([.. parts], [.. groups.Select(group => Project(group, parts))]);
    }

    public override IEnumerable<GroupRule> Rules(BaseScores scores, double epsilon)
    {
        double[] kept = Shrinkage(scores.Shares, epsilon),
            slopes = new double[Parts[0].Slopes.Length];
        foreach (var (k, part) in Parts.Index())
            Vectors.AddScaled(slopes, kept[k], part.Slopes);
        ImmutableArray<double> direction = [.. slopes];
        double intercept =
            scores.Shares.Mean(scores.Means)
            - scores.Shares.Mean(Groups.Select(group => Vectors.Dot(kept, group.Means)));
        return Groups.Select(group => new GroupRule(
            direction,
            1,
            intercept,
            Vectors.Dot(kept, group.Means) + intercept,
            Math.Sqrt(
                Math.Max(
                    group
                        .Covariances.Select((row, k) => kept[k] * ((2 * Vectors.Dot(row, kept)) - (row[k] * kept[k])))
                        .Sum(),
                    0
                )
            )
        ));
    }

    public override IEnumerable<string> Warnings(BaseScores scores, double epsilon)
    {
        if (epsilon == 0 && Groups.All(group => group.Covariances[0][0] == 0))
            yield return "Equal means leave nothing but a constant: everyone gets the same score. Add features, use fewer groups, or raise epsilon.";
    }

    /// <summary>1 / (1 + λθ) for each part, at the λ that leaves ε of the variance of the groups' means.</summary>
    private double[] Shrinkage(Shares shares, double epsilon)
    {
        double[] between =
        [
            .. Parts.Select(
                (part, k) => part.BetweenShare > 0 ? shares.Variance(Groups.Select(group => group.Means[k])) : 0
            ),
        ];
        double[] At(double lambda) => [.. Parts.Select(part => 1 / (1 + (lambda * part.BetweenShare)))];
        if (epsilon is 0 or 1)
            return [.. Parts.Select(part => part.BetweenShare > 0 ? epsilon : 1)];

        // Bisection of log λ with square roots alone, which have the same bits on every machine.
        double low = 1e-40,
            high = 1e250,
            bound = epsilon * between.Sum();
        for (int halving = 0; halving < 64; halving++)
        {
            double middle = Math.Sqrt(low) * Math.Sqrt(high);
            (low, high) =
                At(middle).Zip(between, (kept, variance) => kept * kept * variance).Sum() > bound
                    ? (middle, high)
                    : (low, middle);
        }

        return At(high);
    }

    private static GroupProjection Project(Moments group, List<BlindPart> parts)
    {
        double[][] covariances = [.. parts.Select(part => group.CovarianceWith(part.Slopes))];
        double[] deviations = [.. parts.Select(part => group.DeviationOf(part.Slopes))];
        return new GroupProjection(
            [.. parts.Select(part => group.MeanOf(part.Slopes))],
            [
                .. parts.Select(
                    (part, k) =>
                        covariances[..(k + 1)]
                            .Select(
                                (with, l) =>
                                    Math.Clamp(
                                        Vectors.Dot(part.Slopes, with),
                                        -deviations[k] * deviations[l],
                                        deviations[k] * deviations[l]
                                    )
                            )
                            .ToArray()
                ),
            ]
        );
    }
}
