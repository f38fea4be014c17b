using MathNet.Numerics.Distributions;
using static FairLinear.Paper.Outcome;

namespace FairLinear.Paper;

/// <summary>Checks the intervals, the flags and the expected unfairness against known truths. A draw has 2,000 rows unless its name says otherwise.</summary>
internal static class CoverageSettings
{
    private const int Rows = 2000;
    private const string Total = "total";
    private const string Ratio = "impact ratio";

    private static readonly double[] TwoGroups = [0.7, 0.3];

    // The noise has variance 1, so this slope explains a tenth of the target.
    private static readonly Population Weak = new(TwoGroups, Slope: 1.0 / 3, Shift: -0.15);
    private static readonly Population Rare = new(TwoGroups, Slope: 0.8, Shift: -0.4) { LogOdds = -3.2 };
    private static readonly Population Clustered = new(TwoGroups, Slope: 1, Shift: -0.5) { ClusterSize = 10 };
    private static readonly Population Twelve = new(Population.Equal(12), Slope: 1, Shift: 0);

    public static Setting[] All =>
        [
            new("the paper's synthetic data", OfSynthetic),
            new("12 identical groups, given scores", seed => AlarmsOf(Given(Twelve.Draw(Rows, seed), seed))),
            new("12 identical groups, fitted", seed => AlarmsOf(Fitted(Twelve, seed))),
            Fitting("a weak model (R² 0.1)", Weak),
            Fitting("a rare 0/1 target (5%)", Rare),
            Fitting("clusters of 10, fitted", Clustered),
            Scoring("clusters of 10, given scores", Clustered),
            Curved("curves", new(Family.LeastSquares, Distance: -1)),
            Curved("curves, logistic", new(Family.Logistic, Distance: -1)),
            new("lognormal scores", seed => OfLognormal(minority: 600, seed)),
            new("lognormal scores, a minority of 40", seed => OfLognormal(minority: 40, seed)),
            new("60% against 30% of 10,000 each, as counts", seed => Finds([0.6, 0.3], 10_000, least: 1, seed)),
            new("10% against 15% of 1,000 each", seed => Finds([0.1, 0.15], 1000, least: 0.85, seed)),
            new("12 groups in 1,000 rows", seed => OfNewRows(Population.Equal(12), 1000, seed)),
            new("40 groups", seed => OfNewRows(Population.Equal(40), Rows, seed)),
            new("groups of 70% and 30%", seed => OfNewRows(TwoGroups, Rows, seed)),
        ];

    private static Outcome[] OfSynthetic(int seed)
    {
        Estimate TotalOf(SyntheticPopulation population) =>
            UnfairnessIntervals
                .Of(population.Columns.AccumulateShards(population.Draw(Rows, seed), seed: seed), seed: seed)
                .Total;
        var unfair = new SyntheticPopulation(3, 2, 3, 0.7);
        return [Covers(Total, TotalOf(unfair), unfair.TrueUnfairness.Total), Alarms(Total, TotalOf(new(0, 0, 0, 1)))];
    }

    private static Setting Fitting(string name, Population population) => Comparing(name, population, Fitted);

    /// <summary>The given score is the target's expectation.</summary>
    private static Setting Scoring(string name, Population population) => Comparing(name, population, (drawn, seed) =>
        {
            var scored = drawn
                .Draw(Rows, seed)
                .Select(p => p with { X = (drawn.Slope * p.X) + (p.Group == "00" ? 0 : drawn.Shift) });
            return Given(scored, seed, ReaderOf(drawn, Population.Scores));
        });

    /// <summary>Coverage on the population, and false alarms on the same without its shift.</summary>
    private static Setting Comparing(string name, Population population, Func<Population, int, Audited> audit)
    {
        double total = population.TrueUnfairness;
        double ratio = population.TrueRatio;
        double gap = population.TrueGap;
        return new(name, seed =>
        {
            Audited unfair = audit(population, seed);
            return
            [
                Covers(Total, unfair.Total, total),
                Covers(Ratio, unfair.Groups[1].ImpactRatio, ratio),
                Covers("gap", unfair.Gap, gap),
                .. AlarmsOf(audit(population with { Shift = 0 }, seed)),
            ];
        });
    }

    private static Setting Curved(string name, CurvedPopulation population)
    {
        var (total, ratio, gap) = (population.TrueUnfairness, population.TrueRatio, population.TrueGap);
        return new(name, seed =>
        {
            var (unfair, unexplained) = FittedWithCurves(population, seed);
            return
            [
                Covers(Total, unfair.Total, total),
                Covers(Ratio, unfair.Groups[1].ImpactRatio, ratio),
                Covers("gap", unfair.Gap, gap),
                Covers("unexplained gap", unexplained, population.TrueEffect),
                .. AlarmsOf(FittedWithCurves(population with { Distance = 0 }, seed).Audit),
            ];
        });
    }

