namespace FairLinear.Reports;

/// <summary>A search for less discriminatory alternatives, as text, JSON or a page. Candidates are numbered from 1. Immutable.</summary>
public sealed class AlternativesReport
{
    private readonly SearchFindings _findings;

    private AlternativesReport(SearchFindings findings) => _findings = findings;

    /// <summary>The findings in a few plain sentences.</summary>
    public ImmutableArray<string> Sentences => [.. SearchSentences.Of(_findings)];

    /// <summary>The report of a search.</summary>
    public static AlternativesReport Of(Alternatives search)
    {
        ArgumentNullException.ThrowIfNull(search);
        return new(new SearchFindings(search, search.Notices));
    }

    /// <summary>The same report with other notices, such as the search's and the caller's own.</summary>
    public AlternativesReport WithNotices(IEnumerable<FairLinearNotice> notices) =>
        new(_findings with { Notices = NoticeLists.Checked(notices) });

    /// <summary>The same report, whose page names its input so, and gives that file's hash if there is one.</summary>
    public AlternativesReport WithInput(string name, string? sha256 = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        return new(_findings with { Input = name, Sha256 = sha256 });
    }

    /// <inheritdoc cref="AuditReport.ToText"/>
    public string ToText(int width = 200, bool ansi = false) => SearchWriter.Text(_findings, width, ansi);

    /// <inheritdoc cref="AuditReport.ToJson"/>
    public string ToJson() => SearchWriter.Json(_findings);

    /// <summary>One page with a chart of loss against impact ratio, which needs no network.</summary>
    public string ToHtml() => SearchWriter.Html(_findings);

    /// <summary>The sentences.</summary>
    public override string ToString() => string.Join(' ', Sentences);
}
