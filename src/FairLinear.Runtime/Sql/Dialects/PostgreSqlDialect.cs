using System.Data;

namespace FairLinear;

internal sealed class PostgreSqlDialect(bool isGuarded = false) : SqlDialect
{
    // A result may have 1,664 columns, and so may the rows that parallel workers pass on.
    private const int MostAggregates = 1500;

    // A little over the root of the least double.
    private const double RootOfLeast = 3e-162;

    internal override IsolationLevel? Snapshot => IsolationLevel.RepeatableRead;

    /// <summary>Compiling our many sums can take minutes, in which the server answers no cancel. A driver then drops the connection.</summary>
    internal override string Settings => "SELECT set_config(name, 'off', true) FROM pg_settings WHERE name = 'jit'";

    internal override SqlDialect WithGuards => new PostgreSqlDialect(isGuarded: true);

    internal override bool IsGuarded => isGuarded;

    private protected override string Engine => "PostgreSQL";

    /// <summary>A subquery that names a volatile function is planned apart. OFFSET 0 does that too, but leaves it one worker.</summary>
    private protected override string Fence => "CASE WHEN false THEN clock_timestamp() END";

    /// <summary>An E string means the same whatever standard_conforming_strings is.</summary>
    internal override string Text(string text) =>
        text.Contains('\\') ? "E" + base.Text(text.Replace("\\", "\\\\")) : base.Text(text);

    internal override string Number(double value) => $"'{Digits(value)}'::float8";

    /// <summary>A boolean has no cast to float8, and every branch must be valid for every type, so the others go through their exact text.</summary>
    internal override string AsDouble(string value, bool mayBeBoolean = false)
    {
        if (!mayBeBoolean)
            return $"{value}::float8";
        return $"CASE {value}::text WHEN 'true' THEN 1 WHEN 'false' THEN 0 ELSE "
            + $"CASE pg_typeof({value})::text WHEN 'real' THEN "
            + $"{value}::text::real::float8 ELSE {value}::text::float8 END END";
    }

    /// <summary>A cast strips the padding of char(n). concat keeps it, but makes an empty text of NULL.</summary>
    internal override string AsLabel(string value, SqlTableColumn type) =>
        type.IsPadded ? Case([($"{value} IS NOT NULL", $"concat({value})")], "NULL") : AsText(value);

    /// <summary>An underflow fails the whole statement. The product of two roots never underflows, and shows when one would come.</summary>
    internal override string Product(params IEnumerable<string> factors)
    {
        string Guarded(string a, string b) =>
            Case([($"sqrt(abs({a})) * sqrt(abs({b})) < {Number(RootOfLeast)}", Number(0))], $"({a}) * ({b})");
        return isGuarded ? factors.Aggregate(Guarded) : base.Product(factors);
    }

    internal override string Array(IEnumerable<double> values) =>
        $"('{{{string.Join(",", values.Select(Digits))}}}'::float8[])";

    internal override string CountUpTo(IEnumerable<double> sorted, string value) =>
        $"width_bucket({value}, {Array(sorted)})";

    internal override string LotOf(IEnumerable<string> values) =>
        $"(hashtext(ROW({string.Join(", ", values)})::text) & {SqlAggregation.Lots - 1})";

    internal override string Let(string name, string value, Func<string, string> body) =>
        $"(SELECT {body(name)} FROM (SELECT {value} AS {name} OFFSET 0) AS {name}_row)";

    /// <summary>Too many aggregates come back as several rows for each group, in order. The inputs are computed once, so a volatile query is safe too.</summary>
    internal override string Aggregate(SqlAggregation query)
    {
        if (query.Aggregates.Count <= MostAggregates)
            return base.Aggregate(query);
        string columns = string.Join(", ", Enumerable.Range(0, MostAggregates).Select(i => $"fl_{i}"));
        string parts = string.Join("\nUNION ALL ", query.Aggregates.Chunk(MostAggregates).Select(SelectPart));
        return $"WITH fl_rows AS MATERIALIZED ({SelectInputs(query)})\nSELECT {query.KeyList}, {columns}\n"
            + $"FROM ({parts}) AS fl_parts\nORDER BY fl_part";

        string SelectPart(string[] aggregates, int part)
        {
            var padded = aggregates.Concat(Enumerable.Repeat("NULL", MostAggregates - aggregates.Length));
            string values = string.Join(", ", padded.Select((aggregate, i) => $"({aggregate})::float8 AS fl_{i}"));
            return $"SELECT {query.KeyList}, {values}, {part} AS fl_part FROM fl_rows GROUP BY {query.KeyList}";
        }
    }
}
