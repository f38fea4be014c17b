using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace FairLinear.Tests;

public sealed class ReloadTests : IDisposable
{
    private readonly TestHost _host = new();

    public void Dispose() => _host.Dispose();

    [Theory]
    [InlineData("rename")]
    [InlineData("overwrite")]
    public void A_new_file_is_served_through_the_scorer_that_requests_already_hold(string how)
    {
        _host.Save("model.json", 0);
        _host.Start();
        IScorer<Point> scorer = _host.Scorer;
        Near(5, scorer.Score(TestHost.Rows[3]));

        _host.Save("next.json", 1);
        if (how == "rename")
            File.Move(_host.Folder["next.json"], _host.Folder["model.json"], overwrite: true);
        else
            File.WriteAllText(_host.Folder["model.json"], File.ReadAllText(_host.Folder["next.json"]));
        _host.TickUntil(() => scorer.Model.Epsilon == 1);
        Near(9, scorer.Score(TestHost.Rows[3]));
    }

    [Fact]
    public void A_model_with_a_curve_takes_the_place_of_a_straight_one()
    {
        _host.Save("model.json", 1);
        _host.Start(window: TimeSpan.FromMinutes(1));
        Point[] vee =
        [
            .. Enumerable
                .Range(0, 210)
                .Select(i => new Point((i % 21) - 10, i % 2 == 0 ? "a" : "b", Math.Abs((i % 21) - 10))),
        ];

        PointScorer.Fit(vee, 0.5, options: new() { Curves = true }).Model.Save(_host.Folder["model.json"]);

        _host.TickUntil(() => _host.Scorer.Model.Epsilon == 0.5);
        Near(vee.Select(point => point.Y!.Value), vee.Select(point => _host.Scorer.Score(point)), 1e-4);
    }

    [Fact]
    public void A_swapped_folder_link_is_followed_though_size_and_time_stay_the_same()
    {
        foreach (int epsilon in new[] { 0, 1 })
        {
            Directory.CreateDirectory(_host.Folder[$"..v{epsilon}"]);
            _host.Save($"..v{epsilon}/model.json", epsilon);
            File.SetLastWriteTimeUtc(_host.Folder[$"..v{epsilon}/model.json"], DateTime.UnixEpoch);
        }

        Directory.CreateSymbolicLink(_host.Folder["..data"], "..v0");
        File.CreateSymbolicLink(_host.Folder["model.json"], "..data/model.json");
        _host.Start();

        Directory.Delete(_host.Folder["..data"]);
        Directory.CreateSymbolicLink(_host.Folder["..data"], "..v1");
        _host.TickUntil(() => _host.Scorer.Model.Epsilon == 1);
        Near(9, _host.Scorer.Score(TestHost.Rows[3]));
    }

    [Theory]
    [InlineData("cut short")]
    [InlineData("no such file")]
    [InlineData("does not fit Point")]
    public void A_bad_file_leaves_the_old_model_serving_is_logged_once_and_degrades_health(string cause)
    {
        _host.Save("model.json", 0);
        _host.Start();
        string path = _host.Folder["model.json"],
            good = File.ReadAllText(path);
        if (cause == "no such file")
            File.Delete(path);
        else
            File.WriteAllText(
                path,
                cause == "cut short" ? good[..200] : good.Replace("\"X\"", "\"Z\"", StringComparison.Ordinal)
            );

        _host.TickUntil(() => _host.Health.Status == HealthStatus.Degraded);
        Mentions(_host.Health.Description!, cause);
        Near(5, _host.Scorer.Score(TestHost.Rows[3]));

        _host.Save("model.json", 0);
        _host.TickUntil(() => _host.Health.Status == HealthStatus.Healthy);
        Mentions(Assert.Single(_host.Errors), "model.json", cause);
    }

    [Fact]
    public void A_bad_file_at_start_up_stops_the_host()
    {
        _host.Folder.Write("model.json", "{}");
        Refused(() => _host.Start(), "model.json", "not a fairlinear-model file");
    }

    [Fact]
    public async Task No_batch_sees_two_models()
    {
        _host.Save("model.json", 0);
        _host.Start(TimeSpan.FromMinutes(1));
        Task swapping = Task.Run(() =>
        {
            for (int swap = 1; swap <= 20; swap++)
            {
                _host.Save("model.json", swap % 2);
                _host.TickUntil(() => _host.Scorer.Model.Epsilon == swap % 2);
            }
        });

        Point[] rows = [.. Enumerable.Repeat(TestHost.Rows[3], 5000)];
        var scores = new double[rows.Length];
        do
        {
            _host.Scorer.Score(rows, scores);
            Assert.Contains(Math.Round(Assert.Single(scores.Distinct()), 9), new double[] { 5, 9 });
        } while (!swapping.IsCompleted);
        await swapping;
    }
}
