namespace FairLinear;

/// <summary>Fits every candidate. Least squares needs only the statistics, and a family reads the held rows again.</summary>
/// <param name="rows">Only their part for fitting is used.</param>
/// <param name="groups">The groups of all the rows, some of which may be pooled.</param>
/// <param name="options">How to fit.</param>
internal sealed class CandidateFitter(SearchSplit rows, ImmutableArray<GroupKey> groups, AlternativesOptions options)
{
    // A model that lacks more than this many features is no longer an alternative to the first, but another model.
    private const int MostDrops = 20;

    // Even steps of √ε, which is the share of the groups' gaps that is left.
    private static readonly double[] Epsilons = [0.81, 0.64, 0.49, 0.36, 0.25, 0.16, 0.09, 0.04, 0.01, 0];

    private readonly GroupStatistics _statistics = rows.Fitting;
    private readonly FitOptions _fit = options.Fit with { GroupEffect = GroupEffect.None, PoolGroupsUnder = 0 };

    private int Features => _statistics.Schema.Features.Length;

    private RowSet AllFeatures => field ??= RowsWith(AllBut([]));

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
        GroupStatistics aligned = unaware.Align(_statistics);
        GroupStatistics metric = AllFeatures.Reweighed(unaware);
        var greedy = new GreedyDrops(unaware, aligned, TotalCovariance.Of(metric.Groups));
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
        FairModel atParity = AllFeatures.Adjust(unaware, 0, FairMethod.BlindGaussian);
        foreach (FairModel model in Epsilons.Select(atParity.WithEpsilon))
        {
            FairGroup everyone = model.Groups[0];
            var line = LinearModel.Unaware(unaware.Layout, everyone.Slopes, everyone.Intercept, unaware.Groups, []);
            yield return new(line, [], new(model), new(model)) { Method = model.Method, Epsilon = model.Epsilon };
        }
    }

    private RowSet RowsWith(int[] features) =>
        _statistics.Schema.Family == Family.LeastSquares
            ? RowSet.Of(_statistics.WithFeatures(features))
            : rows.Reader.WithFeatures(features).ToRowSet(rows.HeldForFitting);

    private int[] AllBut(int[] dropped) => [.. Enumerable.Range(0, Features).Except(dropped)];

    private ImmutableArray<string> NamesOf(int[] features) =>
        [.. features.Select(f => _statistics.Schema.Features[f].Name)];

    /// <summary>A model of the other features alone.</summary>
    private LinearModel FitWithout(int[] dropped)
    {
        string step = dropped.Length <= 1 ? Wording.List(NamesOf(dropped)) : $"{dropped.Length} features";
        options.OnStep?.Invoke(dropped.Length == 0 ? "Fitting the unaware model" : $"Fitting without {step}");
        LinearModel fitted = RowsWith(AllBut(dropped)).FitBase(_fit);

        // A group's size in all the rows says whether it is pooled, and pooling changes no unaware slope.
        var present = groups.Where(group => group.Members.Intersect(fitted.Groups).Any());
        return LinearModel.Unaware(fitted.Layout, fitted.Slopes, fitted.Intercept, present, fitted.Notices);
    }

    private Candidate Unadjusted(LinearModel trimmed, int[] dropped, LinearModel unaware)
    {
        int[] kept = AllBut(dropped);
        double SlopeOf(ColumnId id)
        {
            int column = trimmed.Layout.Find(id with { Feature = Array.IndexOf(kept, id.Feature) });
            return column < 0 ? 0 : trimmed.Slopes[column];
        }

        ImmutableArray<double> slopes = [.. unaware.Layout.Ids.Select(SlopeOf)];
        var line = LinearModel.Unaware(unaware.Layout, slopes, trimmed.Intercept, trimmed.Groups, trimmed.Notices);
        return new Candidate(
            line,
            NamesOf(dropped),
            OnDemand(line, _statistics, AllBut([])),
            OnDemand(trimmed, _statistics, kept)
        );
    }

    /// <summary>Makes a model when it is first asked for. The method is static so that a search's result keeps no rows alive.</summary>
    private static Lazy<FairModel> OnDemand(LinearModel line, GroupStatistics statistics, int[] features) =>
        new(() => Baselines.Unadjusted(line, statistics.WithFeatures(features)));
}