    private static (Audited Audit, Estimate? Unexplained) FittedWithCurves(CurvedPopulation population, int seed)
    {
        Person[] people = population.Draw(Rows, seed);
        RowSet rows = population.Columns.ToRowSet(people);
        LinearModel model = rows.FitBase();
        var scorer = new Scorer<Person>(
            population.Columns,
            Baselines.Unadjusted(model, rows.InShapesOf(model).Statistics)
        );
        var refits = UnfairnessIntervals.OfRows(rows, seed: seed);
        var audit = ScoreAudit.OfFitted(scorer, people, refits, new ScoreAuditOptions { Seed = seed });
        GroupGap gap = refits.Gaps()[0];
        return (new(refits.Total, audit.Tables[0].Groups, gap.Total), gap.Unexplained);
    }

    private static Outcome[] AlarmsOf(Audited identical) =>
        [Alarms(Total, identical.Total), Alarms($"any {Ratio}", identical.Groups.Select(group => group.ImpactRatio))];

    private static Outcome[] OfLognormal(int minority, int seed)
    {
        var random = new Random(seed);
        var rows = Enumerable
            .Range(0, Rows)
            .Select(i => new Person(i < minority ? "b" : "a", LogNormal.Sample(random, 0, 1)));
        return [Alarms(Total, Given(rows, seed).Total)];
    }

    private static Outcome[] Finds(double[] rates, int people, double least, int seed)
    {
        var random = new Random(seed);
        Person[] RowsOf(double rate, int group)
        {
            int hired = Binomial.Sample(random, rate, people);
            return [new($"{group}", X: 1, Count: hired), new($"{group}", X: 0, Count: people - hired)];
        }

        Audited audit = Given(rates.SelectMany(RowsOf), seed, Population.Scores.WithCount("count", p => p.Count));
        return [Of(new Bar("found", least, 1), audit.Groups.Any(group => group.ImpactRatio?.BeyondNoise == true))];
    }

    /// <summary>The feature is standard normal, so a group's true mean is its intercept, and its deviation its slope.</summary>
    private static Outcome[] OfNewRows(double[] shares, int rows, int seed)
    {
        Person[] drawn = new Population(shares, Slope: 1, Shift: -0.3).Draw(rows, seed);
        var model = FairModel.Fit(Population.Outcomes.Accumulate(drawn), epsilon: 0);
        double Variance(Func<FairGroup, double> of)
        {
            double mean = model.Groups.Zip(shares, (group, share) => share * of(group)).Sum();
            return model.Groups.Zip(shares, (group, share) => share * Math.Pow(of(group) - mean, 2)).Sum();
        }

        double truth = Variance(group => group.Intercept) + Variance(group => Math.Abs(group.Slopes[0]));
        return
        [
            new Outcome(
                new Bar("expected over true unfairness on new rows", 0.75, 1.3),
                model.ExpectedOnNewRows,
                truth
            ),
        ];
    }

    private static RecordReader<Person> ReaderOf(Population population, Columns<Person> columns) =>
        population.ClusterSize > 1 ? columns.WithClusters(p => p.Cluster) : columns;

    private static Audited Given(IEnumerable<Person> rows, int seed, RecordReader<Person>? reader = null)
    {
        var audit = ScoreAudit.OfColumn(reader ?? Population.Scores, rows, new ScoreAuditOptions { Seed = seed });
        return new Audited(audit.Unfairness, audit.Tables[0].Groups, audit.Gaps[0].Total);
    }

    /// <summary>The calls that a report makes.</summary>
    private static Audited Fitted(Population population, int seed)
    {
        RecordReader<Person> reader = ReaderOf(population, Population.Outcomes);
        Person[] rows = population.Draw(Rows, seed);
        var shards = reader.AccumulateShards(rows, seed: seed);
        var statistics = GroupStatistics.MergeAll(shards);
        var scorer = new Scorer<Person>(reader, Baselines.Unadjusted(LinearModel.Fit(statistics), statistics));
        var refits = UnfairnessIntervals.Of(shards, seed: seed);
        var audit = ScoreAudit.OfFitted(scorer, rows, refits, new ScoreAuditOptions { Seed = seed });
        return new Audited(refits.Total, audit.Tables[0].Groups, refits.Gaps()[0].Total);
    }

    private sealed record Audited(Estimate Total, IReadOnlyList<GroupFigures> Groups, Estimate Gap);
}
