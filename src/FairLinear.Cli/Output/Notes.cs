namespace FairLinear.Cli.Output;

/// <summary>What the user should know of how the input was read, and of the model. Each is said once, though a file is read several times.</summary>
internal sealed class Notes
{
    // Past this many, only warnings are kept.
    private const int Most = 200;

    private readonly List<FairLinearNotice> _all = [];

    public IReadOnlyList<FairLinearNotice> All => _all;

    public void Add(string remark) =>
        Add(new FairLinearNotice(NoticeCode.Unclassified, [], remark) { IsRemark = true });

    public void Warn(params IEnumerable<string> warnings) =>
        Add(warnings.Select(text => new FairLinearNotice(NoticeCode.Unclassified, [], text)));

    public void Add(params IEnumerable<FairLinearNotice> notices)
    {
        lock (_all)
        {
            foreach (FairLinearNotice notice in notices.Select(Advice.InFlags))
            {
                bool hasRoom = !notice.IsRemark || _all.Count < Most;
                if (hasRoom && !_all.Exists(said => said.Message == notice.Message))
                    _all.Add(notice);
            }
        }
    }
}
