using System.Text.Json;
using FairLinear.Reports;

namespace FairLinear.Tests;

public class ReportTests
{
    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_table_is_audited_in_one_call_and_left_as_it_was(string name)
    {
        using var engine = new Engine(name);
        engine.Load([.. Point.Worked, new(3, null!, 3)]);
        SqlTable table = engine.Table;

        AuditReport fit = await AuditReport.OfFitAsync(table, PointScorer.Reader, epsilon: 0.25);
        AuditReport saved = await AuditReport.OfModelAsync(table, fit.Model!);
        AuditReport scores = await AuditReport.OfScoresAsync(
            table,
            new([new("y", FieldRole.Number), new("group", FieldRole.Sensitive)])
        );

        Near(
            [8.5, 2.125, 8.5],
            [fit.Before.Unfairness.Total, saved.After!.Unfairness.Total, scores.Before.Unfairness.Total]
        );
        Assert.All([fit, saved, scores], report => Assert.Equal((4, 1), (report.Rows, report.RowsWithoutGroup)));
        var refusal = await Assert.ThrowsAsync<FairLinearException>(() => table.AccumulateAsync(PointScorer.Reader));
        Assert.Equal(NoticeCode.MissingGroup, refusal.Notice.Code);
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_tables_columns_say_what_they_can_be(string name)
    {
        using var engine = new Engine(name);
        engine.Load([.. Point.Worked, new(3, null!, 3)]);
        SqlTableColumn group = (await engine.Table.ColumnsAsync()).Single(column => column.Name == "group");

        Assert.Equal(
            """{"Name":"group","IsHidden":false,"HoldsNumbers":false,"HoldsLabels":true}""",
            JsonSerializer.Serialize(group)
        );
        Assert.Equal("group (String)", group.ToString());
        Assert.Equal(
            """{"Values":4,"Different":2}""",
            JsonSerializer.Serialize(await engine.Table.CountValuesAsync(group))
        );
    }
}
