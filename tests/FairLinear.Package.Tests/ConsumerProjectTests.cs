namespace FairLinear.Tests;

/// <summary>The packages in programs such as a company has.</summary>
[Collection(nameof(Feed))]
public class ConsumerProjectTests(Feed feed)
{
    [Fact]
    public void An_EF_Core_entity_is_fitted_from_SQLite_and_its_id_changes_no_score()
    {
        feed.NewProject(
            "Entities",
            $"""
            <ItemGroup>
              <PackageReference Include="FairLinear" Version="{Feed.Version}" />
              <PackageReference Include="Microsoft.EntityFrameworkCore.Sqlite" Version="10.0.15" />
            </ItemGroup>
            """
        );
        feed.Folder.Write(
            "Entities/Program.cs",
            """
            using FairLinear;
            using Microsoft.EntityFrameworkCore;

            using var bank = new Bank();
            bank.Database.EnsureCreated();
            (int Day, Sex Sex, decimal Limit)[] rows = [(-1, Sex.Female, -1), (1, Sex.Female, 1), (-1, Sex.Male, 1), (7, Sex.Male, 9)];
            bank.AddRange(rows.Select(row => new Loan { Opened = new DateOnly(2020, 1, 9).AddDays(row.Day), Sex = row.Sex, Limit = row.Limit }));
            bank.SaveChanges();

            LoanScorer scorer = await LoanScorer.FitAsync(bank.Loans.AsNoTracking().AsAsyncEnumerable(), epsilon: 0.25);
            Print(scorer.ScoreAll(bank.Loans.OrderBy(loan => loan.Id)));
            Print([scorer.Score(new Loan { Id = 100_000, Opened = new(2020, 1, 16), Sex = Sex.Male })]);
            Print(LoanScorer.Fit(bank.Loans, epsilon: 1, FairMethod.Quantile).ScoreAll(bank.Loans.OrderBy(loan => loan.Id)));

            bank.Database.OpenConnection();
            using var command = bank.Database.GetDbConnection().CreateCommand();
            command.CommandText = "SELECT * FROM Loans ORDER BY Id";
            using var data = command.ExecuteReader();
            Print(data.BindColumns(LoanScorer.Reader).Fit(data.EachRow(), epsilon: 0.25).Model.Groups.Select(group => group.Mean));

            static void Print(IEnumerable<double> scores) => Console.Write($"{string.Join(" ", scores.Select(score => Math.Round(100 * score)))}; ");

            public enum Sex { Female, Male }

            public class Branch
            {
                public int Id { get; set; }
                public List<Loan> Loans { get; } = [];
            }

            public class Loan
            {
                public int Id { get; set; }
                public Guid Token { get; set; }
                public string Notes { get; set; } = "";
                public int? BranchId { get; set; }
                public Branch? Branch { get; set; }
                [Feature] public DateOnly Opened { get; set; }
                [Sensitive] public Sex Sex { get; set; }
                [Target] public decimal? Limit { get; set; }
            }

            public class Bank : DbContext
            {
                public DbSet<Loan> Loans => Set<Loan>();
                protected override void OnConfiguring(DbContextOptionsBuilder options) => options.UseSqlite("Data Source=bank.db");
            }
            """
        );

        Assert.Equal(
            "-50 300 50 700; 700; -100 100 100 900; 125 375; ",
            Feed.Run(feed.Folder["Entities"], "dotnet", "run")
        );
    }

