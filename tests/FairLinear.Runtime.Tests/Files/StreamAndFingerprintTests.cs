using System.IO.Compression;
using System.Text;

namespace FairLinear.Tests;

/// <summary>Streams, fingerprints and metadata.</summary>
public class StreamAndFingerprintTests
{
    private static readonly Applicant[] Rows = Applicant.Draw(300);

    [Theory]
    [InlineData(FairMethod.Gaussian)]
    [InlineData(FairMethod.Quantile)]
    [InlineData(FairMethod.Blind)]
    [InlineData(FairMethod.BlindGaussian)]
    public void A_model_comes_back_whole_from_a_stream_that_cannot_seek_and_the_stream_stays_open(FairMethod method)
    {
        ApplicantScorer scorer = ApplicantScorer.Fit(Rows, 0.3, method);
        FairModel model = scorer.Model.WithMetadata("ticket", "\"R-7\" </b>\n");
        using var packed = new MemoryStream();
        using (var packing = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            model.Save(packing);

        packed.Position = 0;
        using var unpacking = new GZipStream(packed, CompressionMode.Decompress);
        FairModel loaded = FairModel.Load(unpacking);

        Assert.True(unpacking.CanRead);
        Assert.Equal(scorer.ScoreAll(Rows), new ApplicantScorer(loaded).ScoreAll(Rows));
        Assert.Equal(scorer.Model.Fingerprint, loaded.Fingerprint);
        Assert.Equal(model.Metadata, loaded.WithEpsilon(1).Metadata);
        Assert.Empty(scorer.Model.Metadata);
    }

    [Fact]
    public void Statistics_come_back_from_a_stream()
    {
        GroupStatistics statistics = ApplicantScorer.Reader.Accumulate(Rows);
        using var stream = new MemoryStream();
        statistics.Save(stream);
        stream.Position = 0;

        Measure.Same(statistics, GroupStatistics.Load(stream), tolerance: 0);
    }

    [Fact]
    public void A_stream_that_was_not_rewound_or_is_cut_short_is_refused_with_the_cause()
    {
        using var stream = new MemoryStream();
        ApplicantScorer.Fit(Rows).Model.Save(stream);

        Refused(() => FairModel.Load(stream), "Position");
        Refused(() => FairModel.Load(new MemoryStream(stream.ToArray()[..200])), "cut short");
    }

    [Fact]
    public void A_stream_past_the_limit_is_refused()
    {
        using var folder = new TemporaryFolder();
        using FileStream sparse = File.Create(folder["large"]);
        sparse.SetLength((512 << 20) + 1);

        Assert.Equal(
            NoticeCode.FileTooLarge,
            Assert.Throws<FairLinearException>(() => FairModel.Load(sparse)).Notice.Code
        );
    }

    [Fact]
    public void Weights_that_no_file_could_be_loaded_with_are_refused_in_saving()
    {
        var columns = new Columns<int>()
            .Number("X", i => i)
            .Sensitive("Group", i => i % 2)
            .Weight("Weight", _ => 1e-200)
            .Target("Y", i => i + (i % 3));
        int[] rows = [.. Enumerable.Range(0, 100)];
        Refused(() => columns.Accumulate(rows).Save(Stream.Null), "weighs 5E-199");
        Refused(() => columns.Fit(rows).Model.Save(Stream.Null), "weighs 5E-199");
    }

    [Fact]
    public void Whatever_changes_a_score_changes_the_fingerprint()
    {
        string text = SavedFiles.Model("gaussian");
        FairModel model = Load(text);

        FairModel[] models =
        [
            model,
            model.WithEpsilon(model.Epsilon + 1e-12),
            Load(text.Replace("\"north\"", "\"northern\"", StringComparison.Ordinal)),
            Load(text.Replace("\"f\"", "\"e\"", StringComparison.Ordinal)),
            Load(text.Replace("Income", "Salary", StringComparison.OrdinalIgnoreCase)),
            Load(SavedFiles.Model("quantile")),
        ];

        Assert.Distinct(models.Select(one => one.Fingerprint));
    }

    [Fact]
    public void What_changes_no_score_leaves_the_fingerprint_alone()
    {
        string text = SavedFiles.Model("gaussian");
        FairModel model = Load(text);

        FairModel[] models =
        [
            model.WithMetadata("by", "the nightly job"),
            model.WithEpsilon(1).WithEpsilon(model.Epsilon),
            Load(text.ReplaceLineEndings("\r\n")),
            Load(text.Replace("Limit", "Ceiling", StringComparison.OrdinalIgnoreCase)),
        ];

        Assert.All(models, other => Assert.Equal(model.Fingerprint, other.Fingerprint));
    }

    private static FairModel Load(string text) => FairModel.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));
}
