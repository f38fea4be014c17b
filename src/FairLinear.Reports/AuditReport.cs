namespace FairLinear.Reports;

/// <summary>A whole audit, which can be written as text, JSON or a page. Immutable. It gives figures and flags, and no verdict.</summary>
public sealed partial class AuditReport
{
    private readonly Findings _findings;

    private AuditReport(Findings findings) => _findings = findings;

    /// <summary>The findings in a few plain sentences.</summary>
    public ImmutableArray<string> Sentences => [.. AuditSentences.Of(_findings)];

    /// <summary>The number of rows that were audited.</summary>
    public long Rows => _findings.Rows;

    /// <summary>How many more were left out, because they have no group.</summary>
    public long RowsWithoutGroup => _findings.RowsWithoutGroup;

    /// <summary>The base model's scores, or the column of scores.</summary>
    public AuditedScores Before => _findings.Before;

    /// <summary>The fair model's scores, if there is one.</summary>
    public AuditedScores? After => _findings.After;

    /// <summary>The fair model. It is null for a column of scores, and when a group is too small to adjust.</summary>
    public FairModel? Model => _findings.Model;

    /// <summary>The base model's four parts and its features' contributions, for a family on the link scale. It is null for a column of scores.</summary>
    public Attribution? Attribution => _findings.Attribution;

    /// <summary>Their intervals, which need rows and resamples.</summary>
    public UnfairnessIntervals? Intervals => _findings.Intervals;

    /// <summary>Each other group's gap to the reference: in the target for a fit, and otherwise in the scores before adjustment.</summary>
    public ImmutableArray<GroupGap> Gaps => _findings.Gaps;

    /// <summary>For a fit with group effects, the scores of the same fit without them.</summary>
    public AuditedScores? Unaware => _findings.Unaware;

    /// <summary>The rows' statistics, from which other models can be fitted. Scored rows have none.</summary>
    public GroupStatistics? Statistics => _findings.Statistics;

    /// <summary>The warnings, and the remarks on how the rows were treated.</summary>
    public ImmutableArray<FairLinearNotice> Notices => _findings.Notices;

    /// <summary>The same report with other notices, such as these and the caller's own.</summary>
    public AuditReport WithNotices(IEnumerable<FairLinearNotice> notices) =>
        new(_findings with { Notices = NoticeLists.Checked(notices) });

    /// <summary>The same report, whose page names its input so, and gives that file's hash if there is one.</summary>
    public AuditReport WithInput(string name, string? sha256 = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        return new(_findings with { Input = name, Sha256 = sha256 });
    }

    /// <summary>The sentences, the tables, and then the notices.</summary>
    /// <param name="width">The most characters in a line of a table. Sentences keep to 100.</param>
    /// <param name="ansi">Whether to use a terminal's escape codes for bold and dim text.</param>
    public string ToText(int width = 200, bool ansi = false) => TextReport.Write(_findings, width, ansi);

    /// <summary>The figures at full precision, with the keys of the tool's JSON. One that is undefined or was left out is null.</summary>
    public string ToJson() => JsonReport.Write(_findings);

    /// <summary>One page with charts, which needs no network.</summary>
    public string ToHtml() => HtmlReport.Write(_findings);

    /// <summary>The sentences.</summary>
    public override string ToString() => string.Join(' ', Sentences);
}
