namespace FairLinear;

/// <summary>What every later pass computes for a row: its weight, its target, and its value on a line.</summary>
internal sealed class SqlPass(SqlDialect sql, SqlFields fields, FirstPass first, LinkLine line)
{
    public const string Weight = "fl_u";
    public const string Link = "fl_eta";

    /// <summary>0 in a row that has none.</summary>
    public const string Target = "fl_y";

    public static string[] TotalSums { get; } = [.. Enumerable.Range(0, 5).Select(k => $"sum(fl_t{k})")];

    public IEnumerable<(string Name, string Value)> Steps
    {
        get
        {
            string zero = sql.Number(0);
            string sum = fields.Sum(line.Rules, first.Known.Levels);
            yield return (Weight, sql.NotNull(fields.RowWeight));
            yield return (
                Target,
                fields.Schema.Target is { } target ? $"coalesce({fields.Value(target)}, {zero})" : zero
            );
            yield return (Link, $"{ByGroup(group => group.Scale)} * {sum} + {ByGroup(group => group.Intercept)}");
        }
    }

    public static PassTotals TotalsOf(double[] sums) => new(sums[0], sums[1], sums[2], sums[3], sums[4]);

    /// <summary>The inputs behind <see cref="TotalSums"/>.</summary>
    public IEnumerable<(string Name, string Value)> Totals(string loss)
    {
        string[][] factors =
        [
            ["1"],
            [Link],
            [Target],
            [Target, Link],
            [$"({loss})"],
        ];
        return factors.Select((others, k) => ($"fl_t{k}", sql.Product([Weight, .. others])));
    }

    private string ByGroup(Func<(double Scale, double Intercept), double> value)
    {
        var groups = first.Spellings.Select(group =>
            (fields.InGroup(group.Keys), sql.Number(value(line.For(group.Group))))
        );
        return sql.Case(groups.Distinct(), sql.Number(0));
    }
}
