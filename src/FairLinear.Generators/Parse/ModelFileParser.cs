using FairLinear.Generators.Model;
using Microsoft.CodeAnalysis;

namespace FairLinear.Generators.Parse;

/// <summary>Reads a model file with the runtime's own checks, and records its contents as calls.</summary>
internal sealed class ModelFileParser : IModelParts
{
    private readonly List<string> _calls = [];
    private readonly List<RecordField> _fields = [];
    private readonly List<(string, string?)> _labels = [];

    public static ModelFile Parse(AdditionalText file, CancellationToken cancellation)
    {
        string? text = file.GetText(cancellation)?.ToString(),
            fault = null;
        bool ours = text?.Contains("\"fairlinear-") == true;
        var parser = new ModelFileParser();
        try
        {
            FileFormat.Model.Read(text ?? throw new FairLinearException("it cannot be read as text."), root =>
            {
                ModelReader.Read(root, parser);
                return parser;
            });
        }
        catch (FairLinearException refusal)
        {
            fault = refusal.Message;
        }

        return new ModelFile(
            file.Path,
            ours,
            fault,
            new(parser._calls),
            new(parser._fields),
            new(parser._labels.Distinct())
        );
    }

    public void Start(FairMethod method, double epsilon, GroupEffect groupEffect, double intercept) =>
        Call(
            nameof(Start),
            (null, method),
            (nameof(epsilon), epsilon),
            (null, groupEffect),
            (nameof(intercept), intercept)
        );

    public void Field(string name, FieldRole role, string? column, double[]? bands, bool dates)
    {
        _fields.Add(new RecordField(name, role, column));
        Call(
            nameof(Field),
            (null, name),
            (null, role),
            (nameof(column), column),
            (nameof(bands), bands),
            (nameof(dates), dates)
        );
    }

    public void Column(string feature, ColumnKind kind, string? level, double mean, double slope)
    {
        _labels.Add((feature, level));
        Call(
            nameof(Column),
            (null, feature),
            (null, kind),
            (nameof(level), level),
            (nameof(mean), mean),
            (nameof(slope), slope)
        );
    }

    public void Group(string[][] labels, long rows, double weight, double effect, double featureMean, double deviation)
    {
        _labels.AddRange(
            labels.SelectMany(group =>
                _fields
                    .Where(f => f.Role == FieldRole.Sensitive)
                    .Zip(group, (field, label) => (field.Name, (string?)label))
            )
        );
        Call(
            nameof(Group),
            (null, labels),
            (nameof(rows), rows),
            (nameof(weight), weight),
            (nameof(effect), effect),
            (nameof(featureMean), featureMean),
            (nameof(deviation), deviation)
        );
    }

    public void Rule(double[] slopes, double intercept, double mean, double deviation) =>
        Call(
            nameof(Rule),
            (null, slopes),
            (nameof(intercept), intercept),
            (nameof(mean), mean),
            (nameof(deviation), deviation)
        );

    public void Transport(
        double[] scores,
        double[] parity,
        double mean,
        double deviation,
        double correlation,
        double largestTie
    ) =>
        Call(
            nameof(Transport),
            (null, scores),
            (null, parity),
            (nameof(mean), mean),
            (nameof(deviation), deviation),
            (nameof(correlation), correlation),
            (nameof(largestTie), largestTie)
        );

    public void Part(double[] slopes, double betweenShare) =>
        Call(nameof(Part), (null, slopes), (nameof(betweenShare), betweenShare));

    public void Projection(double[] means, double[][] covariances) =>
        Call(nameof(Projection), (null, means), (null, covariances));

    public void Warning(string text) => Call(nameof(Warning), (null, text));

    private void Call(string method, params (string? Name, object? Value)[] arguments) =>
        _calls.Add(
            $"{method}({string.Join(", ", arguments.Select(a => (a.Name is null ? "" : a.Name + ": ") + Literals.Of(a.Value)))})"
        );
}
