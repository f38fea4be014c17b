using System.Data;

namespace FairLinear;

/// <summary>Keeps to what version 18.16 has.</summary>
internal sealed class ClickHouseDialect : SqlDialect
{
    // The days from the last day of February in the year 0 to 1970-01-01.
    private const int DaysTo1970 = 719_469;

    // A value longer than this is not written out again wherever it is used.
    private const int LongestRepeated = 4000;

    internal override IsolationLevel? Snapshot => null;

    /// <summary>So many curves fit into the default max_query_size, which a statement cannot raise for itself.</summary>
    internal override int MostTerms => 25;

    private protected override string Engine => "ClickHouse";

    /// <summary>The engine gives the limit on length the code of any syntax error, so only its words tell.</summary>
    internal override bool IsTooLong(Exception? error) =>
        error is { Message: var message }
        && (
            message.Contains("Max query size", StringComparison.Ordinal)
            || message.Contains("AST is too big", StringComparison.Ordinal)
        );

    internal override string Name(string name) => $"`{WithoutNul(name).Replace("\\", "\\\\").Replace("`", "\\`")}`";

    internal override string Text(string text) => $"'{WithoutNul(text).Replace("\\", "\\\\").Replace("'", "\\'")}'";

    internal override string AsDouble(string value, bool mayBeBoolean = false) => $"toFloat64({value})";

    /// <summary>
    /// From its text, so that no time zone comes into it, and by arithmetic, because a DateTime cannot be before 1970.
    /// The year is taken to start in March, which puts the leap day last.
    /// </summary>
    internal override string AsDays(string date)
    {
        // A text in any other form than the engine's own fails the statement.
        string Digits(int start, int length) =>
            $"concat('0', substring(ifNull(toString({date}), ''), {start}, {length}))";
        string Part(int start, int length) => $"toFloat64({Digits(start, length)})";

        string month = Part(6, 2);
        string year = $"({Part(1, 4)} - ({month} < 3))";
        string toYear = $"floor({year} * 365.25) - floor({year} / 100) + floor({year} / 400)";
        string toMonth = $"floor((153 * ({month} - 3 + 12 * ({month} < 3)) + 2) / 5)";
        string seconds =
            $"{Part(12, 2)} * 3600 + {Part(15, 2)} * 60 + {Part(18, 2)} + toFloat64OrZero({Digits(20, 10)})";
        return $"if({month} = 0, NULL, {toYear} + {toMonth} + {Part(9, 2)} - {DaysTo1970} + ({seconds}) / 86400)";
    }

    internal override string AsInteger(string truth) => truth;

    internal override string Replace(string text, string pattern, string replacement) =>
        $"replaceRegexpOne({text}, {Text(pattern)}, {Text(replacement)})";

    internal override Task<string> EndingAsync(SqlSession session) => ClickHouseSettings.ClauseAsync(session);

    internal override async Task<string[]> HiddenColumnsAsync(SqlSession session)
    {
        var columns = await session.TextsAsync($"DESCRIBE TABLE {session.From}").ConfigureAwait(false);
        return [.. columns.Where(column => column[2] is "MATERIALIZED" or "ALIAS").Select(column => column[0]!)];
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

    /// <summary>The engine computes every branch of a choice, so it looks the constants up instead.</summary>
    internal override string ByPiece(double[] edges, string value, Func<Func<double[], string>, string> formula) =>
        edges is []
            ? base.ByPiece(edges, value, formula)
            : Bound("fl_at", $"{CountUpTo(edges, value)} + 1", at => formula(constants => $"{Array(constants)}[{at}]"));

    internal override string LotOf(IEnumerable<string> values) =>
        $"(cityHash64({string.Join(", ", values.Select(value => $"ifNull(toString({value}), '')"))}) % {SqlAggregation.Lots})";

    /// <summary>The engine computes equal subexpressions once.</summary>
    internal override string Let(string name, string value, Func<string, string> body) =>
        value.Length <= LongestRepeated ? body($"({value})") : Bound(name, value, body);

    /// <summary>
    /// Names each input with an alias, because a subquery would bring every row to one server. Lists need the subquery,
    /// since the engine would otherwise compute each input again for each of their items.
    /// </summary>
    internal override string Aggregate(SqlAggregation query)
    {
        string steps = string.Concat(query.Steps.Select(step => $"{step.Value} AS {step.Name}, "));
        string inputs = $"WITH {steps}{query.InputList}";
        string rows = $"FROM {query.From} WHERE {query.Where}";
        if (query.Lists.Count == 0)
            return $"{inputs}\nSELECT {query.ResultList}\n{rows}\nGROUP BY {query.KeyList}";

        string names = string.Join(", ", query.Inputs.Select(input => input.Name));
        var lists = query.Lists.Select(list => $"[{string.Join(", ", list.Items)}] AS {list.Name}");
        return $"SELECT {query.ResultList}\nFROM ({inputs}\nSELECT {names} {rows})\n"
            + $"ARRAY JOIN {string.Join(", ", lists)}\nGROUP BY {query.KeyList}";
    }

    private static string Bound(string name, string value, Func<string, string> body) =>
        $"arrayMap({name} -> {body(name)}, [{value}])[1]";
}
