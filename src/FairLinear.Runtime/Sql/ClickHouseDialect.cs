using System.Data;

namespace FairLinear;

/// <summary>Keeps to what version 18.16 has.</summary>
internal sealed class ClickHouseDialect : SqlDialect
{
    internal override IsolationLevel? Snapshot => null;

    private protected override string Engine => "ClickHouse";

    internal override string Name(string name) => $"`{WithoutNul(name).Replace("\\", "\\\\").Replace("`", "\\`")}`";

    internal override string Text(string text) => $"'{WithoutNul(text).Replace("\\", "\\\\").Replace("'", "\\'")}'";

    internal override string AsDouble(string value, bool mayBeBoolean = false) => $"toFloat64({value})";

    /// <summary>A Date's text gets a time, and a DateTime's keeps its own, so that no time zone comes into it.</summary>
    internal override string AsDays(string date)
    {
        string text = $"ifNull(toString({date}), '1970-01-02')";
        string withTime = $"substring(concat({text}, ' 00:00:00'), 1, 19)";
        return $"if(isNull({date}), NULL, toFloat64(toDateTime({withTime}, 'UTC')) / 86400)";
    }

    internal override string AsText(string value) => $"toString({value})";

    internal override string NotNull(string value) => $"assumeNotNull({value})";

    internal override string Case(IEnumerable<(string When, string Then)> cases, string otherwise)
    {
        string branches = string.Concat(cases.Select(c => $"ifNull({c.When}, 0), {c.Then}, "));
        return branches == "" ? otherwise : $"multiIf({branches}{otherwise})";
    }

    /// <summary>The engine's own exp and log may give up digits for speed.</summary>
    internal override string Exp(string value) => $"pow({Number(Math.E)}, {value})";

    internal override string Log(string value) => $"(log2({value}) * {Number(Math.Log(2))})";

    internal override string CountUpTo(IEnumerable<double> sorted, string value) =>
        $"arrayCount(fl_knot -> fl_knot <= {value}, {Array(sorted)})";

    /// <summary>The engine computes equal subexpressions once.</summary>
    internal override string Let(string name, string value, Func<string, string> body) => body($"({value})");

    /// <summary>Aliases, because a subquery would bring every row to one server. A shard that is down must fail the query, whatever the profile says.</summary>
    internal override string Aggregate(SqlAggregation query) =>
        $"WITH {string.Concat(query.Steps.Select(step => $"{step.Value} AS {step.Name}, "))}{query.TermList}\nSELECT {query.ResultList}\nFROM {query.From} WHERE {query.Where}\n"
        + $"GROUP BY {query.KeyList}\nSETTINGS skip_unavailable_shards = 0";
}