    [Fact]
    public void Two_named_models_from_appsettings_answer_with_their_own_fingerprints_through_100_swaps()
    {
        feed.NewProject(
            "Served",
            $"""<ItemGroup><PackageReference Include="FairLinear.Hosting" Version="{Feed.Version}" /></ItemGroup>""",
            sdk: "Microsoft.NET.Sdk.Web"
        );
        feed.Folder.Write(
            "Served/appsettings.json",
            """
            {
              "Urls": "http://127.0.0.1:0",
              "Logging": { "LogLevel": { "Default": "None" } },
              "Models": {
                "champion": { "ModelPath": "champion.model", "ReloadInterval": "00:00:00.005" },
                "challenger": { "ModelPath": "challenger.model", "ReloadInterval": "00:00:00.005", "MonitorWindow": "00:01:00" }
              }
            }
            """
        );
        feed.Folder.Write(
            "Served/Program.cs",
            """
            using System.Collections.Concurrent;
            using FairLinear;

            Point[] rows = [new(-1, "a", -1), new(1, "a", 1), new(-1, "b", 1), new(7, "b", 9)];
            string[] names = ["champion", "challenger"];
            FairModel[] versions = [.. Enumerable.Range(0, 102).Select(v => PointScorer.Fit(rows, v / 101.0).Model)];
            var expected = versions.Index().ToDictionary(v => v.Item.Fingerprint, v => (names[v.Index % 2], new PointScorer(v.Item).Score(rows[3])));
            versions[0].Save("champion.model");
            versions[1].Save("challenger.model");

            WebApplicationBuilder builder = WebApplication.CreateBuilder();
            foreach (string name in names)
                builder.Services.AddFairModel<PointScorer, Point>(name).BindConfiguration($"Models:{name}");
            WebApplication app = builder.Build();
            app.MapPost("/{name}", async (string name, Point row) =>
            {
                Scorer<Point> scorer = app.Services.GetRequiredKeyedService<IScorer<Point>>(name).Snapshot();
                double score = scorer.Score(row);
                await Task.Delay(1);
                return new Answer(score, scorer.Model.Fingerprint);
            });
            await app.StartAsync();

            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(app.Urls.Single()) };
            ConcurrentDictionary<string, bool> seen = [];
            int wrong = 0;
            Task[] callers = [.. names.Concat(names).Select(async name =>
            {
                while (seen.Count < versions.Length)
                {
                    Answer answer = (await (await client.PostAsJsonAsync(name, rows[3])).Content.ReadFromJsonAsync<Answer>())!;
                    if (expected[answer.Fingerprint] != (name, answer.Score))
                        Interlocked.Increment(ref wrong);
                    seen[answer.Fingerprint] = true;
                }
            })];

            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
            foreach (var (v, model) in versions.Index())
            {
                model.Save($"{names[v % 2]}.model");
                while (!seen.ContainsKey(model.Fingerprint))
                    await Task.Delay(1, patience.Token);
            }

            await Task.WhenAll(callers);
            Console.Write($"{seen.Count - names.Length} swaps, {wrong} wrong");

            public sealed record Point(double X, [Sensitive] string Group, [Target] double? Y);
            public sealed record Answer(double Score, string Fingerprint);
            """
        );

        Assert.Equal("100 swaps, 0 wrong", Feed.Run(feed.Folder["Served"], "dotnet", "run"));
    }

    [Fact]
    public void An_FSharp_script_fits_and_scores_an_attributed_record()
    {
        string script = feed.Folder.Write(
            "Script/fit.fsx",
            $$"""
            #i "nuget: {{feed.Folder["feed"]}}"
            #r "nuget: FairLinear.FSharp, {{Feed.Version}}"
            open FairLinear

            type Side = A | B
            type Point = { Name: string; [<Feature>] X: decimal option; [<Sensitive>] Side: Side; [<Target>] Y: float voption }

            let rows =
                [ for x, side, y in [ -1m, A, -1.0; 1m, A, 1.0; -1m, B, 1.0; 7m, B, 9.0 ] ->
                    { Name = ""; X = Some x; Side = side; Y = ValueSome y } ]

            match rows |> Fair.fit 0.25 with
            | Ok scorer -> rows |> List.choose (Fair.tryScore scorer) |> List.iter (printf "%.1f ")
            | Error refusal -> printf "%s" refusal.Message
            """
        );

        Assert.Equal("-0.5 3.0 0.5 7.0 ", feed.RunScript(script));
    }
}
