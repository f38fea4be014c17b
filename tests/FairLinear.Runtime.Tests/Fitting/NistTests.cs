using System.Globalization;
using System.Text.RegularExpressions;
using Xunit.Abstractions;

namespace FairLinear.Tests;

/// <summary>NIST's Statistical Reference Datasets for linear regression, against their certified coefficients.</summary>
public partial class NistTests(ITestOutputHelper output)
{
    [DataTheory("nist/Norris.dat")]
    [InlineData("Norris", 10)]
    [InlineData("Pontius", 10)]
    [InlineData("Longley", 10)]
    [InlineData("NoInt1", 10)]
    [InlineData("Wampler1", 6)]
    [InlineData("Wampler2", 6)]
    [InlineData("Wampler3", 6)]
    [InlineData("Wampler4", 6)]
    [InlineData("Wampler5", 6)]
    public void The_worst_coefficient_has_enough_correct_digits(string name, int digits)
    {
        var (model, correct) = Fit(name);
        Assert.InRange(correct, digits, double.PositiveInfinity);
        Assert.Empty(model.Warnings);
    }

    [DataFact("nist/Filip.dat")]
    public void Filip_is_beyond_a_solve_from_moments_and_the_model_says_so() =>
        Assert.Contains(Fit("Filip").Model.Warnings, warning =>
            warning.Contains("cannot be trusted", StringComparison.Ordinal)
        );

    private (LinearModel Model, double Digits) Fit(string name)
    {
        string[] lines = File.ReadAllLines(PublicData.PathOf($"nist/{name}.dat"));
        double[] certified =
        [
            .. lines
                .Take(60)
                .Select(line => Coefficient().Match(line))
                .Where(m => m.Success)
                .Select(m => Parse(m.Groups[1].Value)),
        ];
        double[][] data =
        [
            .. lines
                .Skip(60)
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Parse).ToArray())
                .Where(row => row.Length > 0),
        ];
        bool intercept = name != "NoInt1";
        int features = certified.Length - (intercept ? 1 : 0);

        var rows = data.Select(row => new Observation(
            row.Length > 2 ? row[1..] : [.. Enumerable.Range(1, features).Select(p => Math.Pow(row[1], p))],
            0,
            row[0],
            1
        ));
        var model = LinearModel.Fit(
            Population.Describe(features).Accumulate(rows),
            new FitOptions { GroupEffect = GroupEffect.None, Intercept = intercept }
        );
        double digits = certified
            .Zip(intercept ? model.Slopes.Prepend(model.Intercept) : model.Slopes, (want, got) =>
                -Math.Log10(Math.Abs((got - want) / want))
            )
            .Min();
        output.WriteLine($"{name}: {digits:F1} digits");
        return (model, digits);
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^\s+B\d+\s+(\S+)")]
    private static partial Regex Coefficient();
}
