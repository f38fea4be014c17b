using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using FairLinear.Sample.Service;

namespace FairLinear.Tests;

/// <summary>The sample service, as its own process on Kestrel, on a free loopback port.</summary>
public sealed class RunningService : IDisposable
{
    private readonly Process _process;

    public RunningService()
    {
        var address = new TaskCompletionSource<string>();
        _process = Start();
        _process.OutputDataReceived += (_, line) =>
        {
            Log.Enqueue(line.Data ?? "");
            if (line.Data?.Split("Now listening on: ") is [_, string url])
                address.TrySetResult(url);
        };
        _process.BeginOutputReadLine();
        Client = new HttpClient
        {
            BaseAddress = new Uri(address.Task.WaitAsync(TimeSpan.FromMinutes(1)).GetAwaiter().GetResult()),
        };
    }

    public HttpClient Client { get; }

    public ConcurrentQueue<string> Log { get; } = [];

    public static Process Start(params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [
                    typeof(Applicant).Assembly.Location,
                    "--urls",
                    "http://127.0.0.1:0",
                    "--environment",
                    "Development",
                    .. arguments,
                ]
            )
            {
                WorkingDirectory = Checkout.PathOf("src/FairLinear.Sample.Service"),
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;

    public void Dispose()
    {
        Client.Dispose();
        _process.Kill();
        _process.Dispose();
    }
}

public class ServiceTests(RunningService service) : IClassFixture<RunningService>
{
    private const string Row = """{"income": 3.5, "savings": 2, "yearsEmployed": null, "group": "b"}""";

    [Fact]
    public async Task A_row_and_a_batch_get_the_default_models_scores()
    {
        double expected = new ApplicantScorer(
            FairModel.Load(Checkout.PathOf("src/FairLinear.Sample.Service/applicant.model.json"))
        ).Score(new Applicant(3.5, 2, null, "b"));
        Assert.Equal(expected, (double)JsonNode.Parse((await Post("/score", Row)).Body)!["score"]!);
        Assert.Equal(
            [expected, expected],
            JsonNode.Parse((await Post("/score/batch", $"[{Row}, {Row}]")).Body)!["scores"]!
                .AsArray()
                .GetValues<double>()
        );
    }

    [Theory]
    [InlineData("/score", """{"income": 31337 SECRET""", "malformed")]
    [InlineData("/score", "", "must be JSON")]
    [InlineData("/score", "null", "must be JSON")]
    [InlineData("/score", """{"income": 31337, "yearsEmployed": 1, "group": "a"}""", "lacks savings")]
    [InlineData("/score", """{"income": "SECRET", "savings": 2, "yearsEmployed": 1, "group": "a"}""", "at income")]
    [InlineData(
        "/score",
        """{"income": 31337, "income": 1, "savings": 2, "yearsEmployed": 1, "group": "a"}""",
        "repeated"
    )]
    [InlineData("/score", """{"income": 1e999, "savings": 31337, "yearsEmployed": 1, "group": "a"}""", "income")]
    [InlineData(
        "/score",
        """{"income": 31337, "savings": 2, "yearsEmployed": 1, "group": "SECRET"}""",
        "does not know"
    )]
    [InlineData(
        "/score/batch",
        $$"""[{{Row}}, {"income": 31337, "savings": 2, "yearsEmployed": 1, "group": null}]""",
        "index 1"
    )]
    [InlineData("/score/batch", "[null]", "index 0 is null")]
    public async Task A_bad_body_gets_problem_details_that_hold_no_value_and_no_stack_trace(
        string path,
        string body,
        string detail
    )
    {
        var (status, type, text) = await Post(path, body);
        Assert.Equal((HttpStatusCode.BadRequest, "application/problem+json"), (status, type));
        string said = (string)JsonNode.Parse(text)!["detail"]!;
        Mentions(said, detail);
        Assert.DoesNotMatch(
            "31337|SECRET|Exception",
            said + string.Concat(service.Log.Where(line => !line.Contains("listening", StringComparison.Ordinal)))
        );
    }

    [Fact]
    public async Task A_body_past_one_mebibyte_gets_a_413()
    {
        var (status, type, _) = await Post("/score/batch", $"[{new string(' ', 1 << 20)}]");
        Assert.Equal((HttpStatusCode.RequestEntityTooLarge, "application/problem+json"), (status, type));
    }

    [Fact]
    public async Task Health_and_OpenAPI_are_served()
    {
        Assert.Equal("Healthy", await service.Client.GetStringAsync("/health"));
        Assert.Equal(
            ["/score", "/score/batch"],
            JsonNode.Parse(await service.Client.GetStringAsync("/openapi/v1.json"))!["paths"]!
                .AsObject()
                .Select(path => path.Key)
        );
    }

    [Fact]
    public async Task A_missing_model_stops_the_service_with_one_line()
    {
        using Process process = RunningService.Start("--Model", "none.json");
        Assert.EndsWith(
            "none.json': there is no such file.",
            Assert.Single((await process.StandardError.ReadToEndAsync()).Trim().Split('\n')),
            StringComparison.Ordinal
        );
        await process.WaitForExitAsync();
        Assert.Equal(2, process.ExitCode);
    }

    private async Task<(HttpStatusCode Status, string? Type, string Body)> Post(string path, string body)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, path)
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
        };
        request.Headers.ExpectContinue = true;
        using HttpResponseMessage response = await service.Client.SendAsync(request);
        return (
            response.StatusCode,
            response.Content.Headers.ContentType?.MediaType,
            await response.Content.ReadAsStringAsync()
        );
    }
}
