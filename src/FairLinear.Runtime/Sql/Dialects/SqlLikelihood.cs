namespace FairLinear;

/// <summary>The formulas of <see cref="Likelihood"/>, as SQL.</summary>
internal sealed class SqlLikelihood(SqlDialect sql, Likelihood family)
{
    // Past this, exp overflows or underflows, and PostgreSQL would fail the whole statement for one row.
    private const double LargestExponent = 708;

    /// <summary>h(η), or NULL where it overflows.</summary>
    public string Score(string link)
    {
        string exp = sql.Exp(family.IsLogistic ? $"-{link}" : link);
        (string, string)[] ends =
        [
            ($"abs({link}) <= {sql.Number(LargestExponent)}", family.IsLogistic ? $"1 / (1 + {exp})" : exp),
            ($"{link} < 0 AND {link} >= {sql.Number(double.MinValue)}", sql.Number(0)),
            ($"{link} > 0 AND {link} <= {sql.Number(double.MaxValue)}", sql.Number(1)),
        ];
        return sql.Case(family.IsLogistic ? ends : ends[..2], "NULL");
    }

    /// <summary>The η of another model's score. It fails for no number, and is right for those in range.</summary>
    public string LinkOfGiven(string score, GivenLink? logOdds)
    {
        if (logOdds is null)
            return sql.Log($"greatest({score}, {sql.Number(GivenLink.LeastProbability)})");

        string inside =
            $"least(greatest({score}, {sql.Number(GivenLink.LeastProbability)}), {sql.Number(Math.BitDecrement(1.0))})";
        string odds = sql.Log($"{inside} / (1 - {inside})");
        string Squeezed(double edge, double factor) =>
            $"{sql.Number(edge)} + ({odds} - {sql.Number(edge)}) * {sql.Number(factor)}";
        (string, string)[] atTheEnds =
        [
            ($"{score} <= 0", sql.Number(logOdds.Ends.OfZero)),
            ($"{score} >= 1", sql.Number(logOdds.Ends.OfOne)),
            ($"{odds} < {sql.Number(logOdds.Low)}", Squeezed(logOdds.Low, GivenLink.LowSqueeze)),
            ($"{odds} > {sql.Number(logOdds.High)}", Squeezed(logOdds.High, GivenLink.HighSqueeze)),
        ];
        return $"({sql.Case(atTheEnds, odds)})";
    }

    /// <summary>What the loss's derivative takes from the target's part: μ for logistic, and otherwise μ^(2 − p).</summary>
    public string Expected(string link) =>
        family.IsLogistic ? $"1 / (1 + {sql.Exp($"-{link}")})" : PowerOfScore(2, link);

    /// <summary>The target's part: y for logistic, and otherwise y·μ^(1 − p).</summary>
    public string Actual(string target, string link) =>
        family.IsLogistic ? target : sql.Product(target, PowerOfScore(1, link));

    public string Curvature(string actual, string expected, string link) =>
        family.IsLogistic
            ? $"{expected} / (1 + {sql.Exp(link)})"
            : $"({sql.Number(2 - family.Power)} * {expected} + {sql.Number(family.Power - 1)} * {actual})";

    public string Loss(string target, string link)
    {
        double p = family.Power;
        if (family.IsLogistic)
            return $"{sql.Log($"1 + {sql.Exp(link)}")} - {sql.Product(target, link)}";
        string cost = p == 2 ? link : $"{PowerOfScore(2, link)} / {sql.Number(2 - p)}";
        string gain = p == 1 ? sql.Product(target, link) : $"{Actual(target, link)} / {sql.Number(1 - p)}";
        return $"{cost} - {gain}";
    }

    public string LeastLoss(string target)
    {
        string isInside = family.IsLogistic ? $"{target} > 0 AND {target} < 1" : $"{target} > 0";
        string link = sql.Log(family.IsLogistic ? $"{target} / (1 - {target})" : target);
        return sql.Case([(isInside, Loss(target, link))], sql.Number(0));
    }

    /// <summary>μ^(k − p).</summary>
    private string PowerOfScore(int k, string link) =>
        family.Power == k ? sql.Number(1) : sql.Exp($"{sql.Number(k - family.Power)} * {link}");
}
