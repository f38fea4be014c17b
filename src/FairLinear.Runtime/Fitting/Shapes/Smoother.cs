namespace FairLinear;

/// <summary>
/// Chooses each penalty's strength by restricted maximum likelihood, from the moments alone. It repeats the update of
/// Fellner and Schall, λ ← λ·φ·(tr(S⁺P) − tr((G + S)⁻¹P)) / θᵀPθ. Directions are left aside meanwhile.
/// </summary>
/// <param name="basis">The coefficients and their penalties.</param>
/// <param name="equations">G and the target, in the coefficients.</param>
/// <param name="weight">The rows' total working weight, which sets the scale of G.</param>
/// <param name="noise">Gives φ.</param>
/// <param name="pearson">A family's Σ w (y − μ)² / V(μ), in this round and in the first. For least squares it is null, and follows from G.</param>
internal sealed class Smoother(
    Basis basis,
    NormalEquations equations,
    double weight,
    NoiseLevel noise,
    (double Now, double AtFirst)? pearson
)
{
    private const int MostUpdates = 40;

    // A strength starts as the evidence of this many rows.
    private const double FirstRows = 30;

    // As shares of the weight. Beyond these a strength changes no fit, and would cost the solver its digits.
    private const double Weakest = 1e-8;
    private const double Strongest = 1e6;

    // On a link, a penalty is at least a prior of this deviation, so that separated outcomes leave the curve finite.
    private const double WidestPrior = 10;

    // A family's equations hold only near the round's own model, and overstate an effect that is far from it. So a strength
    // that is as weak as its starting value or weaker may fall by only this factor in a round.
    private const double MostFall = 10;

    // A strength has settled when its update would add about this little to twice the log-likelihood.
    private const double NoGain = 0.005;

    // That is also true of a strength that is far too large. Its next update shows the difference.
    private const double StillFalling = -0.3;

    // An update that keeps its direction is stretched, more each time, since most strengths have far to go.
    private const double Growth = 1.5;
    private const double MostStretch = 8;
    private const double LongestStep = 3;

    // Less of the target than this is left only by rounding.
    private const double LeastResidual = 1e-14;

    /// <summary>The least strength on a link. A feature that has it separates the outcomes.</summary>
    public static double LeastOnALink(double dispersion) => dispersion / (WidestPrior * WidestPrior);

    /// <param name="start">The strengths of an earlier round, if there was one.</param>
    public Smoothing Tune(Smoothing? start)
    {
        double first = FirstRows * weight / noise.Rows;
        double[] strengths = start is null ? [.. basis.Penalties.Select(_ => first)] : basis.StrengthsIn(start);
        double[] lowest = Array.ConvertAll(strengths, now => noise.HasLink ? Math.Min(now, first) / MostFall : 0);
        var strides = new (double Step, double Stretch)[strengths.Length];
        for (int update = 1; ; update++)
        {
            var (pulls, dispersion, freedom) = Assess(strengths);
            double least = Math.Max(Weakest * weight, noise.HasLink ? LeastOnALink(dispersion) : 0);
            double Bounded(int p, double strength) =>
                Math.Max(Math.Min(strength, Strongest * weight), Math.Max(least, lowest[p]));
            double[] steps =
            [
                .. pulls.Select((pull, p) => Math.Log(Bounded(p, strengths[p] * pull.Factor) / strengths[p])),
            ];

            if (update == MostUpdates || pulls.Zip(steps, HasSettled).All(settled => settled))
                return new([.. basis.Penalties.Zip(strengths, Named)], dispersion, freedom);

            for (int p = 0; p < strengths.Length; p++)
            {
                bool goesOn = steps[p] * strides[p].Step > 0;
                strides[p] = (steps[p], goesOn ? Math.Min(Growth * strides[p].Stretch, MostStretch) : 1);
                double step = Math.Clamp(strides[p].Stretch * steps[p], -LongestStep, LongestStep);
                strengths[p] = Bounded(p, strengths[p] * Math.Exp(step));
            }
        }
    }

    private static PenaltyStrength Named(BasisPenalty penalty, double value) =>
        new(penalty.Feature, penalty.Kind, value);

    private static bool HasSettled(Pull pull, double step) =>
        step == 0 || (pull.Gain < NoGain && (step > StillFalling || !pull.IsDecisive));

    private (Pull[] Pulls, double Dispersion, double Freedom) Assess(double[] strengths)
    {
        var factor = SymmetricSolver.Factor(
            basis.Penalised(equations.Gram, strengths),
            basis.Count,
            keepsInverse: true
        );
        double[] coefficients = factor.Solve(equations.Moment);
        double[] removed = [.. basis.Penalties.Zip(strengths, (penalty, s) => s * penalty.TraceWith(factor.InverseAt))];
        double[] costs = [.. basis.Penalties.Zip(strengths, (penalty, s) => s * penalty.On(coefficients))];

        double total = equations.Gram[^1][^1];
        double residual = total - Vectors.Dot(coefficients, equations.Moment) - costs.Sum();
        double freedom = Math.Max(factor.Kept.Length - removed.Sum(), 0);
        var (squares, squaresAtFirst) = pearson ?? (Math.Max(residual, LeastResidual * total), total);
        double dispersion = noise.Dispersion(squares, freedom, squaresAtFirst);

        Pull PullOn(int p) =>
            new(
                removed[p],
                RankOf(p, strengths) - removed[p],
                dispersion > 0 ? costs[p] / dispersion / basis.Penalties[p].DesignEffect : 0
            );
        return ([.. Enumerable.Range(0, strengths.Length).Select(PullOn)], dispersion, freedom);
    }

    /// <summary>λ·tr(S⁺P). A curve's size and its bend share their coefficients, and the bend's eigenvalues are 2 − 2·cos(πk / m).</summary>
    private double RankOf(int p, double[] strengths)
    {
        BasisPenalty[] all = basis.Penalties;
        int pieces = all[p].Members.Length;
        int bend = all.ElementAtOrDefault(p + 1)?.Kind == PenaltyKind.Bend ? p + 1 : p;
        if (all[bend].Kind != PenaltyKind.Bend)
            return pieces;

        var ofBend = Enumerable
            .Range(0, pieces)
            .Select(k => strengths[bend] * (2 - (2 * Math.Cos(Math.PI * k / pieces))));
        double bendsShare = ofBend.Sum(value => value / (strengths[bend - 1] + value));
        return p == bend ? bendsShare : pieces - bendsShare;
    }

    /// <summary>The likelihood is highest where the freedom equals the cost.</summary>
    /// <param name="Removed">How many coefficients the penalty decides.</param>
    /// <param name="Freedom">How many coefficients the rows decide, of those under the penalty.</param>
    /// <param name="Cost">λ·θᵀPθ / φ.</param>
    private sealed record Pull(double Removed, double Freedom, double Cost)
    {
        public bool IsDecisive => Removed > 0.5;

        public double Gain => Math.Pow(Freedom - Cost, 2) / Math.Max(Freedom, 1);

        public double Factor => Freedom > 0 && Cost > 0 ? Freedom / Cost : double.PositiveInfinity;
    }
}
