namespace FairLinear;

/// <summary>
/// A search for less discriminatory alternatives among models that never read the group. They are fitted on half of the
/// rows, the fairest is chosen on a quarter, and every figure is of the last quarter. Immutable.
/// </summary>
public sealed class Alternatives
{
    internal Alternatives(AlternativesOptions options, ImmutableArray<Alternative> candidates, int fairest)
    {
        Options = options;
        Candidates = candidates;
        Fairest = candidates[fairest];
    }

    /// <summary>What was asked for.</summary>
    public AlternativesOptions Options { get; }

    /// <summary>The unaware model, that model less each feature, a greedy path that drops more, and blind Gaussian models along ε.</summary>
    public ImmutableArray<Alternative> Candidates { get; }

    /// <summary>The features that the greedy path drops, in its order.</summary>
    public ImmutableArray<string> DropOrder { get; internal init; }

    /// <summary>The share of the reported rows' weight that every candidate favours: half, or the unaware model's at a given cut-off.</summary>
    public double FavoredShare { get; internal init; }

    /// <summary>The candidate with the highest impact ratio within the budget, on the rows for choosing. It may be the unaware model.</summary>
    public Alternative Fairest { get; }

    /// <summary>Its impact ratio less the unaware model's. Null if either is undefined, or it is that model.</summary>
    public Estimate? RatioGain { get; internal init; }

    /// <summary>How much higher its loss is than the unaware model's, as a share of that. Null if it is that model, or that has no loss.</summary>
    public Estimate? ExtraLoss { get; internal init; }

    /// <summary>Whether the rows show, beyond noise, that it has a higher impact ratio than the unaware model.</summary>
    public bool IsImprovement => RatioGain is { Low: > 0 };

    /// <summary>How many rows the candidates were fitted on.</summary>
    public long FittedRows { get; internal init; }

    /// <summary>How many rows the fairest was chosen on.</summary>
    public long ChoosingRows { get; internal init; }

    /// <summary>How many rows the figures are of.</summary>
    public long ReportedRows { get; internal init; }

    /// <summary>The warnings, and the remarks on how the rows were treated.</summary>
    public ImmutableArray<FairLinearNotice> Notices { get; internal init; }

    /// <summary>Reads the rows once, and searches. Rows without a group are counted and left out.</summary>
    /// <exception cref="FairLinearException">A row is refused, there are too few rows or groups, the cut-off is outside the scores, or no model can be fitted.</exception>
    public static Alternatives Search<T>(
        RecordReader<T> reader,
        IEnumerable<T> rows,
        AlternativesOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentNullException.ThrowIfNull(rows);
        options ??= new AlternativesOptions();
        return new AlternativeSearch(
            new Splitter<T>(reader, options.Fit, options.Scores.Seed).Deal(rows),
            options
        ).Run();
    }

    /// <summary>The fairest candidate, and whether it is an improvement.</summary>
    public override string ToString() =>
        $"The fairest of {Candidates.Length} candidates within the budget is {Fairest}, "
        + $"with an impact ratio of {Figure.Ratio(Fairest.ImpactRatio)}: "
        + (IsImprovement ? "an improvement beyond noise" : "no improvement beyond noise");
}
