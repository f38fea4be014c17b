using System.Data;
using System.Globalization;

namespace FairLinear;

/// <summary>What one engine's SQL spells in its own way. The defaults are standard SQL.</summary>
public abstract class SqlDialect
{
    private protected SqlDialect() { }

    /// <summary>DuckDB.</summary>
    public static SqlDialect DuckDb { get; } = new DuckDbDialect();

    /// <summary>PostgreSQL.</summary>
    public static SqlDialect PostgreSql { get; } = new PostgreSqlDialect();

    /// <summary>ClickHouse, also over a Distributed table.</summary>
    public static SqlDialect ClickHouse { get; } = new ClickHouseDialect();

    /// <summary>The isolation under which several queries see the same rows, or null if there is none.</summary>
    internal abstract IsolationLevel? Snapshot { get; }

    /// <summary>A query that changes settings until the transaction ends, or null if the engine's own will do.</summary>
    internal virtual string? Settings => null;

    /// <summary>The same dialect for a second try, after the engine has refused a number that was out of range.</summary>
    internal virtual SqlDialect WithGuards => this;

    /// <summary>Whether queries must keep every product within a double's range.</summary>
    internal virtual bool IsGuarded => false;

    /// <summary>The most features and pairs that a model with shapes may have. Each row is summed once for every two of them.</summary>
    internal virtual int MostTerms => 100;

    private protected abstract string Engine { get; }

    /// <summary>A result that keeps the planner from copying a subquery's values into each use, if it would.</summary>
    private protected virtual string? Fence => null;

    /// <summary>A model's score as one expression, for a view or an UPDATE. An unknown group gives NULL.</summary>
    /// <remarks>It spells the columns as the model does. <see cref="SqlTable.ScoreExpressionAsync"/> spells them as a table does.</remarks>
    public string ScoreExpression(FairModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new ScoreSql(this, model.Plan, columns: null).Expression();
    }

    /// <summary>The engine's name.</summary>
    public override string ToString() => Engine;

    /// <summary>Whether an error says that a statement was too long.</summary>
    internal virtual bool IsTooLong(Exception? error) => false;

