namespace FairLinear;

/// <summary>A term whose columns add up to 1 in every row, as a category's indicators do. A column's mean is its share.</summary>
internal abstract partial class ShareTerm : Term
{
    // How far from 1 rounding may leave the sum of the shares.
    private const double SlackInShares = 1e-6;

    public override string? FaultOf(RecordField feature, IEnumerable<ModelColumn> columns, bool hasRows)
    {
        if (columns.Count(column => column.HasPlace) != FixedColumns(feature).Count())
            return $"does not have a column for each knot, band or cell of {feature.Name}";
        return hasRows && Math.Abs(columns.Sum(column => column.Mean) - 1) > SlackInShares
            ? $"has levels of {feature.Name} whose shares do not add up to 1"
            : null;
    }

    /// <summary>A column for each of some knots, bands or cells.</summary>
    protected static IEnumerable<ModelColumn> Placed(
        RecordField feature,
        ColumnKind kind,
        IEnumerable<string> labels
    ) => labels.Select((label, place) => new ModelColumn(feature.Name, kind, label, 0) { Place = place });
}
