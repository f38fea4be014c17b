using MathNet.Numerics.Distributions;

namespace FairLinear;

/// <summary>The coefficients that minimise a penalised sum of squares within their directions, with what it takes to solve again.</summary>
internal sealed class ShapedSolution
{
    // An effect with less than this share of the variance that it would have without its direction is as good as flat.
    private const double AsGoodAsFlat = 0.01;

    private readonly Basis _basis;
    private readonly NormalEquations _equations;
    private readonly Smoothing? _smoothing;
    private readonly double[] _strengths;
    private readonly BoundedSolver _solver;
    private readonly double[] _coefficients;

    /// <param name="basis">The coefficients.</param>
    /// <param name="equations">The equations in those.</param>
    /// <param name="smoothing">The strengths, if the basis has penalties.</param>
    public ShapedSolution(Basis basis, NormalEquations equations, Smoothing? smoothing)
    {
        _basis = basis;
        _equations = equations;
        _smoothing = smoothing;
        _strengths = basis.StrengthsIn(smoothing);
        _solver = new(
            basis.Penalised(equations.Gram, _strengths),
            [.. basis.Coefficients.Select(one => one.IsBounded)]
        );
        _coefficients = _solver.Solve(equations.Moment);
    }

    public Solution ToSolution()
    {
        ColumnLayout layout = _basis.Layout;
        var onOnePlace = Enumerable.Range(0, layout.Count).Where(j => layout.Columns[j] is { HasPlace: true, Mean: 1 });
        int[] dependent = [.. _solver.Dependent.Select(c => _basis.Coefficients[c].Column).Union(onOnePlace).Order()];

        // Penalties make a matrix look ill-conditioned by design, so its factor would only raise a false alarm.
        SymmetricSolver? factor = _smoothing is null ? _solver.FreeFactor : null;
        return new(_basis.SlopesOf(_coefficients), factor, dependent, Converged: true) { Shaped = this };
    }

    /// <summary>
    /// The slopes when XᵀWy changes. Smoothing has a bias, which resampled rows do not show. So each penalty's aim is also
    /// drawn afresh from its prior, and the slopes then have the covariance φ·(G + S)⁻¹.
    /// </summary>
    public double[] SlopesAfter(double[] change, Random random)
    {
        double[] right = _equations.Moment;
        Vectors.AddScaled(right, 1, _basis.Reduce(change));
        foreach (var (penalty, strength) in _basis.Penalties.Zip(_strengths))
        {
            double deviation = Math.Sqrt(strength) * Math.Sqrt(_smoothing!.Dispersion * penalty.DesignEffect);
            Array.ForEach(penalty.Contrasts, contrast =>
                contrast.AddTo(right, deviation * Normal.Sample(random, 0, 1))
            );
        }
        return _basis.SlopesOf(_solver.Solve(right, near: _coefficients));
    }

    public IEnumerable<FairLinearNotice> Warnings()
    {
        if (Contradicted() is [_, ..] flat)
        {
            string features = Wording.List(flat.Select(feature => $"{feature.Name} ({feature.Monotone.InWords()})"));
            string cause =
                $"The rows go against the direction of {features}, so the model gives such a feature next to no effect.";
            string advice = "Check the direction. It is the direction of the score, whichever side is favourable.";
            yield return new(NoticeCode.DirectionContradicted, flat.Select(feature => feature.Name), cause, advice);
        }

        string[] empty =
        [
            .. _basis.Layout.Columns.Where(c => c is { Kind: ColumnKind.Band, Mean: 0 }).Select(c => c.Name),
        ];
        if (empty is not [])
        {
            string cause =
                $"No fitted row is in {Wording.List(empty)}. Such a band scores as a neighbour that has rows.";
            yield return new(NoticeCode.EmptyBands, empty, cause, "Check the edges and their unit.");
        }
    }

    private RecordField[] Contradicted()
    {
        RecordField[] directed = [.. _basis.Layout.Schema.Numbers.Where(number => number.Monotone != Monotone.None)];
        double[] free = directed is [] ? [] : _solver.SolveFreely(_equations.Moment);
        bool IsFlattened(RecordField feature)
        {
            int[] own = [.. _basis.Of(feature.Name).Where(c => _basis.Coefficients[c].IsBounded)];
            double Scatter(double[] values) =>
                own.Sum(c => values[c] * Vectors.DotAt(values, own, _equations.Gram[c].At(own)));
            return Scatter(_coefficients) < AsGoodAsFlat * Scatter(free);
        }
        return Array.FindAll(directed, IsFlattened);
    }
}
