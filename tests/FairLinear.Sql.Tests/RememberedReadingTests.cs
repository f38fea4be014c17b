using FairLinear.Reports;

namespace FairLinear.Tests;

public class RememberedReadingTests
{
    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_table_is_scored_and_audited_with_the_codes_and_the_labels_of_the_models_file(string name)
    {
        using var folder = new TemporaryFolder();
        using var engine = new Engine(name);
        object?[][] rows =
        [
            .. Enumerable
                .Range(0, 90)
                .Select(i =>
                    new object?[]
                    {
                        $"g{i % 2}",
                        i % 9 == 0 ? -999 : i % 7,
                        i % 4 == 0 ? "unknown" : $"k{i % 3}",
                        (i % 7) + (i % 3) > 4 ? "Repaid" : "Lost",
                    }
                ),
        ];
        engine.Load([("g", typeof(string)), ("x", typeof(int)), ("kind", typeof(string)), ("y", typeof(string))], rows);
        string file = $"g,x,kind,y\n{string.Concat(rows.Select(row => $"{string.Join(',', row)}\n"))}";
        Run.OnText(
                file,
                $"fit - --sensitive g --target y --positive Repaid --missing -999,unknown -o {folder["m.json"]}"
            )
            .Succeeded();
        FairModel model = FairModel.Load(folder["m.json"]);

        var scores = Run.OnText(file, $"score {folder["m.json"]} -").Output.Trim().Split('\n').Skip(1);
        AuditReport report = await AuditReport.OfModelAsync(engine.Table, model, new() { Charts = false });

        Near(
            scores.Select(line => double.Parse(line.Split(',')[^1], null)),
            engine.Select(engine.Dialect.ScoreExpression(model)).Select(score => score!.Value)
        );
        Near(
            Run.OnText(file, $"audit - --model {folder["m.json"]} --format json").Number("adjusted.scores.rmse"),
            report.After!.Rmse,
            1e-8
        );
    }
}
