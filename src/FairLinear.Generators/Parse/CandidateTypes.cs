using Microsoft.CodeAnalysis;

namespace FairLinear.Generators.Parse;

/// <summary>
/// Finds the types that may have a mark, which is one of FairLinear's attributes, by names alone. Asking the compiler for
/// every type's attributes takes seconds in a large project. A name that matches by chance costs only time, since the
/// parser then asks the compiler.
/// </summary>
internal static class CandidateTypes
{
    private static readonly string[] MarkNames =
    [
        .. Enum.GetNames(typeof(Mark)).SelectMany(mark => new[] { mark, $"{mark}Attribute" }),
    ];

    public static IEnumerable<SyntaxReference> In(
        Compilation compilation,
        DependentAssemblies references,
        CancellationToken cancellation
    )
    {
        FileOutline[] files = [.. compilation.SyntaxTrees.Select(tree => FileOutline.Of(tree, cancellation))];
        TypeOutline[] types = [.. files.SelectMany(file => file.Types)];
        (string Alias, string Name)[] aliases = [.. files.SelectMany(file => file.Aliases)];
        HashSet<string> marks =
        [
            .. MarkNames,
            .. aliases.Where(a => MarkNames.Contains(a.Name)).SelectMany(a => WithoutSuffixToo(a.Alias)),
        ];
        bool HasMark(TypeOutline type) => type.Attributes.Any(marks.Contains);

        // A name passes its marks on to the types that derive from it, and to its aliases.
        var heirs = types
            .SelectMany(type => type.Bases, (type, name) => (Heir: type.Name, Name: name))
            .Concat(aliases)
            .ToLookup(pair => pair.Item2, pair => pair.Item1);
        var fromElsewhere = heirs.Select(names => names.Key).Where(references.HaveAMarkedType);
        HashSet<string> marked = WithTheirHeirs(
            types.Where(HasMark).Select(type => type.Name).Concat(fromElsewhere),
            heirs
        );
        return types.Where(type => HasMark(type) || type.Bases.Any(marked.Contains)).Select(type => type.Syntax);
    }

    private static string[] WithoutSuffixToo(string name) => [name, name.Replace("Attribute", "")];

    private static HashSet<string> WithTheirHeirs(IEnumerable<string> names, ILookup<string, string> heirs)
    {
        HashSet<string> all = [.. names];
        var pending = new Queue<string>(all);
        while (pending.Count > 0)
        {
            foreach (string heir in heirs[pending.Dequeue()].Where(all.Add))
                pending.Enqueue(heir);
        }

        return all;
    }
}
