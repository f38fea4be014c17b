namespace FairLinear;

/// <summary>The coefficients θ that a fit with shapes solves for, and their penalties. The slopes are β = Z·θ.</summary>
internal sealed class Basis
{
    private readonly ILookup<string, int> _byFeature;

    /// <param name="layout">The labelled rows' columns.</param>
    /// <param name="smooths">Whether curves are on, so that levels and steps are shrunk too.</param>
    public Basis(ColumnLayout layout, bool smooths)
    {
        Layout = layout;

        var terms = layout.Schema.Terms;
        Coefficients = [.. terms.SelectMany((term, f) => Term.Of(term).CoefficientsOf(layout, f, smooths))];
        _byFeature = Enumerable.Range(0, Count).ToLookup(c => layout.Columns[Coefficients[c].Column].Feature);
        Penalties = [.. terms.SelectMany(PenaltiesOf)];
    }

    private Basis(Basis other)
    {
        (Layout, _byFeature) = (other.Layout, other._byFeature);
        Coefficients = [.. other.Coefficients];
        Penalties = [.. other.Penalties];
    }

    public ColumnLayout Layout { get; }

    public Coefficient[] Coefficients { get; }

    public BasisPenalty[] Penalties { get; }

    public int Count => Coefficients.Length;

    /// <summary>
    /// The same model, with each bound on the whole rise over a piece. A directed curve's straight part then adds nothing to
    /// the slopes, and only moves the aim of the penalties. That costs digits, so the strengths are chosen without it.
    /// </summary>
    public Basis WithBoundsOnWholeRises()
    {
        var bounded = new Basis(this);
        bool IsDirected(BasisPenalty penalty) => Of(penalty.Feature).Any(c => Coefficients[c].IsBounded);
        foreach (
            BasisPenalty line in Penalties.Where(penalty => penalty.Kind == PenaltyKind.Line && IsDirected(penalty))
        )
        {
            int position = line.Members[0];
            bounded.Coefficients[position] = Coefficients[position] with { Slopes = new([], []) };
            foreach (
                var (p, penalty) in Penalties.Index().Where(one => one.Item.Feature == line.Feature && one.Item != line)
            )
            {
                bounded.Penalties[p] = penalty.Beyond(position, RisesOf(position));
            }
        }
        return bounded;
    }

    /// <summary>The positions of a feature's coefficients.</summary>
    public IEnumerable<int> Of(string feature) => _byFeature[feature];

    /// <summary>λ for each of the <see cref="Penalties"/>. It is 0 for one that the smoothing lacks.</summary>
    public double[] StrengthsIn(Smoothing? smoothing)
    {
        var known = (smoothing?.Strengths ?? []).ToLookup(one => (one.Feature, one.Kind), one => one.Value);
        return Array.ConvertAll(Penalties, penalty => known[(penalty.Feature, penalty.Kind)].FirstOrDefault());
    }

    /// <summary>Zᵀv.</summary>
    public double[] Reduce(double[] values) => Array.ConvertAll(Coefficients, one => one.Slopes.Dot(values));

    /// <summary>The same equations in the coefficients: ZᵀGZ, with the target last as before.</summary>
    public NormalEquations Reduce(NormalEquations equations)
    {
        double[] RowOf(Coefficient coefficient)
        {
            var withColumns = new double[equations.Gram.Length];
            foreach (var (j, factor) in coefficient.Slopes.Columns.Zip(coefficient.Slopes.Factors))
                Vectors.AddScaled(withColumns, factor, equations.Gram[j]);
            return Reduced(withColumns);
        }
        double[] Reduced(double[] row) => [.. Reduce(row), row[^1]];
        return new([.. Coefficients.Select(RowOf), Reduced(equations.Gram[^1])]);
    }

    /// <summary>Z·θ. Every height is summed in one order, so steps that are not negative give heights that never fall.</summary>
    public double[] SlopesOf(double[] coefficients)
    {
        var slopes = new double[Layout.Count];
        foreach (var (one, value) in Coefficients.Zip(coefficients))
            one.Slopes.AddTo(slopes, value);
        return slopes;
    }

    /// <summary>G + S, with S = Σ λ·P.</summary>
    public double[][] Penalised(double[][] gram, double[] strengths)
    {
        double[][] matrix = [.. gram.Select(row => row.ToArray())];
        foreach (var (penalty, strength) in Penalties.Zip(strengths))
            penalty.AddTo(matrix, strength);
        return matrix;
    }

