namespace FairLinear.Tests;

/// <summary>What holds of every model with shapes, measured on a generated scorer's own output.</summary>
public class ShapeLawTests
{
    private static readonly FitOptions WithPairs = new() { Pairs = 2 };

    private static readonly double[] Incomes =
    [
        -1e80,
        -5,
        0,
        .. Enumerable.Range(1, 400).Select(k => 25.0 * k),
        1e12,
        1e80,
    ];

    [Law]
    public void Scores_of_curves_and_pairs_have_epsilon_of_the_unfairness(Population population)
    {
        Borrower[] rows = Borrower.Draw(900, population.Seed, groups: population.Groups);

        BorrowerScorer fair = BorrowerScorer.Fit(rows, population.Epsilon, options: WithPairs);

        Assert.Contains(fair.Model.BaseModel.Columns, column => column.Kind == ColumnKind.Cell);
        double before = UnfairnessOf(rows, new BorrowerScorer(fair.Model.WithEpsilon(1)).Score);
        Near(population.Epsilon * before, UnfairnessOf(rows, fair.Score));
        Near(before, fair.Model.BaseUnfairness.Total);
    }

    [Law]
    public void A_direction_holds_for_any_value_at_any_epsilon(Population population)
    {
        var family = (Family)(population.Seed % 5);
        Borrower[] rows = Borrower.Draw(400, population.Seed, family, population.Groups);
        FairMethod method = population.Features % 2 == 0 ? FairMethod.Gaussian : FairMethod.Quantile;

        FairModel model = Borrower
            .Describe(family)
            .Fit(rows, 0.5, method, WithPairs)
            .Model.WithEpsilon(population.Epsilon);
        Func<Borrower, double> score =
            family == Family.LeastSquares
                ? new BorrowerScorer(model).Score
                : new Scorer<Borrower>(Borrower.Describe(family), model).Score;

        Assert.All(rows.Take(8), row =>
        {
            Rises(Incomes.Select(income => score(row with { Income = income })));
            Rises(Enumerable.Range(-2, 10).Select(late => -score(row with { MonthsLate = late })));
            Rises(Enumerable.Range(-20, 40).Select(step => score(row with { Savings = 1e6 + step })));
        });
    }

    [Theory]
    [MemberData(nameof(Borrower.Families), MemberType = typeof(Borrower))]
    public void Every_family_and_method_keeps_the_theorem_on_its_link(Family family)
    {
        Borrower[] rows = Borrower.Draw(2400, family: family);
        Columns<Borrower> columns = Borrower.Plain(family);
        RowSet set = columns.ToRowSet(rows);

        Assert.All(new[] { FairMethod.Gaussian, FairMethod.BlindGaussian }, method =>
        {
            FairModel model = set.Fit(0.3, method, WithPairs with { Curves = true });
            double OfLinks(FairModel at)
            {
                var scorer = new Scorer<Borrower>(columns, at);
                return UnfairnessOf(rows, row => at.LinkOf(scorer.Score(row)));
            }
            Assert.Contains(model.BaseModel.Columns, column => column.Feature == "Age × Region");
            Near(0.3 * OfLinks(model.WithEpsilon(1)), OfLinks(model), 1e-9);
        });
    }

    [Theory]
    [InlineData(Family.LeastSquares)]
    [InlineData(Family.Logistic)]
    public void The_number_of_threads_changes_no_bit(Family family)
    {
        Borrower[] some = Borrower.Draw(3000, family: family);
        Borrower[] rows = [.. Enumerable.Repeat(some, 100).SelectMany(all => all)];
        RecordReader<Borrower> reader = Borrower.Describe(family).Fit(some, options: WithPairs).GetReader();
        double[] NumbersOn(int threads)
        {
            var accumulator = new Accumulator<Borrower>(reader) { MaxThreads = threads };
            accumulator.AddRange(rows);
            return accumulator.ToStatistics().Numbers();
        }

        Assert.Equal(NumbersOn(1), NumbersOn(7));
        Assert.Equal(
            Borrower.Describe(family).Fit(rows).Model.Fingerprint,
            Borrower.Describe(family).Fit(rows).Model.Fingerprint
        );
    }

    [Theory]
    [MemberData(nameof(Borrower.Families), MemberType = typeof(Borrower))]
    public void Smoothing_counts_people_and_not_weight(Family family)
    {
        Borrower[] rows = [.. Borrower.Draw(600, family: family).Select(row => row with { Weight = 1 })];
        Columns<Borrower> columns = Borrower.Describe(family);
        int Copies(Borrower row) => row.Age > 40 ? 3 : 1;

        double[] scaled = columns.Fit(rows.Select(row => row with { Weight = 1e5 })).ScoreAll(rows);
        double[] counted = columns.WithCount("people", row => Copies(row)).Fit(rows).ScoreAll(rows);

        Near(columns.Fit(rows).ScoreAll(rows), scaled, 1e-6);
        Near(columns.Fit(rows.SelectMany(row => Enumerable.Repeat(row, Copies(row)))).ScoreAll(rows), counted, 1e-6);
    }

    private static void Rises(IEnumerable<double> scores)
    {
        double[] all = [.. scores];
        Assert.Equal(all.Order(), all);
    }

    private static double UnfairnessOf(Borrower[] rows, Func<Borrower, double> score) =>
        Measure.Unfairness(
            rows.Select(row => (row, Score: score(row))).ToArray(),
            r => r.Score,
            r => r.row.Sex,
            r => r.row.Weight
        );
}
