using FairLinear.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Options;

namespace FairLinear.Tests;

public sealed class RegistrationTests : IDisposable
{
    private const string Promised = "fairlinear.unfairness.promised";
    private const string Info = "fairlinear.model.info";

    private readonly TestHost _host = new();

    public RegistrationTests()
    {
        _host.Save("model.json", 0);
        _host.Save("other.json", 1);
    }

    public void Dispose() => _host.Dispose();

    [Fact]
    public void Options_that_are_configured_from_a_section_turn_the_monitor_on()
    {
        _host.Start(services =>
            services
                .AddFairScorer<PointScorer, Point>("model.json")
                .Configure<FairScorerOptions>(Section("MonitorWindow", "00:10:00"))
        );

        Assert.Equal([$"record=Point fingerprint={_host.Scorer.Model.Fingerprint}"], _host.TagsOf<double>(Promised));
    }

    [Theory]
    [InlineData("MonitorWindow", "00:00:00", "MonitorWindow")]
    [InlineData("ReloadInterval", "100", "45 days")]
    [InlineData("ModelPath", "other.json", "Give only one")]
    public void Bad_options_stop_the_host(string key, string value, string cause)
    {
        var refusal = Assert.Throws<OptionsValidationException>(() =>
            _host.Start(services =>
                services
                    .AddFairScorer<PointScorer, Point>("model.json")
                    .Configure<FairScorerOptions>(Section(key, value))
            )
        );

        Mentions(refusal.Message, "Point", cause);
    }

    [Fact]
    public void A_named_model_without_a_path_stops_the_host()
    {
        var refusal = Assert.Throws<OptionsValidationException>(() =>
            _host.Start(services => services.AddFairModel<PointScorer, Point>("challenger"))
        );

        Mentions(refusal.Message, "challenger", "ModelPath");
    }

    [Fact]
    public void Named_models_of_one_record_are_served_reloaded_and_tagged_apart()
    {
        _host.Start(services =>
        {
            services.AddFairModel<PointScorer, Point>("champion").Bind(Section("ModelPath", "model.json"));
            services.AddFairModel<PointScorer, Point>("challenger").Bind(Section("ModelPath", "other.json"));
        });
        var champion = _host.Services.GetRequiredKeyedService<IScorer<Point>>("champion");
        var challenger = _host.Services.GetRequiredKeyedService<IScorer<Point>>("challenger");

        _host.Save("other.json", 0.25);
        _host.TickUntil(() => challenger.Model.Epsilon == 0.25);

        Near([5, 7], [champion.Score(TestHost.Rows[3]), challenger.Score(TestHost.Rows[3])]);
        Assert.Equal(
            [
                $"record=Point model=challenger fingerprint={challenger.Model.Fingerprint}",
                $"record=Point model=champion fingerprint={champion.Model.Fingerprint}",
            ],
            _host.TagsOf<long>(Info).Order()
        );
    }

    [Fact]
    public void A_model_behind_a_stream_is_followed_and_outlasts_a_failing_store()
    {
        string blob = "model.json";
        _host.Start(services =>
            services.AddFairModel<PointScorer, Point>(
                open: (_, _) => Task.FromResult<Stream>(File.OpenRead(_host.Folder[blob]))
            )
        );

        blob = "absent.json";
        _host.TickUntil(() => _host.Health.Status == HealthStatus.Degraded);
        Near(5, _host.Scorer.Score(TestHost.Rows[3]));

        blob = "other.json";
        _host.TickUntil(() => _host.Health.Status == HealthStatus.Healthy);
        Near(9, _host.Scorer.Score(TestHost.Rows[3]));
    }

    [Fact]
    public void A_stream_that_stalls_degrades_health_and_is_tried_again_in_a_new_scope()
    {
        List<object> scoped = [];
        Task<Stream> Open(IServiceProvider services, CancellationToken _)
        {
            scoped.Add(services.GetRequiredService<North.Point>());
            return scoped.Count == 2
                ? new TaskCompletionSource<Stream>().Task
                : Task.FromResult<Stream>(File.OpenRead(_host.Folder[scoped.Count == 1 ? "model.json" : "other.json"]));
        }

        _host.Start(services => services.AddScoped<North.Point>().AddFairModel<PointScorer, Point>(open: Open));
        _host.TickUntil(() => _host.Scorer.Model.Epsilon == 1);

        Mentions(_host.Errors.First(), "the stream for Point", "over 100 seconds");
        Assert.NotSame(scoped[0], scoped[1]);
    }

