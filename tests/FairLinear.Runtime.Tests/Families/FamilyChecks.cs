namespace FairLinear.Tests;

/// <summary>A family's scores and gradient, worked out row by row without the library.</summary>
internal static class FamilyChecks
{
    public static readonly FairMethod[] Methods =
    [
        FairMethod.Gaussian,
        FairMethod.Quantile,
        FairMethod.Blind,
        FairMethod.BlindGaussian,
    ];

    public static FairMethod MethodOf(Population population) => Methods[population.Seed % Methods.Length];

    public static void ForEachFamily(Population population, Action<Family, Policy[]> check) =>
        Assert.All<Family>(Policy.Families, family =>
            check(family, Policy.Draw(family, 100 * population.Groups, population.Seed, population.Groups))
        );

    public static double Link(Family family, double score) =>
        Math.Log(family == Family.Logistic ? score / (1 - score) : score);

    private static double Column(ModelColumn column, Policy row) =>
        (column.Feature, column.Kind) switch
        {
            ("Age", _) => row.Age,
            ("Mileage", ColumnKind.Value) => row.Mileage ?? column.Mean,
            ("Mileage", _) => row.Mileage is null ? 1 : 0,
            _ => row.Zone == column.Level ? 1 : 0,
        };

    public static double[] BaseScores(LinearModel model, Family family, Policy[] rows)
    {
        var links = rows.Select(row =>
            Measure.Dot(model.Slopes, model.Columns.Select(c => Column(c, row)))
            + model.Intercept
            + model.EffectOf(new(row.Sex))
        );
        return [.. links.Select(link => family == Family.Logistic ? 1 / (1 + Math.Exp(-link)) : Math.Exp(link))];
    }

    /// <summary>How fast half the mean deviance falls with each slope.</summary>
    public static IEnumerable<double> Gradient(LinearModel model, Family family, Policy[] rows)
    {
        double power = family switch
        {
            Family.Gamma => 2,
            Family.Tweedie => 1.5,
            _ => 1,
        };
        var labelled = rows.Zip(BaseScores(model, family, rows), (row, score) => (Row: row, Score: score))
            .Where(r => r.Row.Outcome is not null)
            .ToList();
        return model.Columns.Select(column =>
            Measure.Mean(
                labelled,
                r =>
                    ((r.Row.Outcome!.Value / r.Row.Years) - r.Score)
                    * Math.Pow(r.Score, 1 - power)
                    * Column(column, r.Row),
                r => r.Row.Mass
            )
        );
    }
}
