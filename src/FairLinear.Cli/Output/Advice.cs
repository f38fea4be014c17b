namespace FairLinear.Cli.Output;

/// <summary>The library's advice names its options, and the tool's user needs the flags.</summary>
internal static class Advice
{
    private const string OfSkew =
        "Use its logarithm in its place, cap it, or correct any wild value. "
        + "--method quantile is the least moved by such values.";

    public static FairLinearNotice InFlags(FairLinearNotice notice) => notice.WithAdvice(For(notice));

    private static string For(FairLinearNotice notice) =>
        notice.Code switch
        {
            NoticeCode.GroupDoesNotVary => $"Set --pool-under to {notice.Value} or more, "
                + "which pools the groups under that size into one, or leave those rows out.",
            NoticeCode.ScoresOutOfRange => notice.Names switch
            {
                [_] => OfSkew,
                [_, nameof(Family.Logistic), nameof(FairMethod.Quantile)] =>
                    "--method quantile keeps them in their range, and so does --family logistic.",
                [.., nameof(FairMethod.Quantile)] =>
                    "--method quantile keeps them in their range, and so does --family gamma if all are above 0.",
                [_, _] => "--family logistic gives probabilities.",
                [.., nameof(Family.Gamma)] => "Use --family poisson for counts, or --family gamma for amounts.",
                _ => "Use --family poisson for counts, or --family tweedie --power 1.5 for amounts.",
            },
            NoticeCode.MoreThanEpsilon when notice.Advice != "" =>
                "It bounds only the gaps in means. --method blind-gaussian bounds those in spread too.",
            NoticeCode.ProxyForGroup when notice.Names is [_, _, ..] => "Leave such a feature out with --exclude.",
            NoticeCode.ShapesNeedRows or NoticeCode.DifferentShapes =>
                "Fit a file of rows or a table, or have each site run statistics with --model and one earlier model.",
            NoticeCode.DirectionsNotKept when notice.Advice != "" =>
                "The blind method that keeps directions is --method blind-output. gaussian and quantile keep them too, but read the group.",
            NoticeCode.EffectReversed =>
                "Raise --epsilon, or leave such a feature out with --exclude. With --increasing or --decreasing, such a model is refused.",
            NoticeCode.CertainScores => "--method quantile suits such scores.",
            NoticeCode.OneOutcomeInLevel => "Merge the level with another, or set a stronger penalty with --ridge.",
            NoticeCode.SeparatedOutcomes =>
                "Look for a leak of the target or a wild value, or set a stronger penalty with --ridge.",
            NoticeCode.ScoresLessFair when notice.Names is [_] => OfSkew,
            NoticeCode.ScoresLessFair when notice.Names is [_, nameof(FairMethod.Quantile)] =>
                "--method quantile is not moved by those.",
            NoticeCode.ScoresLessFair => "Leave it out with --exclude, or use --method blind-gaussian.",
            NoticeCode.RowsNeeded when notice.Names is [_] => "Give one file of rows, or one table.",
            NoticeCode.SmallGroups or NoticeCode.OneOutcomeInGroup => "--pool-under pools small groups.",
            NoticeCode.GroupsNotCompared when notice.Advice != "" =>
                "--pool-under 200 pools them, as it counts all of a group's rows.",
            NoticeCode.UnlabeledGroup =>
                "Label some of its rows, pool it with --pool-under, or use --group-effect none.",
            NoticeCode.GroupIsNotANumber => "Use --group-effect free.",
            NoticeCode.NoLabeledRows => "Add labelled rows.",
            NoticeCode.TargetInDisguise => "If it is, leave it out with --exclude.",
            NoticeCode.FavorableSideUnknown => "Say which with --favorable high or --favorable low.",
            NoticeCode.TiesAtCutoff when notice.Advice != "" => "--inclusive favours them.",
            NoticeCode.WeightsLookLikeCounts when notice.Names is [] =>
                "If a row stands for that many people, use --count in place of --weight.",
            NoticeCode.FewClusters when notice.Advice != "" => "Leave out --cluster, or give smaller clusters.",
            NoticeCode.PooledGroupsDiffer => "Lower --pool-under.",
            NoticeCode.MissingScore => "Leave those out with --query.",
            NoticeCode.RowsNeeded when !notice.IsRemark =>
                "Give a file of rows, or put its sql expression in a view, and audit that with --score.",
            _ => notice.Advice,
        };
}
