namespace FairLinear;

/// <summary>Fits every candidate. Least squares needs only the statistics, and a family reads the held rows again. Knots and pairs are chosen once, with every feature.</summary>
/// <param name="rows">Only their part for fitting is used.</param>
/// <param name="groups">The groups of all the rows, some of which may be pooled.</param>
/// <param name="options">How to fit.</param>
internal sealed class CandidateFitter(SearchSplit rows, ImmutableArray<GroupKey> groups, AlternativesOptions options)
{
    // A model that lacks more than this many features is no longer an alternative to the first, but another model.
    private const int MostDrops = 20;

    // Even steps of √ε, which is the share of the groups' gaps that is left.
    private static readonly double[] Epsilons = [0.81, 0.64, 0.49, 0.36, 0.25, 0.16, 0.09, 0.04, 0.01, 0];

    private readonly FitOptions _fit = options.Fit with { GroupEffect = GroupEffect.None, PoolGroupsUnder = 0 };

    private int Features => rows.Fitting.Schema.Features.Length;

    /// <summary>The rows to fit, in the shapes of the unaware model.</summary>
    private RowSet AllFeatures => field ??= Shaped();

    private GroupStatistics Statistics => AllFeatures.Statistics;

    /// <summary>Set if the blind candidates had to be left out.</summary>
    public FairLinearNotice? Omission { get; private set; }

    public (Candidate[] Candidates, ImmutableArray<string> DropOrder) FitAll()
    {
        LinearModel unaware = FitWithout([]);
        var alone = Enumerable.Range(0, Features > 1 ? Features : 0);
        Candidate[] lessOne = [.. alone.Select(f => Unadjusted(FitWithout([f]), [f], unaware))];
        List<Candidate> path = GreedyPath(unaware, lessOne);
        Candidate[] all = [Unadjusted(unaware, [], unaware), .. lessOne, .. path.Skip(1), .. AlongEpsilon(unaware)];
        return (all, path.LastOrDefault()?.Dropped ?? []);
    }

    private List<Candidate> GreedyPath(LinearModel unaware, Candidate[] lessOne)
    {
        GroupStatistics aligned = unaware.Align(Statistics);
        GroupStatistics metric = AllFeatures.Reweighed(unaware);
        var greedy = new GreedyDrops(unaware, aligned, TotalCovariance.Of(metric.Groups, unaware));
        List<Candidate> path = [];
        int[] dropped = [];
        while (dropped.Length < Math.Min(Features - 1, MostDrops))
        {
            dropped = [.. dropped, greedy.NextToDrop(path.LastOrDefault()?.Line ?? unaware, dropped)];
            path.Add(dropped is [int only] ? lessOne[only] : Unadjusted(FitWithout(dropped), dropped, unaware));
        }

        return path;
    }

    private IEnumerable<Candidate> AlongEpsilon(LinearModel unaware)
    {
        options.OnStep?.Invoke("Fitting the blind Gaussian models");
        foreach (FairModel model in BlindModels(unaware))
        {
            FairGroup everyone = model.Groups[0];
            var line = unaware.Unaware(everyone.Slopes, everyone.Intercept, unaware.Groups, []);
            yield return new(line, [], new(model), new(model)) { Method = model.Method, Epsilon = model.Epsilon };
        }
    }

    private FairModel[] BlindModels(LinearModel unaware)
    {
        try
        {
            return [.. Epsilons.Select(AllFeatures.Adjust(unaware, 0, FairMethod.BlindGaussian).WithEpsilon)];
        }
        catch (FairLinearException refusal) when (refusal.Notice is { Code: NoticeCode.DirectionsNotKept } broken)
        {
            Omission = new(broken.Code, broken.Names, $"There are no blind Gaussian candidates. {broken.Cause}")
            {
                IsRemark = true,
            };
            return [];
        }
    }

    private RowSet Shaped()
    {
        bool needsRows = rows.Fitting.Schema.Family != Family.LeastSquares || _fit.NeedsAChoiceFor(rows.Fitting.Schema);
        RowSet plain = needsRows
            ? rows.Reader.ToRowSetWith(rows.HeldForFitting, rows.Fitting)
            : RowSet.Of(rows.Fitting);
        return plain.InShapesOf(plain.FitBase(_fit));
    }

    private LinearModel FitWith(int[] features)
    {
        if (features.Length == Features)
            return AllFeatures.FitBase(_fit);

        GroupStatistics statistics = Statistics.WithFeatures(features);
        RowSet fewer =
            statistics.Schema.Family == Family.LeastSquares
                ? RowSet.Of(statistics)
                : rows.Reader.Reading(statistics.Schema).ToRowSet(rows.HeldForFitting);
        return fewer.FitBase(_fit with { Pairs = 0 });
    }

    private int[] AllBut(int[] dropped) => [.. Enumerable.Range(0, Features).Except(dropped)];

    private ImmutableArray<string> NamesOf(int[] features) =>
        [.. features.Select(f => Statistics.Schema.Features[f].Name)];

    /// <summary>A model of the other features alone.</summary>
    private LinearModel FitWithout(int[] dropped)
    {
        string step = dropped.Length <= 1 ? Wording.List(NamesOf(dropped)) : $"{dropped.Length} features";
        options.OnStep?.Invoke(dropped.Length == 0 ? "Fitting the unaware model" : $"Fitting without {step}");
        LinearModel fitted = FitWith(AllBut(dropped));

        // A group's size in all the rows says whether it is pooled, and pooling changes no unaware slope.
        var present = groups.Where(group => group.Members.Intersect(fitted.Groups).Any());
        return fitted.Unaware(fitted.Slopes, fitted.Intercept, present, fitted.Notices);
    }

    private Candidate Unadjusted(LinearModel trimmed, int[] dropped, LinearModel unaware)
    {
        int[] kept = AllBut(dropped);
        List<string> keptTerms = [.. trimmed.Schema.Terms.Select(term => term.Name)];
        double SlopeOf(ColumnId id)
        {
            int column = trimmed.Layout.Find(
                id with
                {
                    Feature = keptTerms.IndexOf(unaware.Schema.Terms[id.Feature].Name),
                }
            );
            return column < 0 ? 0 : trimmed.Slopes[column];
        }

        ImmutableArray<double> slopes = [.. unaware.Layout.Ids.Select(SlopeOf)];
        var line = unaware.Unaware(slopes, trimmed.Intercept, trimmed.Groups, trimmed.Notices);
        return new Candidate(
            line,
            NamesOf(dropped),
            OnDemand(line, Statistics, AllBut([])),
            OnDemand(trimmed, Statistics, kept)
        );
    }

    /// <summary>Makes a model when it is first asked for. The method is static so that a search's result keeps no rows alive.</summary>
    private static Lazy<FairModel> OnDemand(LinearModel line, GroupStatistics statistics, int[] features) =>
        new(() => Baselines.Unadjusted(line, statistics.WithFeatures(features)));
}
