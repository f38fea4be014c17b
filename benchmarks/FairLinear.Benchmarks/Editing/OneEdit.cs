extern alias generator;

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FairLinear.Benchmarks;

/// <summary>The generator's time for one edit, in a project of 3,000 unrelated attributed classes and one record that inherits its mark.</summary>
/// <remarks>An editor has long been running, and Roslyn takes many seconds to reach its optimised code.</remarks>
[WarmupCount(60)]
public class OneEdit
{
    private const int Classes = 3000;

    private const string Annotated = """
        using FairLinear;
        public abstract class Entity { public int Version { get; set; } }
        public abstract record Person([Sensitive] string Sex);
        public sealed record Loan(string Sex, double Income, [Target] double Limit) : Person(Sex);
        """;

    private GeneratorDriver _driver = null!;
    private Compilation _compilation = null!;
    private SyntaxTree _edited = null!;

    /// <summary>With one file, every edit is of the file that has all the classes.</summary>
    [Params(1, Classes)]
    public int Files { get; set; }

    [GlobalSetup]
    public void OpenTheProject()
    {
        var files = Enumerable
            .Range(0, Classes)
            .Select(Unrelated)
            .Chunk(Classes / Files)
            .Select(some => $"using System.ComponentModel.DataAnnotations;\n{string.Concat(some)}");
        SyntaxTree[] trees = [.. files.Append(Annotated).Select(text => CSharpSyntaxTree.ParseText(text))];
        string[] assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        var references = assemblies.Where(path =>
            Path.GetFileName(path).Split('.') is ["System", ..] or ["FairLinear", "Runtime", _]
        );
        _compilation = CSharpCompilation.Create(
            "Large",
            trees,
            references.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary)
        );
        _edited = trees[0];

        _driver = CSharpGeneratorDriver
            .Create(new generator::FairLinear.Generators.FairLinearGenerator())
            .RunGenerators(_compilation);
        if (_driver.GetRunResult() is not { GeneratedTrees.Length: 1, Diagnostics.IsEmpty: true })
            throw new InvalidOperationException("The record was not found.");
    }

    /// <summary>It includes parsing the change, and the compiler's own work to declare the types again.</summary>
    [Benchmark]
    public GeneratorDriver Edit()
    {
        SyntaxTree next = _edited.WithChangedText(_edited.GetText().Replace(0, 0, " "));
        _compilation = _compilation.ReplaceSyntaxTree(_edited, next);
        _edited = next;
        return _driver = _driver.RunGenerators(_compilation);
    }

    private static string Unrelated(int n) =>
        $$"""
            [System.Serializable]
            public class Unrelated{{n}} : Entity, System.IDisposable
            {
                [Key] public int Id { get; set; }
                [Required, MaxLength(40)] public string Name { get; set; } = "";
                [Range(0, 100)] public double Amount { get; set; }
                [Display(Name = "When")] public System.DateTime Created { get; set; }
                public void Dispose() { Name = Name.Trim(); }
            }

            """;
}