    /// <summary>The least penalty of any coefficients that give these slopes.</summary>
    public double PenaltyOn(ReadOnlySpan<double> slopes, double[] strengths)
    {
        double[] coefficients = Read(slopes);
        foreach (BasisPenalty line in Penalties.Where(penalty => penalty.Kind == PenaltyKind.Line))
            StraightPartOf(line, strengths).TakeFrom(coefficients);
        return Penalties.Zip(strengths, (penalty, strength) => strength * penalty.On(coefficients)).Sum();
    }

    /// <summary>Adds the matrix of <see cref="PenaltyOn"/> to one of the columns.</summary>
    public void AddPenaltyOnSlopes(double[][] matrix, double[] strengths)
    {
        void AddSquare(ColumnFactors ofCoefficients, double strength)
        {
            var ofSlopes = new double[Layout.Count];
            foreach (var (c, factor) in ofCoefficients.Columns.Zip(ofCoefficients.Factors))
                Coefficients[c].Reading?.AddTo(ofSlopes, factor);
            foreach (var (j, factor) in ofSlopes.Index().Where(entry => entry.Item != 0))
                Vectors.AddScaled(matrix[j].AsSpan(0, ofSlopes.Length), strength * factor, ofSlopes);
        }

        foreach (var (penalty, strength) in Penalties.Zip(strengths).Where(one => one.Second > 0))
        {
            if (penalty.Kind != PenaltyKind.Line)
                Array.ForEach(penalty.Contrasts, contrast => AddSquare(contrast, strength));
            else if (StraightPartOf(penalty, strengths) is var line)
                AddSquare(line.Pull, -1 / line.Stiffness);
        }
    }

    private double[] Read(ReadOnlySpan<double> slopes)
    {
        var coefficients = new double[Count];
        for (int c = 0; c < Count; c++)
            coefficients[c] = Coefficients[c].Reading?.Dot(slopes) ?? 0;
        return coefficients;
    }

    /// <summary>The other coefficients that would give the same slopes as one unit of a straight part.</summary>
    private double[] RisesOf(int line)
    {
        var slopes = new double[Layout.Count];
        Coefficients[line].Slopes.AddTo(slopes, 1);
        return Read(slopes);
    }

    private StraightPart StraightPartOf(BasisPenalty line, double[] strengths)
    {
        int position = line.Members[0];
        double[] rises = RisesOf(position);
        var pull = new double[Count];
        foreach (var (penalty, strength) in Penalties.Zip(strengths).Where(one => one.First.Feature == line.Feature))
            penalty.AddTimes(rises, strength, pull);

        int[] own = [.. Of(line.Feature)];
        double stiffness = strengths[Array.IndexOf(Penalties, line)] + Vectors.Dot(rises, pull);
        return new(position, new(own, rises.At(own)), new(own, pull.At(own)), stiffness);
    }

    private IEnumerable<BasisPenalty> PenaltiesOf(RecordField term)
    {
        foreach (var same in Of(term.Name).GroupBy(c => Coefficients[c].Penalty))
        {
            if (same.Key is not { } kind)
                continue;

            yield return new(term.Name, kind, [.. same]) { DesignEffect = term.DesignEffect };
            if (kind == PenaltyKind.Size && term.Knots.Count > 0 && same.Count() > 1)
                yield return new(term.Name, PenaltyKind.Bend, [.. same]) { DesignEffect = term.DesignEffect };
        }
    }

    /// <summary>A curve's straight part γ, which can take the rises γ·a off the pieces δ. The penalty is least at γ = aᵀSδ / (λ + aᵀSa).</summary>
    /// <param name="Position">Its position among the coefficients.</param>
    /// <param name="Rises">a.</param>
    /// <param name="Pull">S·a.</param>
    /// <param name="Stiffness">λ + aᵀSa.</param>
    private sealed record StraightPart(int Position, ColumnFactors Rises, ColumnFactors Pull, double Stiffness)
    {
        public void TakeFrom(double[] coefficients)
        {
            double slope = Pull.Dot(coefficients) / Stiffness;
            Rises.AddTo(coefficients, -slope);
            coefficients[Position] = slope;
        }
    }
}
