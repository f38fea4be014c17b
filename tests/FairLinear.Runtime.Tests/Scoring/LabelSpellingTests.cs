namespace FairLinear.Tests;

public sealed record Spelled([Categorical] string Kind, [Sensitive] string Group, [Target] double Y);

public sealed record Typed(Band Kind, [Sensitive] Band Group, [Target] double Y);

/// <summary>A model of a file's texts, used on a record whose members are enums.</summary>
public class LabelSpellingTests
{
    private static readonly Band[] Bands = [Band.Low, Band.Middle, Band.High];
    private static readonly Typed[] Rows =
    [
        .. Enumerable
            .Range(0, 200)
            .Select(i => new Typed(Bands[i % 7 % (2 + (i % 2))], Bands[i < 20 ? i % 2 : 2], i % 11)),
    ];
    private static readonly Spelled[] Texts =
    [
        .. Rows.Select(r => new Spelled($"{(int)r.Kind}", $"{r.Group}".ToLowerInvariant(), r.Y)),
    ];
    private static readonly FairModel Model = SpelledScorer
        .Fit(Texts, 0.25, options: new() { PoolGroupsUnder = 15 })
        .Model;

    [Fact]
    public void Statistics_and_metrics_bind_labels_as_the_scorer_does()
    {
        GroupStatistics statistics = TypedScorer.Reader.Accumulate(Rows);
        Near(Model.BaseUnfairness.Parts(), Attribution.Of(Model.BaseModel, statistics).Unfairness.Parts());
        Near(
            [Model.Unfairness.Total, Model.Unfairness.Total],
            [Model.Evaluate(statistics).Unfairness.Total, new TypedScorer(Model).Evaluate(Rows).Unfairness.Total]
        );
        Near(new TypedScorer(Model).Evaluate(Rows).Mse!.Value, Model.Evaluate(statistics).Mse);
        Measure.Same(
            SpelledScorer.Reader.Accumulate([.. Texts, .. Texts]),
            statistics.Merge(SpelledScorer.Reader.Accumulate(Texts))
        );
    }

    [Fact]
    public void Statistics_none_of_whose_levels_the_model_knows_are_refused() =>
        Refused(
            () =>
                Attribution.Of(
                    Model.BaseModel,
                    SpelledScorer.Reader.Accumulate(Texts.Select(r => r with { Kind = r.Kind + ".0" }))
                ),
            "none of the levels of Kind",
            "40.0"
        );
}
