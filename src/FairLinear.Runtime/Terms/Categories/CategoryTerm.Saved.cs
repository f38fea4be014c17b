namespace FairLinear;

internal sealed partial class CategoryTerm : Term
{
    // How far from 1 rounding may leave the sum of a category's shares.
    private const double SlackInShares = 1e-6;

    public override ColumnKind[] Kinds => [ColumnKind.Level];

    public override string? FaultOf(string feature, IEnumerable<ModelColumn> columns, bool hasRows) =>
        hasRows && Math.Abs(columns.Sum(level => level.Mean) - 1) > SlackInShares
            ? $"has levels of {feature} whose shares do not add up to 1"
            : null;

    protected override bool Serves(RecordField feature) => feature.Role == FieldRole.Category;
}
