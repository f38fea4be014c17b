using System.Text.Json.Serialization;
using FairLinear;
using FairLinear.Hosting;
using FairLinear.Sample.Service;

const int MostBodyBytes = 1 << 20;

WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = MostBodyBytes);
builder.Services.AddFairScorer<ApplicantScorer, Applicant>(builder.Configuration["Model"] ?? "applicant.model.json");
builder.Services.Configure<FairScorerOptions>(builder.Configuration.GetSection("FairScorer"));
builder.Services.AddOpenApi().AddProblemDetails();
builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
builder.Services.ConfigureHttpJsonOptions(json =>
{
    // Without these, a member that is left out would be scored as 0.
    json.SerializerOptions.RespectRequiredConstructorParameters = true;
    json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
    json.SerializerOptions.AllowDuplicateProperties = false;
});

WebApplication app = builder.Build();
IScorer<Applicant> scorer;
try
{
    scorer = app.Services.GetRequiredService<IScorer<Applicant>>();
}
catch (FairLinearException refusal)
{
    Console.Error.WriteLine(refusal.Message);
    return 2;
}

app.UseStatusCodePages();
app.Use(Refusals.Answer);
app.MapOpenApi();
app.MapHealthChecks("/health");

RouteGroupBuilder scoring = app.MapGroup("/score")
    .ProducesProblem(StatusCodes.Status400BadRequest)
    .ProducesProblem(StatusCodes.Status413PayloadTooLarge);
scoring.MapPost("", (Applicant row) => new ScoreResponse(scorer.Score(row))).WithSummary("Scores one row.");
scoring
    .MapPost("/batch", (Applicant[] rows) =>
    {
        var scores = new double[rows.Length];
        scorer.Score(rows, scores);
        return new BatchResponse(scores);
    })
    .WithSummary("Scores rows with one model, in their order. The body may be up to 1 MiB.");

// The load test's yardstick: the same bodies in and out, and no scoring.
if (app.Configuration.GetValue<bool>("Yardstick"))
{
    app.MapPost("/yardstick", (Applicant[] rows) => new BatchResponse([.. rows.Select(row => row.Income / 7)]))
        .ExcludeFromDescription();
}

app.Run();
return 0;
