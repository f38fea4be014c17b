namespace FairLinear.CompilerServices;

/// <summary>For generated code: assembles a model from the checked contents of its file.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModelBuilder
{
    private readonly List<RecordField> _fields = [];
    private readonly List<(ModelColumn Column, double Slope)> _columns = [];
    private readonly List<(BaseGroup Group, double Effect)> _groups = [];
    private readonly List<SavedObject> _ofTheModel = [];
    private readonly List<SavedObject> _ofTheGroups = [];
    private readonly List<FairLinearNotice> _warnings = [];
    private readonly Dictionary<string, string> _metadata = [];
    private readonly Dictionary<string, double> _deviations = [];
    private Smoothing? _smoothing;
    private (FairMethod Method, double Epsilon, GroupEffect GroupEffect, double Intercept) _start;

    /// <summary>Sets what holds for the whole model.</summary>
    public void Start(FairMethod method, double epsilon, GroupEffect groupEffect, double intercept) =>
        _start = (method, epsilon, groupEffect, intercept);

    /// <summary>Adds a field.</summary>
    public void Field(string name, FieldRole role, string? column, double[]? bands, bool dates) =>
        _fields.Add(
            new RecordField(name, role, column) { Bands = bands is null ? null : new Bands(bands), HoldsDates = dates }
        );

    /// <summary>Says that the last field is another model's score.</summary>
    public void HoldsScores() => _fields[^1] = _fields[^1] with { HoldsScores = true };

    /// <summary>Gives the log-odds that stand for 0 and 1 among the last field's probabilities.</summary>
    public void CertainOdds(double zero, double one) => _fields[^1] = _fields[^1] with { CertainOdds = new(zero, one) };

    /// <summary>Gives the last field its family.</summary>
    public void Family(Family family, double? power) =>
        _fields[^1] = _fields[^1] with { Family = family, Power = power };

    /// <summary>Says how the last field's cells were read.</summary>
    public void Reading(FieldReading reading) => _fields[^1] = _fields[^1] with { Reading = reading };

    /// <summary>Gives the last field its direction, its knots if it is a curve, and its design effect.</summary>
    public void Shape(Monotone monotone, double[]? knots, double designEffect) =>
        _fields[^1] = _fields[^1] with
        {
            Monotone = monotone,
            IsCurve = knots is not null,
            Knots = knots ?? [],
            DesignEffect = designEffect,
        };

    /// <summary>Adds a pair whose first feature is the last field. A number has bands there, and a category has levels.</summary>
    public void Pair(
        (string Column, double[]? Bands, string?[] Levels) first,
        (string Column, double[]? Bands, string?[] Levels) second
    )
    {
        static PairSide Side((string Column, double[]? Bands, string?[] Levels) side) =>
            new(side.Column, side.Bands is null ? null : new Bands(side.Bands), new(side.Levels));
        _fields[^1] = _fields[^1] with { Pairs = new([.. _fields[^1].Pairs, new(Side(first), Side(second))]) };
    }

    /// <summary>Says how much the model was smoothed.</summary>
    public void Smoothing(
        double dispersion,
        double freedom,
        params (string Feature, string Penalty, double Strength)[] strengths
    )
    {
        var named = strengths.Select(one => new PenaltyStrength(
            one.Feature,
            Enum.Parse<PenaltyKind>(one.Penalty),
            one.Strength
        ));
        _smoothing = new([.. named], dispersion, freedom);
    }

    /// <summary>Gives a numeric feature its deviation.</summary>
    public void Deviation(string feature, double deviation) => _deviations[feature] = deviation;

    /// <summary>Adds a column, with its slope in the base model.</summary>
    public void Column(string feature, ColumnKind kind, string? level, double mean, double slope)
    {
        var column = new ModelColumn(feature, kind, level, mean);
        int place = column.HasPlace
            ? _columns.Count(earlier => earlier.Column.Feature == feature && earlier.Column.HasPlace)
            : 0;
        _columns.Add((column with { Place = place }, slope));
    }

    /// <summary>Adds a group, or a pool of several.</summary>
    public void Group(string[][] labels, long rows, double weight, double effect, double featureMean, double deviation)
    {
        GroupKey key = labels is [var only]
            ? new GroupKey(only)
            : GroupKey.Pool(labels.Select(member => new GroupKey(member)));
        _groups.Add((new BaseGroup(key, rows, weight, featureMean, deviation), effect));
    }

    /// <summary>Says that the last group's rows are only as precise as this many equal ones.</summary>
    public void EffectiveRows(double rows) =>
        _groups[^1] = (_groups[^1].Group with { EffectiveRows = rows }, _groups[^1].Effect);

    /// <summary>Adds numbers of the method's own: the last group's, or the whole model's before there is a group.</summary>
    public void Numbers(string name, params (string Key, object Value)[] values) => Add(new SavedObject(name, values));

    /// <summary>Adds one of the base model's warnings.</summary>
    public void Warning(NoticeCode code, string[] names, string cause, string advice) =>
        _warnings.Add(new FairLinearNotice(code, names, cause, advice));

    /// <summary>Adds an entry of the user's metadata.</summary>
    public void Metadata(string key, string value) => _metadata[key] = value;

    /// <summary>The model.</summary>
    public FairModel Build(string sourceFile)
    {
        var (method, epsilon, groupEffect, intercept) = _start;
        var adjustment = new SavedAdjustment(_ofTheModel, _ofTheGroups);
        return new ModelContents(
            method,
            epsilon,
            groupEffect,
            intercept,
            _fields,
            _columns,
            _groups,
            adjustment,
            _warnings
        )
        {
            Smoothing = _smoothing,
            Metadata = _metadata,
            Deviations = _deviations,
        }.ToModel(sourceFile);
    }

    // The remaining members are called only by code that release 1.0 generated. A new method needs no member here.

    /// <summary>Gives the last group a baseline's coefficients.</summary>
    public void Rule(double[] slopes, double intercept, double mean, double deviation) =>
        Add(new FixedLine([.. slopes], intercept, mean, deviation).Save());

    /// <summary>Gives the last group its quantile map.</summary>
    public void Transport(
        double[] scores,
        double[] parity,
        double mean,
        double deviation,
        double correlation,
        double largestTie
    ) => Add(new GroupTransport(scores, parity, mean, deviation, correlation, largestTie).Save());

    /// <summary>Adds a part of a blind model's slope.</summary>
    public void Part(double[] slopes, double betweenShare) =>
        _ofTheModel.Add(new BlindPart(slopes, betweenShare).Save());

    /// <summary>Gives the last group its moments of a blind model's parts.</summary>
    public void Projection(double[] means, double[][] covariances) =>
        Add(new GroupProjection(means, covariances).Save());

    /// <summary>Adds a warning of which only the text is known.</summary>
    public void Warning(string text) => Warning(NoticeCode.Unclassified, [], text, "");

    private void Add(SavedObject saved) => (_groups.Count == 0 ? _ofTheModel : _ofTheGroups).Add(saved);
}
