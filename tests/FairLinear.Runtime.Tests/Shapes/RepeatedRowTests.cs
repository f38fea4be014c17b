namespace FairLinear.Tests;

/// <summary>Rows that go together are less evidence than their number says, and must not be followed into their noise.</summary>
public class RepeatedRowTests
{
    private const int People = 300;
    private const int Visits = 10;

    private static readonly FitOptions Shapes = new() { Curves = true, Pairs = 8 };
    private static readonly Visit[] Panel = Draw(People, Visits, seed: 0);
    private static readonly Visit[] Strangers = Draw(3000, 1, seed: 1);

    private static readonly Columns<Visit> Fixed = Enumerable
        .Range(0, 4)
        .Aggregate(new Columns<Visit>(), (columns, j) => columns.Number($"x{j}", visit => visit.Traits[j]))
        .Sensitive("group", visit => visit.Person % 2);

    [Fact]
    public void Rows_that_repeat_their_features_need_no_word_from_the_user() =>
        Assert.InRange(ErrorAgainstLines(Fixed.Target("y", visit => visit.Y), Panel), 0.9, 1.05);

    [Fact]
    public void Rows_that_are_means_of_many_people_are_not_taken_for_exact()
    {
        RecordReader<Visit> counted = Fixed.Target("y", visit => visit.Y).WithCount("people", _ => 100);

        Assert.InRange(ErrorAgainstLines(counted, [.. Panel.DistinctBy(visit => visit.Person)]), 0.9, 1.05);
    }

    [Fact]
    public void Clusters_smooth_what_is_fixed_within_them_and_spare_what_varies()
    {
        Columns<Visit> columns = Fixed
            .Number("hour", visit => visit.Hour)
            .Target("y", visit => visit.Y + Math.Sin(visit.Hour));
        RecordReader<Visit> clustered = columns.WithClusters(visit => visit.Person);

        Scorer<Visit> scorer = clustered.Fit(Panel, 1, options: Shapes);

        double ErrorOf(Scorer<Visit> one) => one.Evaluate(Strangers).Mse!.Value;
        Assert.InRange(ErrorOf(scorer), 1.15, 1.35);
        Assert.InRange(ErrorOf(columns.Fit(Panel, 1, options: Shapes)), 1.5, 10);
    }

    [Fact]
    public void A_saved_model_passes_the_design_effects_on_to_one_pass()
    {
        Columns<Visit> columns = Fixed.Target("y", visit => visit.Y);
        Scorer<Visit> fitted = columns.Fit(Panel, 1, options: Shapes);
        using var folder = new TemporaryFolder();
        fitted.Model.Save(folder["m.json"]);

        RecordReader<Visit> reader = new Scorer<Visit>(columns, FairModel.Load(folder["m.json"])).GetReader();

        Near(fitted.Model.BaseModel.Slopes, LinearModel.Fit(reader.Accumulate(Panel)).Slopes, 1e-7);
    }

    private static double ErrorAgainstLines(RecordReader<Visit> reader, Visit[] rows)
    {
        double ErrorOf(FitOptions options) => reader.Fit(rows, 1, options: options).Evaluate(Strangers).Mse!.Value;
        return ErrorOf(Shapes) / ErrorOf(new());
    }

    /// <summary>The target is linear in the traits. Its noise has the variance 1 between people, and 0.25 within one.</summary>
    private static Visit[] Draw(int people, int visits, int seed)
    {
        var random = new Random(seed);
        IEnumerable<Visit> VisitsOf(int person)
        {
            double[] traits = [.. Enumerable.Range(0, 4).Select(_ => random.Gaussian())];
            double own = (0.7 * traits[0]) + (0.4 * traits[1]) + random.Gaussian();
            for (int visit = 0; visit < visits; visit++)
                yield return new(person, traits, 24 * random.NextDouble(), own + (0.5 * random.Gaussian()));
        }
        return [.. Enumerable.Range(0, people).SelectMany(VisitsOf)];
    }

    private sealed record Visit(int Person, double[] Traits, double Hour, double Y);
}
