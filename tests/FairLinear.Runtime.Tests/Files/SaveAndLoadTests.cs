using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace FairLinear.Tests;

public sealed class SaveAndLoadTests : IDisposable
{
    private static readonly Applicant[] Rows =
    [
        .. Applicant.Draw(300).Select((a, i) => i < 4 ? a with { Group = i < 2 ? "Größe \"<x>\"\n" : "" } : a),
    ];
    private static readonly FairModel Model = ApplicantScorer
        .Fit(Rows, 0.3, options: new FitOptions { PoolGroupsUnder = 5 })
        .Model;
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_model_round_trips_to_the_bit_in_any_culture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("fi-FI");
        Model.Save(_folder["a.json"]);
        FairModel loaded = FairModel.Load(_folder["a.json"]);
        loaded.Save(_folder["b.json"]);

        Assert.Equal(File.ReadAllText(_folder["a.json"]), File.ReadAllText(_folder["b.json"]));
        Assert.Equal(new ApplicantScorer(Model).ScoreAll(Rows), new ApplicantScorer(loaded).ScoreAll(Rows));
        Assert.Equal(
            new ApplicantScorer(Model.WithEpsilon(0.9)).ScoreAll(Rows),
            new ApplicantScorer(loaded.WithEpsilon(0.9)).ScoreAll(Rows)
        );
        Assert.Equal((Model.BaseUnfairness, Model.Unfairness), (loaded.BaseUnfairness, loaded.Unfairness));
        Assert.Equal(Model.Warnings.AsEnumerable(), loaded.Warnings);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(300)]
    public void Statistics_round_trip_to_the_bit(int rows)
    {
        GroupStatistics statistics = ApplicantScorer.Reader.Accumulate(Rows[..rows]),
            more = ApplicantScorer.Reader.Accumulate(Applicant.Draw(90, seed: 2));
        statistics.Save(_folder["s.json"]);
        GroupStatistics loaded = GroupStatistics.Load(_folder["s.json"]);
        Assert.Equal(statistics.Numbers(), loaded.Numbers());
        Assert.Equal(
            LinearModel.Fit(statistics.Merge(more)).Slopes.AsEnumerable(),
            LinearModel.Fit(loaded.Merge(more)).Slopes
        );
    }

    [Theory]
    [InlineData("(?s)\"groups\".*", "", "cut short")]
    [InlineData("(?s).*", "", "empty")]
    [InlineData("\"version\": 1", "\"version\": 999", "version 999")]
    [InlineData("\"intercept\": [^,]+", "\"intercept\": NaN", "NaN")]
    [InlineData("\"intercept\": [^,]+", "\"intercept\": \"NaN\"", "intercept is \"NaN\"")]
    [InlineData("\"intercept\": [^,]+", "\"intercept\": 1e999", "intercept is")]
    [InlineData("\"epsilon\": 0.3", "\"epsilon\": 3", "epsilon is 3")]
    [InlineData("\"epsilon\": 0.3", "\"epsilon\": 0.3, \"epsilon\": 0", "\"epsilon\" twice")]
    [InlineData("\"deviation\": ", "\"deviation\": -", "groups[0].deviation")]
    [InlineData("\"slope\"", "\"slop\"", "columns[0] has no \"slope\"")]
    [InlineData("group 1", "group 0", "repeats the group 'group 0'")]
    [InlineData("\"south\"", "\"north\"", "repeats the column Region=north")]
    [InlineData("gaussian", "magic", "\"magic\"")]
    [InlineData("fairlinear-model", "fairlinear-statistics", "it is a fairlinear-statistics file")]
    public void A_damaged_model_is_refused_with_the_file_and_the_cause(string pattern, string replacement, string cause)
    {
        Model.Save(_folder["m.json"]);
        _folder.Write("m.json", new Regex(pattern).Replace(File.ReadAllText(_folder["m.json"]), replacement, 1));
        Refused(() => FairModel.Load(_folder["m.json"]), "m.json", cause);
    }

    [Fact]
    public void A_model_of_another_record_is_refused_with_the_file_and_the_members()
    {
        Model.Save(_folder["m.json"]);
        Refused(
            () => _ = new PointScorer(FairModel.Load(_folder["m.json"])),
            "m.json",
            "Point",
            "X (number) is not in the model",
            "Income (number) has no member"
        );
    }

    [Fact]
    public void A_file_that_an_editor_saved_again_still_loads()
    {
        Model.Save(_folder["m.json"]);
        string text = File.ReadAllText(_folder["m.json"]).ReplaceLineEndings("\r\n");
        Assert.All([Encoding.UTF8, Encoding.Unicode], encoding =>
        {
            File.WriteAllText(_folder["m.json"], text, encoding);
            Assert.Equal(Model.Groups.Select(g => g.Key), FairModel.Load(_folder["m.json"]).Groups.Select(g => g.Key));
        });

        File.WriteAllText(_folder["m.json"], text, Encoding.Latin1);
        Refused(() => FairModel.Load(_folder["m.json"]), "not UTF-8");
    }

    [Fact]
    public void A_save_that_fails_half_way_leaves_the_old_file_whole_and_nothing_else()
    {
        _folder.Write("m.json", "old");
        FairModel unsaveable = PointScorer.Fit(Point.Worked.Select(p => p with { Group = p.Group + "\ud800" })).Model;
        Refused(() => unsaveable.Save(_folder["m.json"]), "m.json", "not valid Unicode");
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    [Fact]
    public void Paths_that_lead_nowhere_are_refused()
    {
        Refused(() => FairModel.Load(_folder["none.json"]), "none.json", "no such file");
        Refused(() => FairModel.Load(_folder.Root), "folder");
        Refused(() => Model.Save(_folder["no/m.json"]), "m.json", "folder does not exist");
    }
}
