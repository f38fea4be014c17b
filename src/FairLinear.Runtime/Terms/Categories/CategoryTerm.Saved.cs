namespace FairLinear;

internal sealed partial class CategoryTerm : ShareTerm
{
    public override ColumnKind[] Kinds => [ColumnKind.Level];

    protected override bool Serves(RecordField feature) => feature.Role == FieldRole.Category;
}
