using System.Text;

namespace FairLinear.Tests;

/// <summary>A model with shapes, wherever a model goes.</summary>
public class ShapedModelTests
{
    private static readonly Borrower[] Rows = Borrower.Draw(1500);
    private static readonly FitOptions WithPairs = new() { Pairs = 2 };
    private static readonly BorrowerScorer Fitted = BorrowerScorer.Fit(Rows, 0.25, options: WithPairs);

    [Fact]
    public void Attributes_and_columns_give_one_model_and_every_scorer_gives_its_bits()
    {
        Scorer<Borrower> described = Borrower.Describe().Fit(Rows, 0.25, options: WithPairs);

        Assert.Equal(described.Model.Fingerprint, Fitted.Model.Fingerprint);
        Assert.Equal(described.ScoreAll(Rows), Fitted.ScoreAll(Rows));
        Assert.Equal(Fitted.ScoreAll(Rows), new BorrowerScorer(Load(TextOf(Fitted.Model))).ScoreAll(Rows));
        Near(Fitted.ScoreAll(Rows), new PlainBorrowerScorer(Fitted.Model).ScoreAll(Rows.Select(PlainBorrower.Of)));
        Assert.Equal(0, AllocatedBy(() => Fitted.Score(Rows[0])));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void A_value_that_is_no_number_is_refused_though_the_curve_is_flat_there(double age) =>
        Assert.Equal("Age", Assert.Throws<RowException>(() => Fitted.Score(Rows[0] with { Age = age })).Member);

    [Fact]
    public void An_explanation_has_one_share_for_a_curve_and_one_for_a_pair_under_both_names()
    {
        Explanation[] all = [.. Rows.Where(row => row.Outcome is not null).Select(Fitted.Explain)];
        Attribution attribution = Attribution.Of(Fitted.Model.BaseModel, Fitted.GetReader().Accumulate(Rows));

        string[] names = ["Age", "Income", "MonthsLate", "Savings", "Region", "Age × Region"];
        Assert.Equal(names, all[0].Members.Select(member => member.Name));
        Assert.Equal(names, attribution.Features.Select(feature => feature.Name));
        Near(
            attribution.Unfairness.Total - attribution.Unfairness.Direct,
            attribution.Features.Sum(feature => feature.Total)
        );
        var unadjusted = new BorrowerScorer(Fitted.Model.WithEpsilon(1));
        Near(
            unadjusted.ScoreAll(Rows.Where(row => row.Outcome is not null)),
            all.Select(one => one.Average + one.Members.Sum(m => m.Value) + one.GroupEffect),
            1e-9
        );
        Mentions(Fitted.Model.BaseModel.ToString(), "+ curve(Age) + curve(Income) ", "bands(MonthsLate)");
    }

    [Fact]
    public void A_file_with_shapes_is_version_3_and_its_knots_edges_and_pairs_are_in_the_fingerprint()
    {
        string text = TextOf(Fitted.Model);
        string knot = $"{Fitted.Model.BaseModel.Schema.Features[0].Knots[3]:R}";
        string[] edits =
        [
            text.Replace(knot, knot[..6]),
            text.Replace("[1, 2, 4]", "[1, 2, 5]"),
            text.Replace("\"region '3\"\n", "\"region '4\"\n"),
        ];

        Assert.Equal(text, TextOf(Load(text)));
        Mentions(text, "\"version\": 3", "\"monotone\": \"increasing\"", "\"strengths\"");
        Assert.Equal(4, edits.Append(text).Select(file => Load(file).Fingerprint).Distinct().Count());
        Mentions(TextOf(Borrower.Plain().Fit(Rows).Model), "\"version\": 1");
        Mentions(TextOf(Borrower.Plain().Fit(Rows, options: new() { Pairs = 1 }).Model), "\"version\": 3");
    }

    [Fact]
    public void A_damaged_file_is_refused_or_scores_within_its_directions()
    {
        string text = TextOf(
            BorrowerScorer
                .Fit(
                    Rows.Select(row =>
                        row with
                        {
                            Age = Math.Round(row.Age / 10),
                            Income = Math.Round((row.Income ?? 0) / 2000),
                        }
                    ),
                    options: WithPairs
                )
                .Model
        );
        int scored = 0;

        Assert.All(Enumerable.Range(0, 1500), seed =>
        {
            try
            {
                var scorer = new BorrowerScorer(Load(TextOf(Load(Damage.Spoil(text, seed)))));
                Assert.True(scorer.Score(Rows[0] with { Income = 1 }) <= scorer.Score(Rows[0] with { Income = 2 }));
                scored++;
            }
            catch (FairLinearException)
            {
                // Most damage is fatal.
            }
        });

        Assert.InRange(scored, 50, 1000);
    }

    [Fact]
    public void A_record_refuses_a_model_that_breaks_its_direction_and_takes_one_that_keeps_it()
    {
        Borrower[] opposed = [.. Rows.Select(row => row with { Income = -row.Income })];
        FairModel curves = Borrower.Plain().Fit(opposed, options: new() { Curves = true }).Model;
        FairModel falling = Borrower.Plain().Fit(opposed).Model;

        RefusedAs(NoticeCode.ModelDoesNotFit, () => _ = new BorrowerScorer(curves), "Income");
        RefusedAs(NoticeCode.ModelDoesNotFit, () => _ = new BorrowerScorer(falling), "Income");
        Scorer<Borrower> lines = Borrower.Plain().Fit(Rows);
        Assert.Equal(lines.ScoreAll(Rows), new BorrowerScorer(lines.Model).ScoreAll(Rows));
    }

    [Theory]
    [InlineData(FairMethod.Blind)]
    [InlineData(FairMethod.BlindGaussian)]
    public void A_blind_method_warns_of_a_reversed_effect_and_refuses_to_reverse_a_direction(FairMethod method)
    {
        // The groups differ in both features, so only their difference is equal between them.
        static double Noise(int i) => new Random(i).Gaussian();
        Columns<int> Describe(Monotone ofIncome, Monotone ofLimit) =>
            new Columns<int>()
                .Number("income", i => Noise(i) + (i % 2))
                .AsLine(ofIncome)
                .Number("limit", i => Noise(~i * 31) + (3 * (i % 2)))
                .AsLine(ofLimit)
                .Number("other", i => Noise(7 * i * i))
                .Sensitive("group", i => i % 2)
                .Target("y", i => Noise(i) + (0.2 * Noise(~i * 31)) + (1.6 * (i % 2)));
        IEnumerable<int> rows = Enumerable.Range(0, 2000);

        FairModel free = Load(TextOf(Describe(Monotone.None, Monotone.None).Fit(rows, 1, method).Model));

        Assert.DoesNotContain(free.Notices, notice => notice.Code == NoticeCode.EffectReversed);
        Assert.Equal(
            ["limit"],
            free.WithEpsilon(0).Notices.Single(notice => notice.Code == NoticeCode.EffectReversed).Names.AsEnumerable()
        );
        var refusal = RefusedAs(
            NoticeCode.DirectionsNotKept,
            () => Describe(Monotone.None, Monotone.Increasing).Fit(rows, 0.9, method),
            "limit"
        );
        Mentions(refusal.Advice, "BlindOutput");
        Assert.True(Describe(Monotone.Increasing, Monotone.None).Fit(rows, 0, method).Model.Groups[0].Slopes[0] > 0);
    }

    [Fact]
    public async Task One_pass_takes_its_shapes_from_an_earlier_model_or_is_refused()
    {
        Borrower[] later = Borrower.Draw(900, seed: 1);
        RecordReader<Borrower> reader = Fitted.GetReader();
        GroupStatistics Site(IEnumerable<Borrower> rows)
        {
            using var stream = new MemoryStream();
            reader.Accumulate(rows).Save(stream);
            return GroupStatistics.Load(new MemoryStream(stream.ToArray()));
        }

        FairModel merged = FairModel.Fit(Site(later[..400]).Merge(Site(later[400..])), 0.25);

        Scorer<Borrower> streamed = await reader.FitAsync(later.ToAsyncEnumerable(), 0.25, options: WithPairs);
        Assert.Equal(Fitted.Model.BaseModel.Columns.Select(c => c.Name), merged.BaseModel.Columns.Select(c => c.Name));
        Near(streamed.ScoreAll(later), new BorrowerScorer(merged).ScoreAll(later), 1e-7);
        GroupStatistics plain = Borrower.Plain().Accumulate(later);
        RefusedAs(NoticeCode.ShapesNeedRows, () => _ = new BorrowerAccumulator(), "Age", "Income");
        RefusedAs(
            NoticeCode.ShapesNeedRows,
            () => BorrowerScorer.FitAsync(later.ToAsyncEnumerable()).GetAwaiter().GetResult(),
            "Age",
            "Income"
        );
        RefusedAs(NoticeCode.ShapesNeedRows, () => FairModel.Fit(plain, options: WithPairs));
        RefusedAs(NoticeCode.DifferentShapes, () => plain.Merge(Site(later)), "Age");
        RefusedAs(NoticeCode.DifferentShapes, () => FairModel.From(Fitted.Model.BaseModel, plain), "Age");
    }

    [Fact]
    public void Rows_that_come_only_once_or_change_are_refused()
    {
        var once = new Queue<Borrower>(Rows);
        IEnumerable<Borrower> Drained()
        {
            while (once.TryDequeue(out Borrower? row))
                yield return row;
        }

        RefusedAs(NoticeCode.RowsChanged, () => BorrowerScorer.Fit(Drained()));
    }

    [Fact]
    public void A_pool_of_plain_rows_is_read_in_a_brought_models_shapes()
    {
        Borrower[] pool = [.. Borrower.Draw(600, seed: 2).Select(row => row with { Outcome = null })];

        FairModel model = Borrower.Plain().ToRowSet(pool).Adjust(Fitted.Model.BaseModel, 0);

        Near(0, new BorrowerScorer(model).Evaluate(pool).Unfairness.Total);
    }

    [Theory]
    [InlineData(Family.LeastSquares)]
    [InlineData(Family.Logistic)]
    public void A_search_drops_a_feature_with_its_pairs_and_keeps_directions(Family family)
    {
        Borrower[] rows = Borrower.Draw(6000, family: family);
        Columns<Borrower> columns = Borrower.Describe(family);

        Alternatives search = Alternatives.Search(columns, rows, new() { Fit = WithPairs });

        Alternative without = search.Candidates.First(candidate => candidate.Dropped is ["Region"]);
        var scorer = new Scorer<Borrower>(columns, without.Model);
        Assert.Contains(search.Candidates[0].Model.BaseModel.Columns, column => column.Kind == ColumnKind.Cell);
        Assert.DoesNotContain(without.TrimmedModel.BaseModel.Columns, column => column.Kind == ColumnKind.Cell);
        Assert.Equal(scorer.ScoreAll(rows), scorer.ScoreAll(rows.Select(row => row with { Region = "region '1" })));
        Assert.True(search.Candidates[0].Loss < Alternatives.Search(Borrower.Plain(family), rows).Candidates[0].Loss);
        Assert.Contains(search.Notices, notice => notice is { Code: NoticeCode.DirectionsNotKept, IsRemark: true });
    }

    private static FairModel Load(string text) => FairModel.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static string TextOf(FairModel model)
    {
        using var stream = new MemoryStream();
        model.Save(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
