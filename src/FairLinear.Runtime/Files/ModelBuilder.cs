using System.ComponentModel;

namespace FairLinear.CompilerServices;

/// <summary>For generated code: assembles a model from the checked contents of its file.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModelBuilder : IModelParts
{
    private readonly List<RecordField> _fields = [];
    private readonly List<(ModelColumn Column, double Slope)> _columns = [];
    private readonly List<(BaseGroup Group, double Effect)> _groups = [];
    private readonly List<GroupRule> _rules = [];
    private readonly List<GroupTransport> _transports = [];
    private readonly List<BlindPart> _parts = [];
    private readonly List<GroupProjection> _projections = [];
    private readonly List<string> _warnings = [];
    private (FairMethod Method, double Epsilon, GroupEffect GroupEffect, double Intercept) _start;

    /// <summary>Sets what holds for the whole model.</summary>
    public void Start(FairMethod method, double epsilon, GroupEffect groupEffect, double intercept) =>
        _start = (method, epsilon, groupEffect, intercept);

    /// <summary>Adds a field.</summary>
    public void Field(string name, FieldRole role, string? column, double[]? bands, bool dates) =>
        _fields.Add(
            new RecordField(name, role, column) { Bands = bands is null ? null : new Bands(bands), HoldsDates = dates }
        );

    /// <summary>Adds a column, with its slope in the base model.</summary>
    public void Column(string feature, ColumnKind kind, string? level, double mean, double slope) =>
        _columns.Add((new ModelColumn(feature, kind, level, mean), slope));

    /// <summary>Adds a group, or a pool of several.</summary>
    public void Group(string[][] labels, long rows, double weight, double effect, double featureMean, double deviation)
    {
        GroupKey key = labels is [var only]
            ? new GroupKey(only)
            : GroupKey.Pool(labels.Select(member => new GroupKey(member)));
        _groups.Add((new BaseGroup(key, rows, weight, featureMean, deviation), effect));
    }

    /// <summary>Gives the last group a baseline's coefficients.</summary>
    public void Rule(double[] slopes, double intercept, double mean, double deviation) =>
        _rules.Add(new GroupRule([.. slopes], 1, intercept, mean, deviation));

    /// <summary>Gives the last group its quantile map.</summary>
    public void Transport(
        double[] scores,
        double[] parity,
        double mean,
        double deviation,
        double correlation,
        double largestTie
    ) => _transports.Add(new GroupTransport(scores, parity, mean, deviation, correlation, largestTie));

    /// <summary>Adds a part of a blind model's slope.</summary>
    public void Part(double[] slopes, double betweenShare) => _parts.Add(new BlindPart(slopes, betweenShare));

    /// <summary>Gives the last group its moments of a blind model's parts.</summary>
    public void Projection(double[] means, double[][] covariances) =>
        _projections.Add(new GroupProjection(means, covariances));

    /// <summary>Adds one of the base model's warnings.</summary>
    public void Warning(string text) => _warnings.Add(text);

    /// <summary>The model.</summary>
    public FairModel Build(string sourceFile)
    {
        var layout = new ColumnLayout(new RecordSchema(_fields), [.. _columns.Select(c => c.Column)]);
        var baseModel = new LinearModel(
            layout,
            [.. _columns.Select(c => c.Slope)],
            _start.Intercept,
            _start.GroupEffect,
            [.. _groups.Select(g => (g.Group.Key, g.Effect))],
            [.. _warnings]
        );
        Adjustment adjustment = _start.Method switch
        {
            FairMethod.Quantile => new QuantileAdjustment([.. _transports]),
            FairMethod.Blind => new BlindAdjustment([.. _parts], [.. _projections]),
            FairMethod.Baseline => new FixedAdjustment([.. _rules]),
            _ => new GaussianAdjustment(),
        };
        return new FairModel(new BaseScores(baseModel, [.. _groups.Select(g => g.Group)]), adjustment, _start.Epsilon)
        {
            SourceFile = sourceFile,
        };
    }
}
