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
