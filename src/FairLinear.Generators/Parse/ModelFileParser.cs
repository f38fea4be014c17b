using FairLinear.Generators.Model;
using Microsoft.CodeAnalysis;

namespace FairLinear.Generators.Parse;

/// <summary>Reads a model file with the runtime's own checks.</summary>
internal static class ModelFileParser
{
    public static ModelFile Parse(AdditionalText file, CancellationToken cancellation)
    {
        string? text = file.GetText(cancellation)?.ToString();
        if (text is null)
            return Faulty(file, isOurs: false, "it cannot be read as text.");

        bool isOurs = text.Contains("\"fairlinear-");
        try
        {
            ModelContents model = FileFormat.Model.Read(text, ModelReader.Read);
            var calls = BuilderCalls.For(model);
            return new ModelFile(file.Path, isOurs, Fault: null, new(calls), new(model.Fields), new(model.Labels()))
            {
                Directions = new(DirectionsOf(model)),
            };
        }
        catch (FairLinearException refusal)
        {
            return Faulty(file, isOurs, refusal.Message);
        }
    }

    /// <summary>A blind model's slopes follow from its ε, so it counts as keeping only the directions that it was fitted with.</summary>
    private static IEnumerable<(string, Monotone)> DirectionsOf(ModelContents model)
    {
        var schema = new RecordSchema(model.Fields);
        var columns = model.Columns.Select(entry => entry.Column);
        IEnumerable<IEnumerable<double>> slopes =
            model.Method == FairMethod.Baseline
                ? model.Adjustment.Groups.Select(rule => FixedLine.Restore(rule).Slopes.AsEnumerable())
                : [model.Columns.Select(entry => entry.Slope)];
        bool Keeps(RecordField field, Monotone direction) =>
            model.Method.IsBlind()
                ? field.Monotone == direction
                : slopes.All(own =>
                    direction.IsKeptBy(field, schema, columns.Zip(own, (column, slope) => (column, slope)))
                );

        Monotone[] both = [Monotone.Increasing, Monotone.Decreasing];
        return schema.Numbers.SelectMany(
            field => both.Where(one => Keeps(field, one)),
            (field, one) => (field.Name, one)
        );
    }

    private static ModelFile Faulty(AdditionalText file, bool isOurs, string fault) =>
        new(file.Path, isOurs, fault, new([]), new([]), new([]));
}
