namespace FairLinear.Reports;

/// <summary>Finds the gaps in the target, whatever model is audited. Only a free effect for each group leaves none of a gap out.</summary>
/// <param name="source">The rows.</param>
/// <param name="refit">Gives the intervals of a fit, if they can be had.</param>
internal sealed class TargetGaps(AuditSource source, Func<FitOptions, UnfairnessIntervals?> refit)
{
    /// <param name="findings">They have the audited model's own gaps.</param>
    /// <param name="audited">That model.</param>
    /// <param name="fit">How it was fitted.</param>
    public Findings AddTo(Findings findings, LinearModel audited, FitOptions fit)
    {
        bool hasFreeEffects = audited.GroupEffect == GroupEffect.Free;
        if (hasFreeEffects && audited.Groups.All(group => group.Members.Length == 1))
            return findings with { Confounded = Confounded(audited, fit) };

        GroupKey? reference = findings.Options.Reference;
        FitOptions free = fit.WithGroupEffect(GroupEffect.Free).WithIntercept(true).WithPoolGroupsUnder(0);
        try
        {
            var model = source.Rows.FitBase(free);
            var gaps = refit(free)?.Gaps(reference) ?? Attribution.Of(model, source.Statistics).Gaps(reference);
            var doubts = model.Notices.Where(notice =>
                notice.Code is NoticeCode.OneOutcomeInGroup or NoticeCode.FitDidNotConverge
            );
            return findings with { Gaps = gaps, Confounded = Confounded(model, free), Notices = [.. doubts] };
        }
        catch (FairLinearException refusal) when (refusal.Notice.Code == NoticeCode.UnlabeledGroup)
        {
            // That group has a gap in the target only as part of a pool.
            return hasFreeEffects ? findings : findings with { Gaps = [] };
        }
    }

    private static IEnumerable<string> DependentColumns(LinearModel model) =>
        model.Notices.Where(notice => notice.Code == NoticeCode.DependentColumns).SelectMany(notice => notice.Names);

    /// <summary>The columns that follow from the others only once the group is known.</summary>
    private ImmutableArray<string> Confounded(LinearModel aware, FitOptions fit)
    {
        var unaware = source.Rows.FitBase(fit.WithGroupEffect(GroupEffect.None));
        return [.. DependentColumns(aware).Except(DependentColumns(unaware))];
    }
}
