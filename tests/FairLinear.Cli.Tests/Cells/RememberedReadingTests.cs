using System.Globalization;
using static FairLinear.Tests.SpreadsheetConventionTests;

namespace FairLinear.Tests;

public sealed class RememberedReadingTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Model => _folder["model.json"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("-999|3|8|5", "--missing -999", "-999.00", "")]
    [InlineData("unknown|a|b", "--missing unknown", "unknown", "")]
    [InlineData(" -   | 1200 | 70 ", "", "-", "0")]
    [InlineData("13/01/2020|25/06/2021|01/02/2022", "", "01/02/2022", "2022-02-01")]
    [InlineData("01/02/2020|03/04/2021", "--dates dmy", "01/02/2022", "2022-02-01")]
    [InlineData("13JAN40|25JUN99|01FEB70", "--last-year 2000", "01FEB45", "1945-02-01")]
    [InlineData("1940-01-13|1999-06-25|1970-02-01", "", "01FEB45", "1945-02-01")]
    public void A_new_cell_is_read_as_the_fitted_ones_were(string fitted, string flags, string cell, string plain)
    {
        Fit(fitted, flags);

        Assert.Equal(ScoreOf(plain), ScoreOf(cell));
        Assert.NotEqual(ScoreOf(fitted.Split('|')[1]), ScoreOf(cell));
    }

    [Theory]
    [InlineData("3|8|5", "", 1)]
    [InlineData("3%|8%|5%", "", 1)]
    [InlineData("-999|3|8|5", "--missing -999", 2)]
    public void Only_a_model_that_the_first_release_would_misread_is_version_2(string fitted, string flags, int version)
    {
        Fit(fitted, flags);

        Mentions(File.ReadAllText(Model), $"\"version\": {version}");
    }

    [Fact]
    public void A_model_of_recent_dates_reads_next_years_as_next_years()
    {
        int year = DateTime.Today.Year;
        Fit($"13JAN{(year - 30) % 100:00}|01FEB{(year - 9) % 100:00}|25JUN{year % 100:00}", "");

        Assert.Equal(ScoreOf($"{year + 1}-01-04"), ScoreOf($"04JAN{(year + 1) % 100:00}"));
    }

    [Fact]
    public void An_audit_of_a_saved_model_knows_its_codes_and_its_positive_label()
    {
        string file = Table("g,x,y", 90, i =>
            $"{i % 2},{(i % 9 == 0 ? -999 : i % 7)},{(i % 7 + (i % 3) > 4 ? "Repaid" : "Lost")}"
        );
        const string reading = "--sensitive g --target y --missing -999 --positive Repaid --epsilon 1";
        Run.OnText(file, $"fit - {reading} -o {Model}").Succeeded();

        Near(
            Run.OnText(file, $"audit - {reading} --format json").Number("scores.rmse"),
            Run.OnText(file, $"audit - --model {Model} --format json").Number("scores.rmse")
        );
    }

    [Theory]
    [InlineData("50%|80%|100%", "80", "far outside the fitted range, such as 80")]
    [InlineData("50%|-80%|100%", "2", "was fitted on percentages")]
    [InlineData("50|80|100", "80%", "has percentages here")]
    [InlineData("3|8|5", "-999", "a code that needs --missing")]
    [InlineData("3|8|5", "", "x is empty in every row")]
    [InlineData("a|b|c", "", "x is empty in every row")]
    [InlineData("13/01/2020|25/06/2021", "06/25/2021", "can only be mdy")]
    public void Rows_that_are_unlike_the_fitted_ones_bring_a_warning(string fitted, string cell, string warning)
    {
        Fit(fitted, "");

        Mentions(Score(cell).Errors, "warning: ", warning);
        Mentions(Run.OnText($"g\tx\n0\t{cell}\n1\t{cell}\n", $"audit - --model {Model}").Succeeded().Errors, warning);
    }

    [Fact]
    public void The_fitted_rows_bring_no_warning_however_skewed_they_are()
    {
        string file = Table("g,x,y", 2000, i => $"{i % 2},{(i == 7 ? 1_000_000 : i % 7)},{i % 5}");
        Run.OnText(file, $"fit - --sensitive g --target y -o {Model}").Succeeded();

        Assert.Equal("", Run.OnText(file, $"score {Model} -").Succeeded().Errors);
    }

    [Fact]
    public void A_model_keeps_each_numbers_deviation_among_the_rows_that_have_it()
    {
        Fit("1|5|", "");

        Near(2, FairModel.Load(Model).WithEpsilon(1).FeatureDeviations["x"]);
    }

    private void Fit(string cells, string flags)
    {
        string[] values = cells.Split('|');
        string file = Table("g\tx\ty", 120, i =>
            $"{i / 60}\t{values[i % values.Length]}\t{(i % values.Length * (i % values.Length)) + (i % 5)}"
        );
        Run.OnText(file, $"fit - --sensitive g --target y -o {Model} {flags}".Trim()).Succeeded();
    }

    private Run Score(string cell) => Run.OnText($"g\tx\n0\t{cell}\n", $"score {Model} -").Succeeded();

    private double ScoreOf(string cell) =>
        double.Parse(Score(cell).Output.Split(',')[^1], CultureInfo.InvariantCulture);
}
