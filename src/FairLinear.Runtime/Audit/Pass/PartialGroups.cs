namespace FairLinear;

/// <summary>Scores a row that lacks some of its labels, as the average over the groups that it could be in, by their sizes.</summary>
internal sealed class PartialGroups<T>(Scorer<T> scorer)
{
    private readonly LabelTree<(GroupLine Line, double Share)[]> _candidates = new();

    /// <summary>Null if the model knows no such group, or the score is not finite.</summary>
    public double? Score(in T row)
    {
        using var values = new MemberValues(scorer.RowReader.Schema);
        scorer.RowReader.ReadFeatures(in row, values.Numbers, values.Levels);
        scorer.RowReader.ReadGroup(in row, values.Group);
        var average = default(Spread);
        foreach (var (line, share) in _candidates.FindOrAdd(values.Group).Value ??= CandidatesFor([.. values.Group]))
            average.Add(line.Finish(line.Sum.Of(values.Numbers, values.Levels)), share);
        return average.Weight > 0 && double.IsFinite(average.Mean) ? average.Mean : null;
    }

    private static bool Agree(Label known, Label other) =>
        known.IsNull || (known.Text, known.Code) == (other.Text, other.Code);

    /// <summary>A pool's share is split evenly among its members.</summary>
    private (GroupLine, double)[] CandidatesFor(Label[] known)
    {
        BoundPlan plan = scorer.General.Bound;
        double ShareOf(FairGroup group) => group.Share / group.Key.Members.Length;
        var lines = plan
            .Members.Where(labels => known.Zip(labels, Agree).All(agrees => agrees))
            .Select(labels => plan.Groups.Find(labels));
        return [.. lines.Select(line => (line, ShareOf(scorer.Model.Groups[line.Index])))];
    }
}
