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
            return new ModelFile(file.Path, isOurs, Fault: null, new(calls), new(model.Fields), new(model.Labels()));
        }
        catch (FairLinearException refusal)
        {
            return Faulty(file, isOurs, refusal.Message);
        }
    }

    private static ModelFile Faulty(AdditionalText file, bool isOurs, string fault) =>
        new(file.Path, isOurs, fault, new([]), new([]), new([]));
}
