using FairLinear.Generators.Emit;
using FairLinear.Generators.Parse;
using Microsoft.CodeAnalysis;

namespace FairLinear.Generators;

/// <summary>Writes an accumulator and a scorer for each type that has a sensitive member and a target.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class FairLinearGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var modelFiles = context
            .AdditionalTextsProvider.Where(static file =>
                file.Path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            )
            .Select(ModelFileParser.Parse)
            .Collect();

        // Attributes can come from a base type in another assembly, so a search by attribute would miss records.
        // Parsing is repeated on each edit; its results compare by value, and emitting is not.
        var parsed = context
            .CompilationProvider.Select(CompilationParser.Parse)
            .Combine(modelFiles)
            .Select(static (input, _) => ModelFileBinder.Bind(input.Left, input.Right));

        context.RegisterSourceOutput(
            parsed.SelectMany(static (result, _) => result.Diagnostics),
            static (output, diagnostic) => output.ReportDiagnostic(diagnostic)
        );

        context.RegisterSourceOutput(
            parsed.SelectMany(static (result, _) => result.Records).WithTrackingName("Records"),
            static (output, record) => output.AddSource(record.FileName, RecordEmitter.Emit(record))
        );
    }
}
