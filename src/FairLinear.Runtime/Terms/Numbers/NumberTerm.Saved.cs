namespace FairLinear;

internal partial class NumberTerm : Term
{
    public override ColumnKind[] Kinds => [ColumnKind.Value, ColumnKind.Missing];

    public override IEnumerable<ModelColumn> FixedColumns(RecordField feature) =>
        [new(feature.Name, ColumnKind.Value, null, 0)];

    public override string? FaultOf(RecordField feature, IEnumerable<ModelColumn> columns, bool hasRows) =>
        columns.All(column => column.IsIndicator) ? $"has no value column for {feature.Name}" : null;

    protected override bool Serves(RecordField feature) => feature.Role == FieldRole.Number;
}
