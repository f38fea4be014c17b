using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FairLinear.Tests;

/// <summary>Every public result can be returned from an endpoint, and read in a debugger.</summary>
public partial class SerializationTests
{
    /// <summary>They do work, and are not results. A table's columns are checked where there is a database.</summary>
    private static readonly Type[] NotResults =
    [
        typeof(Accumulator<>),
        typeof(Columns<>),
        typeof(RecordReader<>),
        typeof(RowSet),
        typeof(Scorer<>),
        typeof(SqlDialect),
        typeof(SqlTable),
        typeof(SqlTableColumn),
        typeof(SyntheticPopulation),
    ];

    [Fact]
    public void Every_public_result_serialises_and_has_a_text_worth_reading()
    {
        object[] values = [.. Results().SelectMany(AndParts)];
        var publicTypes = new[] { typeof(FairModel), typeof(AuditReport) }.SelectMany(type =>
            type.Assembly.ExportedTypes
        );
        Assert.Empty(publicTypes.Where(IsResult).Except(values.Select(value => value.GetType())));

        Assert.All(values, value =>
        {
            Assert.NotEqual("{}", JsonSerializer.Serialize(value, JsonSerializerOptions.Web));
            string text = value.ToString()!;
            Assert.DoesNotMatch(@"System\.|FairLinear\.|\{ \}|^$", text);
        });
    }

    [Fact]
    public void A_group_is_its_labels_in_JSON_and_a_pool_is_its_members()
    {
        GroupKey pool = Pooled().Groups[^1].Key;
        Assert.Equal("""[["x"],["y"]]""", JsonSerializer.Serialize(pool));
        Assert.Equal(pool, JsonSerializer.Deserialize<GroupKey>(JsonSerializer.Serialize(pool)));

        var group = new GroupKey("a,b", "c");
        Assert.Equal("""["a,b","c"]""", JsonSerializer.Serialize(group));
        Assert.Equal(group, JsonSerializer.Deserialize<GroupKey>("""["a,b","c"]"""));
        Assert.Equal("""{"f":1}""", JsonSerializer.Serialize(new Dictionary<GroupKey, int> { [new("f")] = 1 }));
    }

    [Theory]
    [InlineData("[]")]
    [InlineData("\"a\"")]
    [InlineData("[1]")]
    [InlineData("[[\"a\"],\"b\"]")]
    public void Other_JSON_is_no_group(string json) =>
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<GroupKey>(json));

    [Fact]
    public void A_generated_serialiser_writes_what_reflection_does()
    {
        AuditReport report = AuditReport.OfScorer(new WorkerScorer(Pooled()), Worker.All, new() { Charts = false });
        Assert.Equal(JsonSerializer.Serialize(report), JsonSerializer.Serialize(report, Generated.Default.AuditReport));
    }

    private static FairModel Pooled()
    {
        var few = Worker.WithGroups[..8].Select((worker, i) => worker with { Sex = i < 4 ? "x" : "y" });
        return WorkerScorer.Fit([.. Worker.WithGroups, .. few], options: new() { PoolGroupsUnder = 10 }).Model;
    }

    private static IEnumerable<object> Results()
    {
        RecordReader<Worker> reader = WorkerScorer.Reader;
        GroupStatistics statistics = reader.Accumulate(Worker.WithGroups);
        WorkerScorer scorer = WorkerScorer.Fit(Worker.WithGroups, 0.25);
        var options = new AuditOptions
        {
            Scores = new() { Attributes = ["sex"], Resamples = 50 },
            Charts = false,
        };
        var search = Alternatives.Search(reader, Worker.All);
        Worker[] allAlike = [.. Enumerable.Repeat(new Worker(1, null, "site", "f", 5), 40)];
        return
        [
            options,
            new FitOptions { Penalty = Penalty.Ridge(2) },
            new FieldReading { Missing = ["-999"], DateOrder = "dmy" },
            new RecordField("age", FieldRole.Sensitive) { Bands = new Bands(30, 50) },
            AuditReport.OfFit(reader, Worker.All, method: FairMethod.Quantile, options: options),
            AuditReport.OfFit(reader, allAlike, options: options),
            ScoreAudit.OfColumn(
                new Columns<Worker>()
                    .Number("years", w => w.Years)
                    .Sensitive("sex", w => w.Sex)
                    .Target("paid", w => w.Pay is null ? 0 : 1)
                    .WithStrata("site", w => w.Site),
                Worker.All,
                options.Scores
            ),
            AuditReport.OfFit(
                new Columns<Worker>()
                    .Number("years", w => w.Years)
                    .Sensitive("sex", w => w.Sex)
                    .OptionalTarget("pay", w => w.Pay, Family.Gamma),
                Worker.All,
                options: options
            ),
            new SqlValueCounts(4, 2),
            statistics.FindProxies(),
            search,
            AlternativesReport.Of(search),
            Pooled(),
            scorer.Explain(Worker.WithGroups[0]),
            scorer.ToScoredRows(Worker.WithGroups).First(),
            scorer.Model.Evaluate(statistics),
            CoefficientShifts.Of(scorer.Model),
            Frontier.Of(scorer.Model, statistics),
            reader.Summarize(scorer.Model.BaseModel, Worker.WithGroups),
            new SyntheticPopulation(3, 2, 3, 0.7).Draw(1).Single(),
        ];
    }

    /// <summary>A value of ours, and all those that its public properties lead to.</summary>
    private static IEnumerable<object> AndParts(object? value)
    {
        if (value is IEnumerable items and not string)
            return items.Cast<object>().SelectMany(AndParts);
        if (value is null || !IsResult(value.GetType()))
            return [];
        if (value is GroupKey)
            return [value];
        var parts = value
            .GetType()
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Select(property => property.GetValue(value));
        return [value, .. parts.SelectMany(AndParts)];
    }

    private static bool IsResult(Type type)
    {
        Type[] notValues = [typeof(Attribute), typeof(Exception), typeof(Delegate), typeof(Enum)];
        bool isStaticOrInterface = type.IsAbstract && (type.IsSealed || type.IsInterface);
        return type.Namespace is "FairLinear" or "FairLinear.Reports"
            && !isStaticOrInterface
            && !notValues.Any(type.IsAssignableTo)
            && !NotResults.Contains(type);
    }

    [JsonSerializable(typeof(AuditReport))]
    private sealed partial class Generated : JsonSerializerContext;
}
