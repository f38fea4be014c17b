namespace FairLinear;

/// <summary>Scores a row that lacks some of its labels, as the average over the groups that it could be in, by their sizes.</summary>
internal sealed class PartialGroups<T>(Scorer<T> scorer)
{
    private readonly LabelTree<(GroupLine Line, double Share)[]> _candidates = new();

    private (Label[] Labels, double Share)[] Members => field ??= [.. MembersOfGroups()];

    /// <summary>Null if the model knows no such group, or the score is not finite.</summary>
    public double? Score(in T row, Label[] labels)
    {
        LabelTree<(GroupLine, double)[]> node = _candidates.FindOrAdd(labels);
        node.Value ??=
        [
            .. Members.Where(m => Agree(labels, m.Labels)).Select(m => (scorer.Table.Groups.Find(m.Labels), m.Share)),
        ];

        using var values = new MemberValues(scorer.RowReader.Schema);
        scorer.RowReader.ReadFeatures(in row, values.Numbers, values.Levels);
        var average = default(Spread);
        foreach (var (line, share) in node.Value)
            average.Add(line.Finish(scorer.Table.Sum(line, values.Numbers, values.Levels)), share);
        return average.Weight > 0 && double.IsFinite(average.Mean) ? average.Mean : null;
    }

    private static bool Agree(Label[] known, Label[] whole) =>
        known
            .Zip(whole)
            .All(pair =>
                pair.First.IsNull || (pair.First.Text, pair.First.Code) == (pair.Second.Text, pair.Second.Code)
            );

    /// <summary>A pool's share is split evenly among its members.</summary>
    private IEnumerable<(Label[], double)> MembersOfGroups()
    {
        FairModel model = scorer.Model;
        var binding = new RecordBinding(model.BaseModel.Layout, scorer.RowReader.TypedSchema);
        GroupKey[] members = [.. model.Groups.SelectMany(group => group.Key.Members)];
        var shares = model.Groups.SelectMany(group =>
            group.Key.Members.Select(_ => group.Share / group.Key.Members.Length)
        );
        return binding.LabelsOf(members).Zip(shares);
    }
}
