using System.Text.RegularExpressions;
using Row = (double X, double Z, string? Group, double? Y);

namespace FairLinear.Tests;

public sealed class NoticeTests : IDisposable
{
    private static readonly Columns<Row> Reader = new Columns<Row>()
        .Number("x", r => r.X)
        .Number("z", r => r.Z)
        .Sensitive("group", r => r.Group)
        .OptionalTarget("y", r => r.Y);

    private static readonly Row[] Rows =
    [
        .. Enumerable
            .Range(0, 80)
            .Select(i => ((double)i, i * 7.0 % 11, i % 2 == 0 ? "a" : "b", (double?)(i + (i * 5 % 13)))),
    ];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_program_can_mend_a_flat_group_from_the_notice_alone()
    {
        Row[] rows = [.. Rows, (1, 2, "c", 3), (4, 1, "d", 6)];
        FairLinearNotice notice = RefusedAs(NoticeCode.GroupDoesNotVary, () => Reader.Fit(rows), "c", "d");
        Assert.DoesNotContain("FitOptions", notice.Cause, StringComparison.Ordinal);

        FairModel pooled = Reader.Fit(rows, options: new() { PoolGroupsUnder = (int)notice.Value!.Value }).Model;
        Assert.Equal(NoticeCode.SmallGroups, Assert.Single(pooled.Notices).Code);
        Assert.Equal(pooled.Warnings, pooled.Notices.Select(warning => warning.Message));
    }

    [Fact]
    public void A_refused_row_has_its_code_its_member_and_its_value()
    {
        Scorer<Row> scorer = Reader.Fit(Rows);
        Assert.Null(RefusedAs(NoticeCode.InvalidNumber, () => scorer.Score((1, double.NaN, "a", null)), "z").Value);
        Assert.Equal(
            1e99,
            RefusedAs(NoticeCode.InvalidNumber, () => Reader.Accumulate([(1e99, 1, "a", 1)]), "x").Value
        );
        Assert.Equal(
            -2,
            RefusedAs(NoticeCode.InvalidWeight, () => Reader.Weight("w", _ => -2).Accumulate(Rows), "w").Value
        );
        RefusedAs(NoticeCode.MissingGroup, () => scorer.Score((1, 1, null, null)), "group");
        RefusedAs(NoticeCode.UnknownGroup, () => scorer.Score((1, 1, "c", null)), "c");
    }

    [Fact]
    public void A_fit_that_cannot_be_made_names_what_it_lacks()
    {
        RefusedAs(NoticeCode.NoRows, () => Reader.Fit([]));
        RefusedAs(NoticeCode.NoLabeledRows, () => Reader.Fit([(1, 1, "a", null)]), "y");
        RefusedAs(NoticeCode.UnlabeledGroup, () => Reader.Fit([.. Rows, (1, 1, "c", null)]), "c");
        RefusedAs(
            NoticeCode.GroupIsNotANumber,
            () => Reader.Fit(Rows, options: new() { GroupEffect = GroupEffect.Numeric }),
            "a"
        );

        FairModel model = Reader.Fit(Rows).Model;
        Columns<Row> wider = Reader.Number("more", _ => 1);
        RefusedAs(NoticeCode.AbsentGroups, () => FairModel.From(model.BaseModel, Reader.Accumulate(Rows[..1])), "b");
        RefusedAs(NoticeCode.DifferentRecords, () => Reader.Accumulate(Rows).Merge(wider.Accumulate(Rows)), "more");
        RefusedAs(NoticeCode.ModelDoesNotFit, () => _ = new Scorer<Row>(wider, model), "more");
        RefusedAs(NoticeCode.InvalidSchema, () => _ = Reader.Number("X", _ => 1).Schema, "x", "X");
    }

    [Fact]
    public void A_refused_file_is_named_with_the_kind_of_its_fault()
    {
        string model = SavedFiles.Model("gaussian");
        FairLinearNotice Load(NoticeCode code, string path) => RefusedAs(code, () => FairModel.Load(path), path);
        Load(NoticeCode.CannotReadFile, _folder["absent.json"]);
        Load(NoticeCode.DamagedFile, _folder.Write("cut.json", model[..300]));
        Load(
            NoticeCode.DamagedFile,
            _folder.Write("twins.json", model.Replace("\"name\": \"Debt\"", "\"name\": \"income\""))
        );
        Load(NoticeCode.WrongKindOfFile, SavedFiles.PathOf("loan.statistics.json"));
        Assert.Equal(
            999,
            Load(
                NoticeCode.LaterFileVersion,
                _folder.Write("later.json", model.Replace("\"version\": 1", "\"version\": 999"))
            ).Value
        );

        string nowhere = _folder["no/such/folder.json"];
        RefusedAs(NoticeCode.CannotWriteFile, () => Reader.Fit(Rows).Model.Save(nowhere), nowhere);
    }

    [Fact]
    public void A_warning_keeps_its_code_and_its_names_in_a_file()
    {
        Reader.Number("twice", r => 2 * r.X).Fit(Rows, epsilon: 1).Model.Save(_folder["m.json"]);
        FairLinearNotice loaded = Assert.Single(FairModel.Load(_folder["m.json"]).Notices);
        Assert.Equal((NoticeCode.DependentColumns, "twice"), (loaded.Code, Assert.Single(loaded.Names)));

        string later = File.ReadAllText(_folder["m.json"]).Replace("DependentColumns", "SomeLaterCode");
        FairLinearNotice unknown = Assert.Single(FairModel.Load(_folder.Write("later.json", later)).Notices);
        Assert.Equal((NoticeCode.Unclassified, loaded.Message), (unknown.Code, unknown.Message));
    }

    [Fact]
    public void A_review_remarks_on_gaps_and_warns_of_the_target_in_disguise()
    {
        GroupStatistics statistics = Reader
            .OptionalNumber("copy", r => 3 * r.Y)
            .Accumulate([.. Rows, (1, 1, "a", null)]);
        var notices = statistics
            .Review()
            .Select(notice => (notice.Code, notice.IsRemark, string.Join(',', notice.Names)));
        Assert.Equal(
            [
                (NoticeCode.MissingValues, true, "copy"),
                (NoticeCode.UnlabeledRows, true, ""),
                (NoticeCode.TargetInDisguise, false, "copy"),
            ],
            notices
        );
        Assert.Empty(Reader.Accumulate(Rows).Review());
    }

    [Fact]
    public void A_stream_gets_what_a_file_does()
    {
        GroupStatistics statistics = Reader.Accumulate(Rows);
        FairModel model = FairModel.Fit(statistics, 0.5);
        using var stream = new MemoryStream();
        model.Save(stream);
        statistics.Save(stream);
        model.Save(_folder["m.json"]);
        statistics.Save(_folder["s.json"]);
        Assert.Equal(
            [.. File.ReadAllBytes(_folder["m.json"]), .. File.ReadAllBytes(_folder["s.json"])],
            stream.ToArray()
        );
    }

    [Fact]
    public void The_docs_list_every_code()
    {
        var listed = Regex.Matches(File.ReadAllText(Checkout.PathOf("docs/notices.md")), @"(?m)^\| `(\w+)`");
        Assert.Equal(Enum.GetNames<NoticeCode>(), listed.Select(row => row.Groups[1].Value));
    }
}
