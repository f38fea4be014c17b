namespace FairLinear;

internal abstract partial class ShareTerm
{
    /// <summary>A column that the other layout lacks counts as the average of those that it has, by their shares.</summary>
    public override ColumnMultiple[] Recode(int column, ColumnLayout from, ColumnLayout to) =>
        to.Find(from.Ids[column]) is >= 0 and int same
            ? [new(column, same)]
            :
            [
                .. to.ColumnsOf(from.Ids[column].Feature)
                    .Select(j => new ColumnMultiple(column, j, to.Columns[j].Mean)),
            ];

    /// <summary>What a feature adds to the average fitted row.</summary>
    protected static double AverageOf(ColumnLayout layout, int feature, ImmutableArray<double> slopes) =>
        layout.ColumnsOf(feature).Sum(j => slopes[j] * layout.Columns[j].Mean);
}