    [Fact]
    public void Two_records_cannot_take_their_paths_from_the_options_of_one_name()
    {
        var columns = new Columns<North.Point>().Number("X", _ => 0).Sensitive("Group", _ => "a");

        var refusal = Assert.Throws<OptionsValidationException>(() =>
            _host.Start(services =>
            {
                services.AddFairModel<PointScorer, Point>("champion").Bind(Section("ModelPath", "model.json"));
                services
                    .AddFairModel("champion", model => new Scorer<North.Point>(columns, model))
                    .Bind(Section("ModelPath", "other.json"));
            })
        );

        Mentions(refusal.Message, "champion", "a name of its own");
    }

    [Fact]
    public void A_bare_service_collection_serves()
    {
        using ServiceProvider provider = new ServiceCollection()
            .AddFairScorer<PointScorer, Point>(_host.Folder["model.json"], options =>
                options.MonitorWindow = TimeSpan.FromMinutes(1)
            )
            .BuildServiceProvider(new ServiceProviderOptions { ValidateOnBuild = true, ValidateScopes = true });

        Near(5, provider.GetRequiredService<IScorer<Point>>().Score(TestHost.Rows[3]));
    }

    [Fact]
    public void Two_records_of_one_short_name_have_different_tags()
    {
        var columns = new Columns<North.Point>().Number("X", _ => 0).Sensitive("Group", _ => "a");

        _host.Start(services =>
            services
                .AddFairScorer<PointScorer, Point>("model.json")
                .AddFairScorer("model.json", model => new Scorer<North.Point>(columns, model))
        );

        Assert.Equal(2, _host.TagsOf<long>(Info).Distinct().Count());
    }

    [Fact]
    public void A_snapshot_keeps_its_model_and_its_explanations_through_a_swap()
    {
        _host.Start();
        Scorer<Point> snapshot = _host.Scorer.Snapshot();

        _host.Save("model.json", 1);
        _host.TickUntil(() => _host.Scorer.Model.Epsilon == 1);

        Point row = TestHost.Rows[3];
        Near([0, 5, 5], [snapshot.Model.Epsilon, snapshot.Score(row), snapshot.Explain(row).Score]);
        Near(9, _host.Scorer.Snapshot().Explain(row).Score);
        Assert.Equal(0, AllocatedBy(() => snapshot.Snapshot().Score(row)));
    }

    [Fact]
    public void The_log_and_the_health_check_show_the_fingerprint()
    {
        _host.Start();
        string fingerprint = _host.Scorer.Model.Fingerprint;

        Assert.Equal(fingerprint, _host.Health.Data["fingerprint"]);
        Assert.Contains(_host.Log, line => line.Contains($"Serving the model {fingerprint}", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_hosted_scorers_refusals_quote_no_value(bool monitored)
    {
        _host.Start(monitored ? TimeSpan.FromMinutes(1) : null);
        var stranger = new Point(1, "secret", null);
        Action[] calls =
        [
            () => _host.Scorer.Score(stranger),
            () => _host.Scorer.Score([TestHost.Rows[0], stranger], new double[2]),
            () => _host.Scorer.Snapshot().Explain(stranger),
            () => _host.Scorer.Snapshot().ScoreAll([stranger]),
        ];

        Assert.All(calls.Select(Assert.Throws<RowException>), refusal =>
        {
            Assert.Equal(NoticeCode.UnknownGroup, refusal.Notice.Code);
            Assert.DoesNotContain(
                "secret",
                $"{refusal} {string.Concat(refusal.Notice.Names)}",
                StringComparison.Ordinal
            );
        });
    }

    private static IConfiguration Section(string key, string value) =>
        new ConfigurationBuilder().AddInMemoryCollection([new(key, value)]).Build();

    private static class North
    {
        public sealed class Point;
    }
}
