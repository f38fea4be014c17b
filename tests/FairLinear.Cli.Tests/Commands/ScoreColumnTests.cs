using System.Globalization;

namespace FairLinear.Tests;

public sealed class ScoreColumnTests : IDisposable
{
    private const string Fit = "fit - --sensitive sex --score rate";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private string Model => _folder["model.json"];

    [Theory]
    [InlineData("rate", "gaussian")]
    [InlineData("rate", "quantile")]
    [InlineData("income", "gaussian")]
    public void At_epsilon_1_a_column_of_scores_comes_back_unchanged(string column, string method)
    {
        Run.OnText(Person.Csv(), $"fit - --sensitive sex --score {column} --method {method} --epsilon 1 -o {Model}")
            .Succeeded();

        Assert.Equal(Person.All.Select(p => (double)(column == "rate" ? p.Rate : p.Income)), Scores());
    }

    [Fact]
    public void The_tool_adjusts_probabilities_as_the_library_does()
    {
        Run.OnText(Person.Csv(), $"{Fit} --epsilon 0.25 -o {Model}").Succeeded();

        Near(FairScores.Fit(Person.All, p => (double)p.Rate, p => p.Sex, 0.25).ScoreAll(Person.All), Scores());
    }

    [Theory]
    [InlineData("--target y", "--target")]
    [InlineData("--features income", "--features")]
    [InlineData("--ridge 1", "--ridge")]
    [InlineData("--method blind", "group")]
    public void A_flag_that_would_fit_something_is_refused(string flags, string cause) =>
        Run.OnText(Person.Csv(), $"{Fit} {flags} -o {Model}").Failed(cause);

    [Fact]
    public void A_row_without_a_score_is_left_out_of_a_fit_and_refused_when_scoring()
    {
        Run.OnText(Person.Csv(), $"{Fit} -o {Model}").Succeeded();
        string gap = Person.Csv((p, column) => p == Person.All[3] && column == 2 ? "" : null);

        Mentions(
            Run.OnText(gap, $"{Fit} -o {_folder["other.json"]}").Succeeded().Errors,
            "89 rows",
            "1 row without a score"
        );
        Run.OnText(gap, $"score {Model} -").Failed("rate", "5");
    }

    [Theory]
    [InlineData("text", "")]
    [InlineData("json", "ticket")]
    [InlineData("html", "&lt;R=7&gt;")]
    public void Every_report_shows_the_fingerprint_and_the_longer_ones_the_metadata(string format, string metadata)
    {
        Run.OnText(Person.Csv(), $"fit - --sensitive sex --target y --metadata ticket=<R=7> -o {Model}").Succeeded();
        FairModel model = FairModel.Load(Model);

        string report = Run.OnText(Person.Csv(), $"audit - --model {Model} --format {format}").Succeeded().Output;

        Assert.Equal("<R=7>", model.Metadata["ticket"]);
        Mentions(report, model.Fingerprint, metadata);
    }

    private IEnumerable<double> Scores() =>
        Run.OnText(Person.Csv(), $"score {Model} -")
            .Succeeded()
            .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1)
            .Select(line => double.Parse(line.Split(',')[^1], CultureInfo.InvariantCulture));
}
