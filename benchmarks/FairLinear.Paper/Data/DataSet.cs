namespace FairLinear.Paper;

/// <summary>Rows of numbers in two groups, which is the form of all the paper's data.</summary>
internal sealed record DataSet(string Name, string[] Features, SyntheticRow[] Rows)
{
    public Columns<SyntheticRow> Columns { get; } =
        Features
            .Index()
            .Aggregate(new Columns<SyntheticRow>(), (columns, feature) =>
                columns.Number(feature.Item, row => row.Features[feature.Index])
            )
            .Sensitive("S", row => row.Group == 1 ? "1" : "2")
            .Target("Y", row => row.Target);
}
