using FairLinear;
using FairLinear.Sample.Service;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

Applicant[] rows =
[
    .. new SyntheticPopulation(3, 2, 3, 0.7, features: 3)
        .Draw(150_000)
        .Select(row => new Applicant(row.Features[0], row.Features[1], row.Features[2], row.Group == 1 ? "a" : "b")
        {
            Limit = row.Target,
        }),
];
string path = Path.GetTempFileName();
bool sound = Report(
    "the compiled model",
    new ApplicantScorer(FairModel.Load(args[0])).Score(rows[0]),
    ApplicantScorer.Compiled.Score(rows[0])
);

foreach (FairMethod method in Enum.GetValues<FairMethod>().Where(method => method != FairMethod.Baseline))
{
    ApplicantScorer fitted = ApplicantScorer.Fit(rows, 0.25, method);
    fitted.Model.Save(path);
    HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
    builder.Services.AddFairScorer<ApplicantScorer, Applicant>(path, options =>
        options.MonitorWindow = TimeSpan.FromMinutes(1)
    );
    using IHost host = builder.Build();
    await host.StartAsync();

    sound &= Report(
        $"{method}, hosted score",
        fitted.Score(rows[0]),
        host.Services.GetRequiredService<IScorer<Applicant>>().Score(rows[0])
    );
    sound &= Report($"{method}, unfairness", fitted.Model.Unfairness.Total, fitted.Evaluate(rows).Unfairness.Total);
    await host.StopAsync();
}

Application[] applications = [.. rows.Select(row => new Application(row.Income, row.Group, row.Limit > 5))];
ApplicationScorer.Fit(applications, 0.25).Model.Save(path);
double granted = applications.Count(row => row.Granted);
sound &= Report(
    "logistic, sum of scores",
    granted,
    new ApplicationScorer(FairModel.Load(path)).ScoreAll(applications).Sum()
);

Bent[] bent =
[
    .. rows.Select(row => new Bent(
        row.Income,
        row.Savings,
        row.Limit!.Value,
        row.Group,
        Math.Sin(row.Income) * row.Savings
    )),
];
BentScorer.Fit(bent, 0.25, options: new() { Pairs = 1 }).Model.Save(path);
var shaped = new BentScorer(FairModel.Load(path));
sound &= Report("shapes, unfairness", 0.25 * shaped.Model.BaseUnfairness.Total, shaped.Evaluate(bent).Unfairness.Total);

File.Delete(path);
return sound ? 0 : 1;

static bool Report(string what, double expected, double actual)
{
    Console.WriteLine($"{what}: expected {expected}, got {actual}");
    return Math.Abs(actual - expected) <= 1e-3 * Math.Abs(expected);
}

internal sealed record Application(double Income, [Sensitive] string Group, [Target(Family.Logistic)] bool Granted);

internal sealed record Bent(
    [Curve] double Income,
    [Bands(0, 2)] double Savings,
    [Curve(Monotone.Increasing)] double Limit,
    [Sensitive] string Group,
    [Target] double Y
);
