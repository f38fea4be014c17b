namespace FairLinear.Tests;

public sealed class DamagedFileTests : IDisposable
{
    private const int Seeds = 1500;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(SavedFiles.EveryMethod), MemberType = typeof(SavedFiles))]
    public void A_damaged_model_is_sound_or_refused(string method) => Try(SavedFiles.Model(method), path =>
        {
            FairModel model = FairModel.Load(path);
            Assert.True(double.IsFinite(model.Unfairness.Total + model.BaseUnfairness.Parts().Sum()));
            Assert.All(model.Groups, group =>
                Assert.True(group.Deviation >= 0 && double.IsFinite(group.Mean + group.Intercept + group.Slopes.Sum()))
            );
            model.Save(path);
            var scorer = new LoanScorer(FairModel.Load(path));
            Assert.All(Loan.Probes, row =>
                Assert.Equal(scorer.TryScore(row, out double score), double.IsFinite(score))
            );
        });

    [Theory]
    [MemberData(nameof(SavedFiles.FamilyModels), MemberType = typeof(SavedFiles))]
    public void A_damaged_model_of_a_family_is_sound_or_refused(string name) => Try(SavedFiles.Model(name), path =>
        {
            FairModel model = FairModel.Load(path);
            Assert.All(model.Groups, group => Assert.True(double.IsFinite(group.Mean + group.Intercept)));
            var scorer = new Scorer<Policy>(Policy.Describe(Enum.Parse<Family>(name, ignoreCase: true)), model);
            Assert.Equal(scorer.TryScore(new(30, 1.5, "zone 1", "a", 1, 1, null), out double score), score >= 0);
        });

    [Theory]
    [InlineData(FairMethod.Gaussian)]
    [InlineData(FairMethod.Blind)]
    public void Damaged_statistics_give_a_sound_model_or_are_refused(FairMethod method)
    {
        int loaded = 0;
        int fitted = 0;
        Try(File.ReadAllText(SavedFiles.PathOf("loan.statistics.json")), path =>
        {
            GroupStatistics statistics = GroupStatistics.Load(path);
            loaded++;
            try
            {
                FairModel model = FairModel.Fit(
                    statistics.Merge(statistics),
                    0.5,
                    method,
                    new() { PoolGroupsUnder = 20 }
                );
                Assert.True(double.IsFinite(model.Unfairness.Total));
                Assert.All(model.Groups, group => Assert.True(double.IsFinite(group.Intercept + group.Slopes.Sum())));
                fitted++;
            }
            catch (FairLinearException)
            {
                // Sound statistics can still be impossible to fit, though few of these are.
            }
        });
        Assert.InRange(fitted, 0.9 * loaded, loaded);
    }

    [Theory]
    [MemberData(nameof(SavedFiles.Models), MemberType = typeof(SavedFiles))]
    public void The_order_of_an_objects_members_changes_nothing(string method) =>
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            FairModel
                .Load(_folder.Write("m.json", Damage.Reorder(SavedFiles.Model(method), seed)))
                .Save(_folder["m.json"]);
            Assert.Equal(SavedFiles.Model(method), File.ReadAllText(_folder["m.json"]));
        });

    /// <summary>Any other exception fails the test, and so does a run in which the damage was always or never fatal.</summary>
    private void Try(string json, Action<string> use)
    {
        int refused = 0;
        Assert.All(Enumerable.Range(0, Seeds), seed =>
        {
            string path = _folder.Write("damaged.json", Damage.Spoil(json, seed));
            long before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                use(path);
            }
            catch (FairLinearException refusal)
            {
                Mentions(refusal.Message, "damaged.json");
                refused++;
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000_000);
        });
        Assert.InRange(refused, Seeds / 2, Seeds - 50);
    }
}
