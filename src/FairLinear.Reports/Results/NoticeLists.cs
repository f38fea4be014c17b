namespace FairLinear.Reports;

internal static class NoticeLists
{
    public static ImmutableArray<string> Warnings(this ImmutableArray<FairLinearNotice> notices) =>
        [.. notices.Where(notice => !notice.IsRemark).Select(notice => notice.Message)];

    public static ImmutableArray<string> Remarks(this ImmutableArray<FairLinearNotice> notices) =>
        [.. notices.Where(notice => notice.IsRemark).Select(notice => notice.Message)];

    public static ImmutableArray<FairLinearNotice> Checked(IEnumerable<FairLinearNotice> notices)
    {
        ArgumentNullException.ThrowIfNull(notices);
        ImmutableArray<FairLinearNotice> all = [.. notices];
        return all.Any(notice => notice is null)
            ? throw new ArgumentException("A notice is null.", nameof(notices))
            : all;
    }
}
