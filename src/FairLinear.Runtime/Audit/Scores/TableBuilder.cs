namespace FairLinear;

/// <summary>Makes the tables of some rows: one for each attribute alone, and one for their combinations.</summary>
internal sealed class TableBuilder(ScoredCells rows, CutoffRule cut, ResampledCell[] cells, ScoreAuditOptions options)
{
    public CutoffRule Cut => cut;

    /// <summary>What the scores can be held against. A stratum's tables leave that out.</summary>
    public TargetKind Targets { get; init; }

    /// <summary>The groups that have every label.</summary>
    public ResampledGroup[] Groups =>
        field ??= [
            .. cells
                .Where(c => c.Cell.Labels.Group is not null)
                .Select(c => new ResampledGroup(c.Cell.Labels.Group!, [c])),
        ];

    private bool AllScoresAreEqual =>
        cells.All(cell => cell.Cell.Scores.Values is [double only] && only == cells[0].Cell.Scores.Values[0]);

    public static TableBuilder Of(ScoredCells rows, ScoreAuditOptions options, FitNoise? fit, TargetKind targets)
    {
        var cut = CutoffRule.Of([.. rows.Groups.Select(cell => cell.Scores)], options);
        return new TableBuilder(rows, cut, ResampledCell.Of(rows.Cells, cut, options, fit), options)
        {
            Targets = targets,
        };
    }

    /// <param name="attributes">The attributes' names.</param>
    /// <param name="alpha">The chance of a false alarm that the tables share.</param>
    public ImmutableArray<GroupTable> For(ImmutableArray<string> attributes, double alpha)
    {
        int[] all = [.. Enumerable.Range(0, attributes.Length)];
        int[][] choices = all.Length == 1 ? [all] : [.. all.Select(a => new[] { a }), all];
        return
        [
            .. choices.Select(chosen => Table(chosen, [.. chosen.Select(a => attributes[a])], alpha / choices.Length)),
        ];
    }

    private static double? StandardizedDifference(ResampledGroup group, ResampledGroup reference)
    {
        var own = group.Moments();
        var other = reference.Moments();
        var p = new Shares([group.Observed.Weight, reference.Observed.Weight]);
        double pooled = Math.Sqrt(p.Mean([own.Deviation * own.Deviation, other.Deviation * other.Deviation]));
        return pooled > 0 ? (own.Mean - other.Mean) / pooled : null;
    }

    private GroupTable Table(int[] chosen, ImmutableArray<string> names, double alpha)
    {
        ResampledGroup[] groups = GroupsBy(chosen);
        ResampledGroup reference = ReferenceAmong(groups, chosen);
        ImpactRatios? ratios = AllScoresAreEqual ? null : new ImpactRatios(groups, cut, alpha);
        Estimate[]? overHighest = ratios?.OverHighest();
        Estimate[]? overReference = ratios?.OverReference(reference);

        var p = new Shares(groups.Select(group => group.Observed.Weight));
        var figures = groups.Select(
            (group, g) =>
                Figures(group, p[g], reference) with
                {
                    ImpactRatio = overHighest?[g],
                    RatioToReference = overReference?[g],
                }
        );
        return new GroupTable(names, reference.Key, [.. figures])
        {
            Highest = ratios?.Highest?.Key,
            UnknownRows = rows.UnknownIn(chosen),
        };
    }

    private ResampledGroup[] GroupsBy(int[] attributes)
    {
        var known = cells.GroupBy(cell => cell.Cell.Labels.In(attributes)).Where(same => same.Key is not null);
        return
        [
            .. known
                .Select(same => new ResampledGroup(same.Key!, [.. same]))
                .OrderBy(group => group.Key, GroupKey.Order),
        ];
    }

    /// <summary>A stratum may have no row of the reference, and then takes its largest group.</summary>
    private ResampledGroup ReferenceAmong(ResampledGroup[] groups, int[] attributes)
    {
        GroupKey? wanted = options.Reference is { } given
            ? new GroupKey([.. attributes.Select(a => given.Labels[a])])
            : null;
        return groups.FirstOrDefault(group => group.Key.Equals(wanted))
            ?? groups.FirstOrDefault(group => wanted is not null && Padding.IsFormOf(group.Key, wanted))
            ?? groups.MaxBy(group => group.Observed.Weight)!;
    }

    private GroupFigures Figures(ResampledGroup group, double share, ResampledGroup reference)
    {
        var (mean, deviation) = group.Moments();
        TargetComparison? outcomes =
            Targets == default
                ? null
                : TargetComparison.Of(group.Cells.Select(cell => cell.Cell), withIntervals: options.Resamples > 0);
        return new GroupFigures(
            group.Key,
            group.People,
            share,
            mean,
            deviation,
            group.Rate,
            ImpactRatio: null,
            StandardizedDifference(group, reference)
        )
        {
            Clusters = group.Clusters,
            Errors = Targets.IsBinary ? outcomes!.Errors(cut, Targets.LowPredictsOne) : null,
            ActualOverPredicted = Targets.InUnitsOfScores ? outcomes!.ActualOverPredicted() : null,
        };
    }
}
