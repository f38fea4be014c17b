namespace FairLinear;

internal partial class NumberTerm : Term
{
    public override ColumnKind[] Kinds => [ColumnKind.Value, ColumnKind.Missing];

    public override string? FaultOf(string feature, IEnumerable<ModelColumn> columns, bool hasRows) =>
        columns.All(column => column.IsIndicator) ? $"has no value column for {feature}" : null;

    protected override bool Serves(RecordField feature) => feature.Role == FieldRole.Number;
}
