using MathNet.Numerics.Statistics;

namespace FairLinear.Paper;

/// <summary>Prepares the three public data sets as the paper's experiments do.</summary>
internal static class PublicData
{
    public static readonly string[] CrimeFeatures =
    [
        "population",
        "householdsize",
        "racePctWhite",
        "racePctAsian",
        "racePctHisp",
        "agePct12t21",
        "agePct12t29",
        "agePct65up",
        "pctUrban",
        "medIncome",
        "pctWWage",
        "pctWFarmSelf",
        "pctWInvInc",
        "pctWPubAsst",
        "pctWRetire",
        "blackPerCap",
        "indianPerCap",
        "AsianPerCap",
        "OtherPerCap",
        "HispPerCap",
        "PctPopUnderPov",
        "PctLess9thGrade",
        "PctBSorMore",
        "PctUnemployed",
        "PctEmplManu",
        "PctEmplProfServ",
    ];

    private static readonly string[] LawFeatures =
    [
        "decile1b",
        "cluster",
        "lsat",
        "DOB_yr",
        "bar1_yr",
        "bar2_yr",
        "fulltime",
        "fam_inc",
        "pass_bar",
        "tier",
    ];

    public static IEnumerable<DataSet> Load(string folder, TextWriter notes)
    {
        (string File, Func<Table, DataSet> Prepare)[] recipes =
        [
            ("communities.csv", Crime),
            ("bar_pass_prediction.csv", Law),
            ("gossis.csv", Gossis),
        ];
        foreach (var (file, prepare) in recipes)
        {
            if (File.Exists(Path.Combine(folder, file)))
                yield return prepare(new Table(Path.Combine(folder, file)));
            else
                notes.WriteLine(
                    $"Skipping {file}: it is not in the folder that FAIRLINEAR_DATA names. docs/paper.md says where it is published."
                );
        }
    }

    private static DataSet Crime(Table table) =>
        Assemble(
            "CRIME",
            table,
            CrimeFeatures,
            "ViolentCrimesPerPop",
            [.. table.Numbers("racepctblack").Select(share => share > 0.06)],
            column => column.Where(double.IsFinite).Median()
        );

    private static DataSet Law(Table table) =>
        Assemble("LAW", table, LawFeatures, "gpa", [.. table.Texts("race1").Select(race => race == "white")], _ => 0);

    /// <summary>The paper does not list its features. These are the numeric ones that are 90% present, and not near-copies of the target or of each other.</summary>
    private static DataSet Gossis(Table table)
    {
        const string target = "h1_diasbp_max";
        List<string> kept = [target];
        foreach (
            string name in table.Names.Where(name =>
                name != target && !name.EndsWith("_id", StringComparison.Ordinal) && table.IsNumeric(name)
            )
        )
        {
            if (
                table.Numbers(name).Count(double.IsFinite) >= 0.9 * table.Rows
                && kept.All(other => Math.Abs(Correlate(table.Numbers(name), table.Numbers(other))) <= 0.8)
            )
                kept.Add(name);
        }

        return Assemble(
            "GOSSIS",
            table,
            [.. kept.Skip(1)],
            target,
            [.. table.Texts("ethnicity").Select(ethnicity => ethnicity == "African American")],
            _ => double.NaN
        );

        static double Correlate(double[] a, double[] b)
        {
            var both = a.Zip(b).Where(pair => double.IsFinite(pair.First + pair.Second)).ToList();
            return Correlation.Pearson(both.Select(pair => pair.First), both.Select(pair => pair.Second));
        }
    }

    /// <summary>Rows that still have a gap after filling are left out.</summary>
    private static DataSet Assemble(
        string name,
        Table table,
        string[] features,
        string target,
        bool[] second,
        Func<double[], double> fill
    )
    {
        double[][] columns = [.. features.Select(table.Numbers)];
        double[] fills = [.. columns.Select(fill)];
        return new DataSet(
            name,
            features,
            [
                .. table
                    .Numbers(target)
                    .Select(
                        (y, i) =>
                            new SyntheticRow(
                                [.. columns.Select((column, j) => double.IsNaN(column[i]) ? fills[j] : column[i])],
                                second[i] ? 2 : 1,
                                y
                            )
                    )
                    .Where(row => double.IsFinite(row.Target + row.Features.Sum())),
            ]
        );
    }
}
