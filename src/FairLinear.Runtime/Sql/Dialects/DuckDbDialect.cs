using System.Data;

namespace FairLinear;

internal sealed class DuckDbDialect : SqlDialect
{
    // Every transaction is a snapshot, and the driver takes no level by name.
    internal override IsolationLevel? Snapshot => IsolationLevel.Unspecified;

    private protected override string Engine => "DuckDB";

    internal override string CountUpTo(IEnumerable<double> sorted, string value) =>
        $"len(list_filter({Array(sorted)}, lambda fl_knot: fl_knot <= {value}))";

    internal override string LotOf(IEnumerable<string> values) =>
        $"(hash({string.Join(", ", values)}) % {SqlAggregation.Lots})";

    internal override string Let(string name, string value, Func<string, string> body) =>
        $"list_transform([{value}], lambda {name}: {body(name)})[1]";
}
