namespace FairLinear;

/// <summary>One round's working weight and response, as steps before a moments query.</summary>
/// <param name="Steps">The values to compute for each row, of which the last are <see cref="Weight"/> and <see cref="Response"/>.</param>
/// <param name="Totals">The inputs of the pass's totals.</param>
internal sealed record SqlReweighting((string Name, string Value)[] Steps, (string Name, string Value)[] Totals)
{
    public const string Weight = "fl_working";
    public const string Response = "fl_response";

    private const string Bounded = "fl_bounded";
    private const string Expected = "fl_expected";
    private const string Actual = "fl_actual";
    private const string Bend = "fl_bend";

    // A row's curvature divides its response, which must stay in range. It only steers the step, so raising it changes no fit.
    private const double LeastBend = 1e-100;

    /// <summary>The row's w (y − μ)² / V(μ), as in <see cref="NoiseLevel.Square"/>.</summary>
    public required string Pearson { get; init; }

    public static SqlReweighting Of(
        SqlDialect sql,
        SqlFields fields,
        SqlPass pass,
        Likelihood likelihood,
        Curvature curvature,
        double leastWeight
    )
    {
        var family = new SqlLikelihood(sql, likelihood);
        string usesTarget = curvature == Curvature.Observed ? fields.IsLabelled : "1 = 0";
        string bend = family.Curvature(Actual, Expected, Bounded);
        string largest = sql.Number(Likelihood.LargestLink);
        (string, string)[] steps =
        [
            .. pass.Steps,
            (Bounded, $"least(greatest({SqlPass.Link}, -{largest}), {largest})"),
            (Expected, family.Expected(Bounded)),
            (Actual, sql.Case([(usesTarget, family.Actual(SqlPass.Target, Bounded))], Expected)),
            (Bend, sql.IsGuarded ? $"greatest({bend}, {sql.Number(LeastBend)})" : bend),
            (Weight, sql.Product(SqlPass.Weight, Bend)),
            (Response, $"{SqlPass.Link} + ({Actual} - {Expected}) / {Bend}"),
        ];
        string loss = sql.Case([(usesTarget, family.Loss(SqlPass.Target, Bounded))], sql.Number(0));
        string residual = $"({Actual} - {Expected})";
        string variance =
            $"greatest({(likelihood.IsLogistic ? Bend : Expected)}, {sql.Number(leastWeight)} / {SqlPass.Weight})";
        string pearson = sql.Product(SqlPass.Weight, residual, $"({residual} / {variance})");
        return new(steps, [.. pass.Totals(loss)]) { Pearson = pearson };
    }
}
