namespace FairLinear;

/// <summary>Fits the candidates on one part of the rows, chooses on the second, and reports on the third.</summary>
internal sealed class AlternativeSearch(SearchSplit rows, AlternativesOptions options)
{
    private readonly ImmutableArray<GroupKey> _groups = rows.All.KeysPooledUnder(options.Fit.PoolGroupsUnder);

    public Alternatives Run()
    {
        RequireEnoughRows();
        var choosing = new HeldOutPart(rows.Choosing, rows.Reader.TypedSchema, _groups, options.Scores);
        var reported = new HeldOutPart(rows.Reported, rows.Reader.TypedSchema, _groups, options.Scores);
        GroupKey[] compared = GroupsToCompare(choosing, reported);
        var fitter = new CandidateFitter(rows, _groups, options);
        var (candidates, dropOrder) = fitter.FitAll();

        options.OnStep?.Invoke($"Measuring {candidates.Length} candidates on held-out rows");
        LinearModel unaware = candidates[0].Line;
        double share = reported.FavouredShare(unaware);
        Performance[] On(HeldOutPart part, double favoured) =>
            InParallel(candidates, candidate => part.Measure(candidate.Line, compared, favoured));
        int fairest = FairestWithinBudget(On(choosing, choosing.FavouredShare(unaware)));
        Performance[] figures = On(reported, share);

        var listed = candidates.Zip(figures, (candidate, own) =>
            new Alternative(candidate, own, IsUnbeaten(own, figures))
        );
        PairedDifference? comparison =
            fairest == 0 ? null : reported.Compare(candidates[fairest].Line, unaware, compared, share);
        return new Alternatives(options, [.. listed], fairest)
        {
            DropOrder = dropOrder,
            FavoredShare = share,
            RatioGain = comparison?.RatioGain,
            ExtraLoss = comparison?.ExtraLoss,
            FittedRows = rows.Fitting.Rows,
            ChoosingRows = choosing.People,
            ReportedRows = reported.People,
            Notices =
            [
                .. Notices(candidates[0], reported, compared).Append(fitter.Omission).OfType<FairLinearNotice>(),
            ],
        };
    }

    private static Performance[] InParallel(Candidate[] candidates, Func<Candidate, Performance> measure)
    {
        try
        {
            return [.. candidates.AsParallel().AsOrdered().Select(measure)];
        }
        catch (AggregateException failures) when (failures.InnerException is FairLinearException refusal)
        {
            throw new FairLinearException(refusal.Notice, refusal);
        }
    }

    private static bool IsUnbeaten(Performance own, Performance[] all)
    {
        bool Beats(Performance other) =>
            other.Loss <= own.Loss
            && other.ImpactRatio >= own.ImpactRatio
            && (other.Loss < own.Loss || other.ImpactRatio > own.ImpactRatio);
        return own.ImpactRatio is not null && !all.Any(Beats);
    }

    /// <summary>The unaware model is the first, and keeps its place unless another has a higher ratio.</summary>
    private int FairestWithinBudget(Performance[] figures)
    {
        double mostLoss = (1 + options.MaxExtraLoss) * figures[0].Loss;
        var fairer = figures.Index().Where(c => c.Item.Loss <= mostLoss && c.Item.ImpactRatio > figures[0].ImpactRatio);
        return fairer.OrderByDescending(c => c.Item.ImpactRatio).ThenBy(c => c.Item.Loss).FirstOrDefault().Index;
    }

    private void RequireEnoughRows()
    {
        // This refuses rows that no model could be fitted to, in the words of any other fit.
        _ = Regression.Of(rows.All, options.Fit);
        options.Fit.WithGroupEffect(GroupEffect.None).RequireToSuit(rows.All.Schema);
        if (_groups is [var only])
        {
            string cause = $"There is only one group, '{only}', so no model is fairer than another.";
            throw new FairLinearException(NoticeCode.OneGroup, [$"{only}"], cause);
        }

        if (rows.Fitting.TargetMoments is null || !rows.Choosing.Any(HasTarget) || !rows.Reported.Any(HasTarget))
            throw TooFewRows("a row with a target");

        static bool HasTarget(HeldRow row) => !MissingValue.Is(row.Target);
    }

    /// <summary>The rate of a few people can be anything, and the lowest ratio would be that noise.</summary>
    private GroupKey[] GroupsToCompare(HeldOutPart choosing, HeldOutPart reported)
    {
        long Fewest(GroupKey group) => Math.Min(choosing.PeopleIn(group), reported.PeopleIn(group));
        GroupKey[] largestFirst = [.. _groups.Where(group => Fewest(group) > 0).OrderByDescending(Fewest)];
        if (largestFirst.Length < 2)
            throw TooFewRows("two groups");
        return [.. largestFirst.Where((group, rank) => rank < 2 || Fewest(group) >= Resampling.SmallGroup)];
    }

    private FairLinearException TooFewRows(string needed) =>
        new(
            NoticeCode.TooFewRows,
            [],
            $"A search deals the rows into three parts, and each needs {needed}. "
                + $"These {Figure.Count(rows.All.Rows, "row")}{(rows.HasClusters ? ", in their clusters," : "")} are too few."
        );

    private IEnumerable<FairLinearNotice?> Notices(Candidate unaware, HeldOutPart reported, GroupKey[] compared)
    {
        bool isBinary = rows.Reported.All(row => MissingValue.Is(row.Target) || row.Target is 0 or 1);
        return
        [
            .. rows.All.Review(),
            .. rows.Remarks(),
            .. unaware.Line.Notices,
            .. Proxies.Warnings(rows.All, readsFeature: _ => true, "The unaware model"),
            NotCompared([.. _groups.Except(compared)]),
            TooSmall([.. compared.Where(group => reported.PeopleIn(group) < Resampling.SmallGroup)]),
            options.Scores.Side is null ? AuditNotices.UnknownSide(isBinary, rows.All.Schema.Family) : null,
            rows.HasClusters ? AuditNotices.FewClusters(reported.Clusters, "reported rows") : null,
        ];
    }

    private static FairLinearNotice? NotCompared(GroupKey[] groups)
    {
        if (groups.Length == 0)
            return null;
        string cause =
            $"The impact ratios leave out {Wording.List(groups)}, "
            + $"with under {Resampling.SmallGroup} rows in a held-out quarter. A candidate may be less fair to them.";
        bool canPool = groups.Length > 1 && !groups.Any(group => group.IsPooled);
        string advice = canPool ? "Consider pooling small groups." : "";
        return new(NoticeCode.GroupsNotCompared, Wording.Names(groups), cause, advice);
    }

    private static FairLinearNotice? TooSmall(GroupKey[] groups)
    {
        if (groups.Length == 0)
            return null;
        string cause =
            $"The impact ratios rest on under {Resampling.SmallGroup} held-out rows of {Wording.List(groups)}, "
            + "so they are mostly noise, and their intervals may be too narrow.";
        return new(NoticeCode.TooFewRows, Wording.Names(groups), cause, "Search on more rows.");
    }
}
