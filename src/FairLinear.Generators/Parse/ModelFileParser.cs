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
            return new ModelFile(
                file.Path,
                isOurs,
                Fault: null,
                new(BuilderCalls.For(model)),
                new(model.Fields),
                new(LabelsOf(model).Distinct())
            );
        }
        catch (FairLinearException refusal)
        {
            return Faulty(file, isOurs, refusal.Message);
        }
    }

    private static ModelFile Faulty(AdditionalText file, bool isOurs, string fault) =>
        new(file.Path, isOurs, fault, new([]), new([]), new([]));

    private static IEnumerable<(string Field, string? Label)> LabelsOf(ModelContents model)
    {
        foreach (var (column, _) in model.Columns)
            yield return (column.Feature, column.Level);

        RecordField[] sensitive = [.. model.Fields.Where(field => field.Role == FieldRole.Sensitive)];
        foreach (GroupKey key in model.Groups.SelectMany(group => group.Key.Members))
        {
            for (int i = 0; i < sensitive.Length; i++)
                yield return (sensitive[i].Name, key.Labels[i]);
        }
    }
}
