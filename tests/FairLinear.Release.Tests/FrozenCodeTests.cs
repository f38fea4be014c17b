using System.Globalization;
using FairLinear.Tests.Version1;

namespace FairLinear.Tests;

/// <summary>A library that was built on an earlier release will meet a newer runtime.</summary>
public class FrozenCodeTests
{
    private static readonly Dictionary<string, double[]> Recorded = SavedFiles
        .LinesOfEveryRelease("programs.txt")
        .Select(line => line.Split(' '))
        .ToDictionary(cells => cells[0], cells => cells[1..].Select(ParseNumber).ToArray());

    private static readonly Dictionary<string, Func<double[]>> Released = new([
        .. Programs.All,
        .. Version2.Programs.All,
    ]);

    public static TheoryData<string> Names => [.. Released.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_program_on_the_released_generated_code_gives_the_released_figures(string name)
    {
        // A fit's last bits depend on whether the processor fuses multiplications. A given model's do not.
        double tolerance = name.StartsWith("compiled", StringComparison.Ordinal) ? 0 : 1e-10;
        Near(Recorded[name], Released[name](), tolerance);
    }

    [Fact]
    public void A_compiled_in_model_keeps_all_that_its_file_held()
    {
        (string File, FairModel Model)[] compiled =
        [
            ("warned", VisitScorer.Compiled.Model),
            ("claim", Version2.QuantileClaimScorer.Compiled.Model),
            ("vendor", Version2.VendorScorer.Compiled.Model),
            ("survey", Version2.SurveyScorer.Compiled.Model),
            ("blindgaussian", Version2.BlindGaussianLoanScorer.Compiled.Model),
        ];
        using var folder = new TemporaryFolder();
        Assert.All(compiled, one =>
        {
            one.Model.Save(folder["again.json"]);
            Assert.Equal(SavedFiles.Model(one.File), File.ReadAllText(folder["again.json"]));
        });
    }

    [Fact]
    public void Released_code_still_names_the_member_and_the_row_that_it_refuses()
    {
        var scorer = VisitScorer.Compiled;
        Visit[] rows = [new(1, 1, "a", null), new(double.NaN, 1, "a", null)];
        RowException refusal = Assert.Throws<RowException>(() => scorer.Score(rows, new double[2]));
        Assert.Equal(("Day", 1), (refusal.Member, refusal.Index));
    }

    [Fact]
    public void Released_scorers_refuse_a_model_with_shapes_that_their_readers_can_score()
    {
        Reading[] readings =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(i => new Reading(i, i % 3, i % 5, i % 7, i % 11, i % 2, Math.Sin(i / 30.0))),
        ];
        Version2.Customer[] customers =
        [
            .. readings.Select(row => new Version2.Customer(row.Site, row.A, row.E, row.B > 0, row.Y > row.C / 5)),
        ];
        FitOptions curves = new() { Curves = true };
        Scorer<Reading> fitted = ReadingScorer.Reader.Fit(readings, epsilon: 1, options: curves);
        FairModel logistic = Version2.CustomerScorer.Reader.Fit(customers, options: curves).Model;

        RefusedAs(NoticeCode.ModelDoesNotFit, () => _ = new ReadingScorer(fitted.Model));
        RefusedAs(NoticeCode.ModelDoesNotFit, () => _ = new Version2.CustomerScorer(logistic));
        Near(readings.Select(row => row.Y), fitted.ScoreAll(readings), 0.02);
    }

    [Fact]
    public void No_package_takes_a_public_member_away()
    {
        string[] lists = Directory.GetFiles(
            Checkout.PathOf("src"),
            "PublicAPI.Unshipped.txt",
            SearchOption.AllDirectories
        );
        Assert.NotEmpty(lists);
        Assert.DoesNotContain(lists.SelectMany(File.ReadLines), line =>
            line.StartsWith("*REMOVED*", StringComparison.Ordinal)
        );
    }

    private static double ParseNumber(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
