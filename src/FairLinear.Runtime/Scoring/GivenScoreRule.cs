using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>Takes another model's score to its link, through a group's rule, and back.</summary>
internal sealed class GivenScoreRule(FairModel model)
{
    private readonly TargetRange _range = TargetRange.OfScores(model.Family);
    private readonly Likelihood? _toLink = model.BaseModel.Likelihood;
    private readonly Likelihood? _fromLink = model.Likelihood;

    // The way there and back would round.
    private readonly bool _leavesItAlone =
        model.Epsilon == 1 || (model.Method == FairMethod.Baseline && !model.ScoresTheLink);

    public static GivenScoreRule? Of(FairModel model) => model.BaseModel.Schema.GivenScores is null ? null : new(model);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public double Finish(GroupLine line, double given)
    {
        if (!_range.Holds(given))
            return double.NaN;
        if (_leavesItAlone)
            return given;
        double link = line.Link(LinkOf(given));
        return _fromLink?.Score(link) ?? link;
    }

    public double LinkOf(double given) => _toLink?.LinkOfGiven(given) ?? given;
}
