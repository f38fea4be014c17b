namespace FairLinear.Paper;

/// <summary>A public data set, of which every fourth row is held out. A row is its position in the table.</summary>
/// <param name="Name">What the data is called.</param>
/// <param name="Table">The file.</param>
/// <param name="Features">The columns that every model reads. None is the protected attribute.</param>
/// <param name="Family">What kind of number the target is.</param>
/// <param name="Targets">Each row's target.</param>
internal sealed record HeldOutSet(string Name, Table Table, string[] Features, Family Family, double[] Targets)
{
    public string[] Codes { get; init; } = [];

    public double[] Exposures { get; init; } = [.. Targets.Select(_ => 1.0)];

    public int[] Rows { get; init; } = [.. Enumerable.Range(0, Targets.Length)];

    public int[] Fitted => [.. Rows.Where((_, place) => place % 4 != 3)];

    public int[] HeldOut => [.. Rows.Where((_, place) => place % 4 == 3)];

    /// <summary>The models are unaware, so one group serves.</summary>
    public Columns<int> Columns
    {
        get
        {
            var features = Features.Aggregate(new Columns<int>(), WithFeature).Sensitive("everyone", _ => 0);
            var exposed = Family == Family.Poisson ? features.Exposure("exposure", row => Exposures[row]) : features;
            return exposed.Target("target", row => Targets[row], Family);
        }
    }

    public static IEnumerable<HeldOutSet> All(string folder)
    {
        Table Open(string file) => new(Path.Combine(folder, file));
        static HeldOutSet Binary(string name, Table table, string target, string positive, params string[] leftOut) =>
            new(
                name,
                table,
                [.. table.Names.Except([target, .. leftOut])],
                Family.Logistic,
                [.. table.Texts(target).Select(text => text == positive ? 1.0 : 0)]
            );
        static int[] RowsWhere<TCell>(IEnumerable<TCell> cells, Func<TCell, bool> keep) =>
            [.. cells.Index().Where(cell => keep(cell.Item)).Select(cell => cell.Index)];

        yield return Binary("Adult", Open("adult.csv"), "income", ">50K", "sex", "fnlwgt", "education", "race");
        yield return Binary("bank marketing", Open("bank.csv"), "y", "yes", "marital");
        yield return Binary("consumer loans", Open("credit_data.csv"), "Status", "bad", "Age", "rownames");
        yield return Binary("Boston mortgages", Open("HMDA.csv"), "deny", "yes", "afam", "rownames");

        Table compas = Open("compas.csv");
        string[] known = ["sex", "age", "priors_count", "juv_fel_count", "c_charge_degree"];
        yield return Binary("COMPAS", compas, "two_year_recid", "1") with
        {
            Features = known,
            Rows = RowsWhere(compas.Texts("race"), race => race is "African-American" or "Caucasian"),
        };

        Table claims = Open("dataOhlsson.csv");
        yield return new(
            "motorcycle claims",
            claims,
            ["agarald", "fordald", "zon", "mcklass", "bonuskl"],
            Family.Poisson,
            claims.Numbers("antskad")
        )
        {
            Codes = ["zon", "mcklass"],
            Exposures = claims.Numbers("duration"),
            Rows = RowsWhere(claims.Numbers("duration"), years => years > 0),
        };

        Table crime = Open("communities.csv");
        yield return new(
            "CRIME",
            crime,
            [.. PublicData.CrimeFeatures.Except(["OtherPerCap"])],
            Family.LeastSquares,
            crime.Numbers("ViolentCrimesPerPop")
        );
    }

    public bool IsCategory(string feature) => Codes.Contains(feature) || !Table.IsNumeric(feature);

    /// <summary>The share of the held-out deviance that some scores explain, against the fitted rows' mean.</summary>
    public double Explained(double[] heldOutScores)
    {
        double mean = Fitted.Sum(row => Targets[row]) / Fitted.Sum(row => Exposures[row]);
        return 1 - (HeldOut.Zip(heldOutScores, Deviance).Sum() / HeldOut.Sum(row => Deviance(row, mean)));
    }

    public double Deviance(int row, double score)
    {
        double y = Targets[row];
        double expected = score * Exposures[row];
        return Family switch
        {
            Family.Logistic => -2 * Math.Log(y == 1 ? score : 1 - score),
            Family.Poisson => 2 * ((y > 0 ? y * Math.Log(y / expected) : 0) - y + expected),
            _ => (y - score) * (y - score),
        };
    }

    private Columns<int> WithFeature(Columns<int> columns, string feature)
    {
        if (IsCategory(feature))
        {
            string[] texts = [.. Table.Texts(feature)];
            return columns.Category(feature, row => texts[row]);
        }

        double[] numbers = Table.Numbers(feature);
        return columns.OptionalNumber(feature, row => double.IsNaN(numbers[row]) ? null : numbers[row]);
    }
}
