extern alias generator;

using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace FairLinear.Tests;

/// <summary>Runs the generator on some source, and again after an unrelated edit, which must regenerate nothing.</summary>
internal sealed class Build
{
    private static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp13, DocumentationMode.Diagnose);

    public static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path) is var name
                && (name.StartsWith("System.", StringComparison.Ordinal) || name == "FairLinear.Runtime.dll")
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly Compilation _output;
    private readonly Build? _library;

    /// <summary>A line of four slashes starts another file.</summary>
    public Build(string source, Build? library = null, bool nullable = true, params (string Path, string Text)[] files)
    {
        _library = library;
        var compilation = CSharpCompilation.Create(
            library is null ? "Library" : "Consumer",
            source
                .Split("////")
                .Select(file =>
                    CSharpSyntaxTree.ParseText(
                        $"#pragma warning disable CS1591\nusing System; using FairLinear;\n{file}",
                        Language
                    )
                ),
            library is null ? References : [.. References, MetadataReference.CreateFromImage(library.Image())],
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                warningLevel: 9999,
                checkOverflow: true,
                nullableContextOptions: nullable ? NullableContextOptions.Enable : NullableContextOptions.Disable
            )
        );

        GeneratorDriver driver = CSharpGeneratorDriver
            .Create(
                [new generator::FairLinear.Generators.FairLinearGenerator().AsSourceGenerator()],
                files.Select(f => new ListedFile(f.Path, f.Text)),
                Language,
                driverOptions: new(default, trackIncrementalGeneratorSteps: true)
            )
            .RunGeneratorsAndUpdateCompilation(compilation, out _output, out var diagnostics);
        Diagnostics = diagnostics;
        Result = driver.GetRunResult().Results[0];
        Assert.Null(Result.Exception);

        var again = driver
            .RunGenerators(
                compilation.AddSyntaxTrees(
                    CSharpSyntaxTree.ParseText("[System.Serializable] class Elsewhere : object { }", Language)
                )
            )
            .GetRunResult();
        Assert.All(
            again
                .Results[0]
                .TrackedOutputSteps.SelectMany(steps => steps.Value)
                .SelectMany(step => step.Outputs)
                .Where(_ => diagnostics.IsEmpty),
            output => Assert.Equal(IncrementalStepRunReason.Cached, output.Reason)
        );
    }

    public ImmutableArray<Diagnostic> Diagnostics { get; }

    public GeneratorRunResult Result { get; }

    /// <summary>Compiles the source with what was generated. There must be no warning.</summary>
    public byte[] Image()
    {
        using var image = new MemoryStream();
        Assert.Empty(
            Diagnostics
                .Concat(_output.Emit(image).Diagnostics)
                .Where(d => d.Severity >= DiagnosticSeverity.Warning)
                .Select(d => d.ToString())
        );
        return image.ToArray();
    }

    public Assembly Load()
    {
        var context = new AssemblyLoadContext(null, isCollectible: true);
        if (_library is not null)
            context.LoadFromStream(new MemoryStream(_library.Image()));
        return context.LoadFromStream(new MemoryStream(Image()));
    }

    /// <summary>Each generated scorer with the fields that it reads, as "Name: Field Role, …".</summary>
    public string Describe() =>
        string.Join(
            "; ",
            Load()
                .GetTypes()
                .Where(type => type.BaseType?.Name == "Scorer`1")
                .OrderBy(type => type.FullName, StringComparer.Ordinal)
                .Select(type =>
                {
                    object reader = type.GetProperty("Reader")!.GetValue(null)!;
                    var schema = (RecordSchema)reader.GetType().GetProperty("Schema")!.GetValue(reader)!;
                    return $"{(type.IsPublic ? "" : "internal ")}{type.FullName}: {string.Join(", ", schema.Fields.Select(f => $"{f.Column ?? f.Name} {f.Role}"))}";
                })
        );

    /// <summary>Calls the source's Probe.Run().</summary>
    public T Run<T>() => (T)Load().GetType("Probe")!.GetMethod("Run")!.Invoke(null, null)!;

    private sealed class ListedFile(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }
}