    internal virtual string Name(string name) => $"\"{WithoutNul(name).Replace("\"", "\"\"")}\"";

    internal virtual string Text(string text) => $"'{WithoutNul(text).Replace("'", "''")}'";

    internal virtual string Number(double value) => double.IsNegative(value) ? $"({Digits(value)})" : Digits(value);

    internal virtual string AsDouble(string value, bool mayBeBoolean = false) => $"CAST({value} AS DOUBLE PRECISION)";

    /// <summary>A column as a double, by its type if that is known.</summary>
    internal string AsNumber(string value, SqlTableColumn? type, bool mayBeBoolean) =>
        type switch
        {
            { IsDate: true } => AsDays(value),
            { IsMoney: true } => AsDouble($"CAST({value} AS NUMERIC)"),
            { HoldsNumbers: true } => AsDouble(type.Type == typeof(bool) ? AsInteger(value) : value),
            _ => AsDouble(value, mayBeBoolean),
        };

    /// <summary>A Boolean as 1 or 0.</summary>
    internal virtual string AsInteger(string truth) => $"CAST({truth} AS INTEGER)";

    /// <summary>Replaces the first match of a regular expression.</summary>
    internal virtual string Replace(string text, string pattern, string replacement) =>
        $"regexp_replace({text}, {Text(pattern)}, {Text(replacement)})";

    /// <summary>What must end each query, so that none of the user's settings cuts its result short.</summary>
    internal virtual Task<string> EndingAsync(SqlSession session) => Task.FromResult("");

    /// <summary>The names of a table's columns that SELECT * leaves out.</summary>
    internal virtual Task<string[]> HiddenColumnsAsync(SqlSession session) => Task.FromResult<string[]>([]);

    internal virtual string AsDays(string date) => $"({AsDouble($"(EXTRACT(EPOCH FROM {date}))")} / 86400)";

    internal virtual string AsText(string value) => $"CAST({value} AS TEXT)";

    /// <summary>A column's text as its driver gives it to a program, which is with any padding.</summary>
    internal virtual string AsLabel(string value, SqlTableColumn type) => AsText(value);

    /// <summary>The product of some doubles, from left to right. It is 0 where it is too small for a double.</summary>
    internal virtual string Product(params IEnumerable<string> factors) => string.Join(" * ", factors);

    /// <summary>A value that is known not to be NULL, for engines whose types say so.</summary>
    internal virtual string NotNull(string value) => value;

    internal virtual string Case(IEnumerable<(string When, string Then)> cases, string otherwise)
    {
        string branches = string.Concat(cases.Select(c => $" WHEN {c.When} THEN {c.Then}"));
        return branches == "" ? otherwise : $"CASE{branches} ELSE {otherwise} END";
    }

    internal virtual string Exp(string value) => $"exp({value})";

    internal virtual string Log(string value) => $"ln({value})";

    internal virtual string Array(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(Digits))}]";

    /// <summary>How many of a rising array's values are at or below a value.</summary>
    internal abstract string CountUpTo(IEnumerable<double> sorted, string value);

    /// <summary>One formula, with the constants of the piece that a value is in. Standard SQL finds the piece by halving.</summary>
    /// <param name="edges">Where each piece but the first starts.</param>
    /// <param name="value">The value, which is not NULL.</param>
    /// <param name="formula">Writes the formula, given a function that picks the piece's own from a list of constants.</param>
    internal virtual string ByPiece(double[] edges, string value, Func<Func<double[], string>, string> formula)
    {
        string Among(int first, int last)
        {
            int middle = (first + last) / 2;
            return first == last
                ? formula(constants => Number(constants[first]))
                : Case([($"{value} < {Number(edges[middle])}", Among(first, middle))], Among(middle + 1, last));
        }
        return $"({Among(0, edges.Length)})";
    }

    /// <summary>A whole number under <see cref="SqlAggregation.Lots"/> that looks random, and depends on some values alone.</summary>
    internal abstract string LotOf(IEnumerable<string> values);

    /// <summary>An expression that uses another's value several times.</summary>
    internal abstract string Let(string name, string value, Func<string, string> body);

    /// <summary>Aggregates over named inputs of each row, in one statement, so that all of them see the same rows.</summary>
    internal virtual string Aggregate(SqlAggregation query)
    {
        string rows = $"({SelectInputs(query)}) AS fl_rows";
        var lists = query.Lists.Select(list => $", unnest(ARRAY[{string.Join(", ", list.Items)}]) AS {list.Name}");
        string items = query.Lists.Count == 0 ? rows : $"(SELECT *{string.Concat(lists)} FROM {rows}) AS fl_items";
        return $"SELECT {query.ResultList}\nFROM {items}\nGROUP BY {query.KeyList}";
    }

    /// <summary>Each step is a subquery around the one before.</summary>
    private protected string SelectInputs(SqlAggregation query)
    {
        string rows = $"FROM {query.From} WHERE {query.Where}";
        foreach (var (name, value) in query.Steps)
            rows = $"FROM (SELECT *, {value} AS {name}{FenceFor(name)} {rows}) AS {name}_step";

        return $"SELECT {query.InputList}{FenceFor("fl_terms")} {rows}";

        string FenceFor(string name) => Fence is null ? "" : $", {Fence} AS {name}_fence";
    }

    /// <summary>A number's digits, always with an exponent, so that no engine takes it for a decimal.</summary>
    private protected static string Digits(double value)
    {
        string digits = value.ToString("R", CultureInfo.InvariantCulture).ToLowerInvariant();
        return digits.Contains('e') ? digits : digits + "e0";
    }

    private protected static string WithoutNul(string text) =>
        text.Contains('\0')
            ? throw new FairLinearException(
                NoticeCode.InvalidText,
                [text],
                $"The text '{text.Replace('\0', '␀')}' holds a NUL character, which SQL cannot."
            )
            : text;
}
