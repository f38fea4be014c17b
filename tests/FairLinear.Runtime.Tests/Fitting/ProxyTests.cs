namespace FairLinear.Tests;

public sealed record Employee(
    double Years,
    [Categorical] string? Title,
    double? Leave,
    [Sensitive] string Sex,
    [Target] double Pay
)
{
    public bool IsWoman => Sex == "f";
}

public class ProxyTests
{
    private static Employee[] Staff(bool revealing)
    {
        var random = new Random(1);
        Employee Draw(int i)
        {
            bool isWoman = i % 3 == 0;
            bool seemsWoman = revealing ? isWoman : random.Next(2) == 0;
            string title = seemsWoman ? (i % 2 == 0 ? "Ms" : "Mrs") : "Mr";
            double years = random.Next(30);
            return new(
                years,
                title,
                seemsWoman ? random.Next(9) : null,
                isWoman ? "f" : "m",
                years + random.Gaussian()
            );
        }

        return [.. Enumerable.Range(0, 600).Select(Draw)];
    }

    [Theory]
    [InlineData(FairMethod.Blind, true, "Sex Title Leave IsWoman")]
    [InlineData(FairMethod.BlindGaussian, true, "Sex Title Leave IsWoman")]
    [InlineData(FairMethod.BlindGaussian, false, "Sex IsWoman")]
    public void A_blind_model_names_each_copy_of_the_group_and_its_file_does_too(
        FairMethod method,
        bool revealing,
        string names
    )
    {
        using var folder = new TemporaryFolder();
        EmployeeScorer.Fit(Staff(revealing), 0.5, method).Model.Save(folder["m.json"]);
        FairModel model = FairModel.Load(folder["m.json"]).WithEpsilon(0);
        FairLinearNotice warning = Assert.Single(model.Notices, notice => notice.Code == NoticeCode.ProxyForGroup);
        Assert.Equal(names.Split(' '), warning.Names);
        Mentions(warning.Message, "does not read Sex", "IsWoman (R² 1.000)");
    }

    [Fact]
    public void An_unaware_baseline_warns_only_of_what_it_reads_and_a_model_that_reads_the_group_not_at_all()
    {
        GroupStatistics statistics = EmployeeScorer.Reader.Accumulate(Staff(revealing: false));
        static bool Warns(FairModel model) => model.Notices.Any(notice => notice.Code == NoticeCode.ProxyForGroup);
        var byYears = LinearModel.FromCoefficients(
            statistics,
            [new("Years", 1), new("Leave", 0), new("IsWoman", 0)],
            0
        );

        Assert.True(Warns(Baselines.Unaware(statistics)));
        Assert.False(Warns(Baselines.Unadjusted(byYears, statistics)));
        Assert.False(Warns(FairModel.Fit(statistics)));
    }

    [Law]
    public void For_two_labels_the_figure_is_the_adjusted_R2_of_predicting_them(Population population)
    {
        Four[] rows = (population with { Groups = 2 }).DrawFours();
        var proxies = FourScorer.Reader.Accumulate(rows).FindProxies();
        double Adjusted(double r2, int columns) =>
            Math.Max(1 - ((1 - r2) * (rows.Length - 1) / (rows.Length - 1 - columns)), 0);

        Four[] ofGroup = [.. rows.Select(row => row with { Y = row.Group, Group = 0 })];
        double together = FourScorer.Fit(ofGroup).Evaluate(ofGroup).R2!.Value;
        double alone =
            Math.Pow(Measure.Covariance(rows, r => r.X2, r => r.Group, _ => 1), 2)
            / Measure.Variance(rows, r => r.X2, _ => 1)
            / Measure.Variance(rows, r => r.Group, _ => 1);
        Assert.Equal([null, "X1", "X2", "X3", "X4"], proxies.Select(proxy => proxy.Feature));
        Near([Adjusted(together, 4), Adjusted(alone, 1)], [proxies[0].R2!.Value, proxies[2].R2!.Value], 1e-9);
    }

    [Fact]
    public void Each_attribute_is_judged_alone_and_a_code_or_one_label_among_many_gives_it_away()
    {
        var random = new Random(2);
        GroupStatistics statistics = new Columns<int>()
            .Number("Code", i => i % 5)
            .Number("IsThree", i => i % 5 == 3 ? 1 : 0)
            .Category("Street", _ => random.Next(400))
            .Sensitive("Race", i => i % 5)
            .Sensitive("Sex", i => i % 2)
            .Accumulate(Enumerable.Range(0, 1000));

        var r2 = statistics
            .FindProxies()
            .ToDictionary(proxy => $"{proxy.Feature}→{proxy.Attribute}", proxy => proxy.R2);
        Near([1, 1, 0], [r2["Code→Race"]!.Value, r2["IsThree→Race"]!.Value, r2["Code→Sex"]!.Value]);

        // By chance alone, 400 streets account for over a third of any label's variance.
        Assert.All([r2["Street→Race"], r2["Street→Sex"]], figure => Assert.InRange(figure!.Value, 0, 0.1));
    }

    [Fact]
    public void Features_that_give_the_group_away_only_together_are_warned_of_together()
    {
        var random = new Random(3);
        Four[] rows =
        [
            .. Enumerable
                .Range(0, 300)
                .Select(i => (Group: i % 2, X: 10 * random.Gaussian()))
                .Select(r => new Four(r.X, r.X + r.Group, random.Gaussian(), random.Gaussian(), r.Group, r.X)),
        ];
        FairModel model = FourScorer.Fit(rows, 1, FairMethod.Blind).Model;
        Assert.Equal("Group", Assert.Single(model.Notices.Single(n => n.Code == NoticeCode.ProxyForGroup).Names));
    }

    [Fact]
    public void One_label_has_no_figure() =>
        Assert.All(PointScorer.Reader.Accumulate(Point.Worked[..2]).FindProxies(), proxy => Assert.Null(proxy.R2));
}
