using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace FairLinear.Tests;

public sealed class ScoreCommandTests : IDisposable
{
    private const string Worked = "x,g,y\n-1,a,-1\n1,a,1\n-1,b,1\n7,b,9\n";

    private readonly TemporaryFolder _folder = new();

    public ScoreCommandTests() => Fit(Worked, "--epsilon 0.25");

    private string Model => _folder["m.json"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_row_is_kept_in_order_with_its_cells() =>
        Assert.Equal(
            "note,G,x,fair_score\n\"two\nlines, \"\"quoted\"\"\",B ,7.0,7\n007,a,-1,-0.5\n",
            Score("note;G;x\n\"two\nlines, \"\"quoted\"\"\";B ;7.0\n007;a;-1\n").Succeeded().Output
        );

    [Fact]
    public void A_formula_stays_text_for_a_spreadsheet_unless_the_user_says_otherwise()
    {
        const string file = "note,g,x\n=1+1,a,-1\n@SUM(A1),a,+1\n-2+3,a,-1e0\n";
        Assert.Equal("note,g,x,fair_score\n'=1+1,a,-1,-0.5\n'@SUM(A1),a,+1,3\n'-2+3,a,-1e0,-0.5\n", Score(file).Output);
        Mentions(Score(file, "--verbatim").Output, "\n=1+1,a");
    }

    [Theory]
    [InlineData("z,1", "line 3: g is 'z'. The model never saw that group")]
    [InlineData(",1", "line 3: g is empty")]
    [InlineData("a,one", "line 3, column x: 'one'")]
    public void A_row_that_cannot_be_scored_stops_the_run_and_leaves_the_old_output_or_is_counted(
        string row,
        string cause
    )
    {
        string file = $"g,x\na,1\n{row}\nb,7\n{row}\n",
            output = _folder.Write("out.csv", "old");
        Score(file, "-o", output).Failed(cause, "--keep-going");
        Assert.Equal(("old", 2), (File.ReadAllText(output), Directory.GetFiles(_folder.Root).Length));

        Mentions(
            Score(file, "-o", output, "--keep-going").Succeeded().Errors,
            "2 of 4 rows could not be scored",
            cause
        );
        Assert.Equal($"g,x,fair_score\na,1,3\n{row},\nb,7,7\n{row},\n", Rounded(File.ReadAllText(output)));
    }

    [Fact]
    public void Levels_that_were_not_seen_are_counted()
    {
        Fit("c,g,y\np,a,1\nq,a,3\np,b,1\nq,b,3\n", "--epsilon 1");
        Run run = Score("c,g\nP,a\nnew,a\n").Succeeded();
        Assert.Equal("c,g,fair_score\nP,a,1\nnew,a,2\n", run.Output);
        Mentions(run.Errors, "In c, 1 of 2 rows have a level that was not seen");
    }

    [Fact]
    public void A_blind_model_needs_no_group_column()
    {
        Fit(Worked, "--method blind");
        Assert.Equal("x,fair_score\n5,2.5\n", Score("x\n5\n").Succeeded().Output);
    }

    [Fact]
    public void Bands_travel_in_the_model()
    {
        Fit("x,g,y\n-1,20,-1\n1,29.9,1\n-1,30,1\n7,64,9\n", "--bands g=30 --epsilon 0.25");
        Assert.Equal("x,g,fair_score\n1,-5,3\n7,30,7\n", Score("x,g\n1,-5\n7,30\n").Succeeded().Output);
    }

    [Fact]
    public void Dates_and_numbers_are_not_taken_for_each_other()
    {
        Score("x,g\n1970-01-02,a\n").Failed("x holds dates, and the model has a number");
        Mentions(Score("x,g\n1970-01-02,a\n", "--dates", "dmy").Output, "a,3\n");
        Fit("x,g,y\n2021-01-01,a,1\n2021-01-03,a,3\n", "--epsilon 1");
        Score("x,g\n44197,a\n").Failed("'44197' is not a date");
    }

    [Fact]
    public void Booleans_may_be_spelled_as_PostgreSQL_exports_them_and_empty_rows_are_counted()
    {
        Fit("x,g,y\nno,True,1\nyes,True,3\nno,False,5\nyes,False,7\n", "--epsilon 1");
        Run run = Score("x,g\nt,f\n,\nf,t\n");
        Assert.Equal("x,g,fair_score\nt,f,7\nf,t,1\n", run.Output);
        Mentions(run.Errors, "leaves out 1 empty row");
    }

    [Fact]
    public void The_output_never_replaces_an_input()
    {
        string input = _folder.Write("in.csv", Worked);
        Directory.CreateSymbolicLink(_folder["link"], _folder.Root);
        Assert.All([input, _folder["link/in.csv"], Model], output =>
            Run.Tool("score", Model, input, "-o", output).Failed("would replace an input")
        );
        Run.Tool("fit", input, "--sensitive", "g", "--target", "y", "-o", input).Failed("would replace an input");
        Assert.Equal(Worked, File.ReadAllText(input));
        Score("x,g,fair_score\n1,a,2\n").Failed("has a column fair_score already");
    }

    [UnixFact]
    public void A_signal_leaves_no_file_behind()
    {
        string input = _folder.Write("in.csv", "x,g\n" + string.Concat(Enumerable.Repeat("1,a\n", 10_000_000)));
        using Process tool = Process.Start(
            "dotnet",
            [typeof(Cli.Commands.Tool).Assembly.Location, "score", Model, input, "-o", _folder["out.csv"]]
        );
        Assert.True(SpinWait.SpinUntil(() => Directory.GetFiles(_folder.Root).Length == 3, TimeSpan.FromMinutes(1)));
        Process.Start("sh", ["-c", $"kill -TERM {tool.Id}"]).WaitForExit();
        tool.WaitForExit();
        Assert.Equal([input, Model], Directory.GetFiles(_folder.Root).Order());
    }

    private void Fit(string file, string flags) =>
        Run.Tool(
                System.Text.Encoding.UTF8.GetBytes(file),
                ["fit", "-", "--sensitive", "g", "--target", "y", "-o", Model, .. flags.Split(' ')]
            )
            .Succeeded();

    private Run Score(string file, params string[] flags)
    {
        Run run = Run.Tool(System.Text.Encoding.UTF8.GetBytes(file), ["score", Model, "-", .. flags]);
        return run with { Output = Rounded(run.Output) };
    }

    private static string Rounded(string csv) =>
        Regex.Replace(csv, @"-?\d\.\d{12,}(?=\n)", score =>
            Math.Round(double.Parse(score.Value, CultureInfo.InvariantCulture), 9)
                .ToString(CultureInfo.InvariantCulture)
        );
}

internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It sends a Unix signal." : null;
}
