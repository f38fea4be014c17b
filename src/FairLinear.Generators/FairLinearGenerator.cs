using FairLinear.Generators.Emit;
using FairLinear.Generators.Parse;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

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
            .SyntaxProvider.CreateSyntaxProvider(
                static (node, _) => CompilationParser.MayBeAnnotated(node),
                static (syntax, _) => (TypeDeclarationSyntax)syntax.Node
            )
            .Collect()
            .Combine(context.CompilationProvider)
            .Select(static (input, cancellation) => CompilationParser.Parse(input.Right, input.Left, cancellation))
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
