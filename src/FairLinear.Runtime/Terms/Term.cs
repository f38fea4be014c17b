namespace FairLinear;

/// <summary>
/// One kind of feature, or a pair of features. A term decides which columns a feature has and fills them, and it turns their fitted slopes into a
/// rule for the plan. Between those steps, statistics and solvers see only columns. A term has no state of its own: what it
/// learns from the rows stands in the feature's <see cref="RecordField"/> and its <see cref="ModelColumn"/>s.
/// </summary>
internal abstract partial class Term
{
    /// <summary>
    /// What fills a feature's columns during one pass. A reader writes each number straight into a value column, and the
    /// pass marks the missing ones. A term that needs no more than that returns null.
    /// </summary>
    /// <param name="feature">The feature.</param>
    /// <param name="position">Its position among a row's numbers, or among its levels.</param>
    /// <param name="slots">The indicators of the pass.</param>
    public abstract ColumnFiller? FillerFor(RecordField feature, int position, IndicatorSlots slots);

    /// <summary>
    /// What some rows teach about a column: the share of them that have a value for it, or for an indicator a 1, and its
    /// mean in those. A column that no row has is dropped.
    /// </summary>
    /// <param name="layout">The rows' columns.</param>
    /// <param name="column">The position of one.</param>
    /// <param name="meanOf">Gives the mean of any column over all of the rows.</param>
    public virtual (double Share, double Mean) Learn(ColumnLayout layout, int column, Func<int, double> meanOf) =>
        (meanOf(column), 1);

    /// <summary>How a column of one layout is written in the columns of another, which was learned from other rows.</summary>
    public abstract ColumnMultiple[] Recode(int column, ColumnLayout from, ColumnLayout to);

    /// <summary>The factor of a column's squared slope in the weak penalty that keeps a family's slopes finite.</summary>
    public virtual double PenaltyOn(ColumnId column, double variance) => 1;

    /// <summary>Whether a column follows from the feature's others by design, so that no warning is due.</summary>
    public virtual bool IsRedundant(ColumnLayout layout, int column) => false;

    /// <summary>The coefficients that a fit with shapes solves for, from which a feature's slopes follow.</summary>
    /// <param name="layout">The rows' columns.</param>
    /// <param name="feature">The feature's position.</param>
    /// <param name="smooths">Whether curves are on, so that levels and steps are shrunk too.</param>
    public abstract IEnumerable<Coefficient> CoefficientsOf(ColumnLayout layout, int feature, bool smooths);

    /// <summary>The plan's rule for a feature, given a slope for every column of the layout.</summary>
    public abstract FeatureRule RuleOf(ColumnLayout layout, int feature, ImmutableArray<double> slopes);

    /// <summary>The reverse: the slope that a column needs, for the feature to add what a rule of this term does.</summary>
    public abstract double SlopeFor(FeatureRule rule, ColumnLayout layout, int column);
}

/// <summary>Fills one feature's columns in each row of one pass. It serves one thread.</summary>
internal abstract class ColumnFiller
{
    /// <summary>May rewrite the feature's number. It returns the row's spot among the feature's other columns, if it has one.</summary>
    /// <exception cref="RowException">The term cannot take the value of the row, which is at this index.</exception>
    public abstract Spot Fill(Span<double> numbers, ReadOnlySpan<Label> levels, long index);
}

/// <summary>Where a row stands among a feature's indicators. It has 1 − Share in one slot's column, and Share in the next.</summary>
internal readonly record struct Spot(int Slot, double Share = 0)
{
    public static Spot None => new(-1);
}

/// <summary>A new column takes this multiple of an old one.</summary>
internal readonly record struct ColumnMultiple(int From, int To, double Factor = 1);
