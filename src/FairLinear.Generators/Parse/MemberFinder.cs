using Microsoft.CodeAnalysis;

namespace FairLinear.Generators.Parse;

/// <summary>FairLinear's attributes, by name.</summary>
internal enum Mark
{
    Sensitive,
    Target,
    Weight,
    Exposure,
    Feature,
    Categorical,
    Curve,
    Bands,
    NotFeature,
}

/// <summary>A member that generated code can read, with the marks that reach it from anywhere.</summary>
internal sealed class FoundMember(ISymbol symbol, ITypeSymbol type, bool isPublic)
{
    public ISymbol Symbol { get; } = symbol;

    public ITypeSymbol Type { get; } = type;

    public bool IsPublic { get; } = isPublic;

    public SortedSet<Mark> Marks { get; } = [];

    /// <summary>The member itself, and the parameters and the overridden or implemented members that stand for it.</summary>
    public List<ISymbol> Sources { get; } = [];

    /// <summary>Every one of FairLinear's attributes that reaches it, for their arguments.</summary>
    public List<AttributeData> Attributes { get; } = [];

    /// <summary>Its marks. [Feature] says nothing more beside a mark of its kind, and [Bands] only qualifies [Sensitive].</summary>
    public List<Mark> Roles =>
        [
            .. Marks.Where(mark =>
                mark switch
                {
                    Mark.Feature => !Marks.Overlaps(KindsOfFeature),
                    Mark.Bands => !Marks.Contains(Mark.Sensitive),
                    _ => true,
                }
            ),
        ];

    /// <summary>The marks that make a feature without choosing the features, as [Feature] does.</summary>
    public static Mark[] KindsOfFeature => [Mark.Categorical, Mark.Curve, Mark.Bands];

    /// <summary>The attributes behind one of its marks.</summary>
    public IEnumerable<AttributeData> AttributesOf(Mark mark) =>
        Attributes.Where(attribute => Marks.Contains(mark) && attribute.AttributeClass?.Name == $"{mark}Attribute");
}

/// <summary>
/// Finds a type's readable members and follows every mark to one of them: from constructor parameters, from
/// overridden and hidden members, and from interfaces. A mark that reaches none is reported, never dropped.
/// </summary>
internal sealed class MemberFinder(Compilation compilation, INamedTypeSymbol type, List<Diagnostic> diagnostics)
{
    private readonly Dictionary<string, FoundMember?> _byName = [];

    public static IEnumerable<Mark> MarksOn(ISymbol symbol) =>
        symbol
            .GetAttributes()
            .Select(attribute => attribute.AttributeClass)
            .Where(c =>
                c is { ContainingNamespace: { Name: "FairLinear", ContainingNamespace.IsGlobalNamespace: true } }
            )
            .Select(c => Enum.TryParse(c!.Name.Replace("Attribute", ""), out Mark mark) ? mark : (Mark?)null)
            .OfType<Mark>();

    /// <summary>Whether a type declares a mark, or inherits one.</summary>
    public static bool HasMarks(INamedTypeSymbol type) => type.AndBases().Concat(type.AllInterfaces).Any(DeclaresMarks);

    public static bool DeclaresMarks(INamedTypeSymbol type)
    {
        bool isInSource = type.Locations.Any(location => location.IsInSource);
        bool couldHaveMarks =
            isInSource || type.ContainingModule?.ReferencedAssemblies.Any(a => a.Name == "FairLinear.Runtime") == true;
        return couldHaveMarks && Markable(type).SelectMany(MarksOn).Any();
    }

    /// <summary>All that a type declares and that could carry a mark.</summary>
    public static IEnumerable<ISymbol> Markable(INamedTypeSymbol type) =>
        type.GetMembers()
            .SelectMany(member => member is IMethodSymbol method ? method.Parameters.CastArray<ISymbol>() : [member]);

    public List<FoundMember> Find()
    {
        foreach (ISymbol member in type.AndBases().SelectMany(t => t.GetMembers()))
        {
            if (!_byName.ContainsKey(member.Name) && IsVisible(member))
                _byName[member.Name] = AsReadable(member);
        }

        var declared = type.AndBases().SelectMany(Markable).ToList();
        foreach (ISymbol source in declared.Concat(type.AllInterfaces.SelectMany(Markable)))
            Follow(source);

        var basesFirst = type.AndBases().Reverse().SelectMany(t => t.GetMembers());
        return [.. basesFirst.Select(member => Named(member.Name)).OfType<FoundMember>().Distinct()];
    }

    private void Follow(ISymbol source)
    {
        List<Mark> marks = [.. MarksOn(source)];
        var (member, obstacle) = Resolve(source);
        if (member is null)
        {
            ReportLost(source, marks, obstacle);
            return;
        }

        member.Attributes.AddRange(marks.SelectMany(mark => source.Attributes("FairLinear", $"{mark}Attribute")));
        if (IsHidden(source, member))
        {
            // A new member with no role of its own must not turn a protected attribute or a target into a feature.
            // Nor may it drop a chosen feature, and so perhaps make features of all the rest.
            if (member.Marks.IsSubsetOf(FoundMember.KindsOfFeature))
                member.Marks.UnionWith(marks.Except([.. FoundMember.KindsOfFeature, Mark.NotFeature]));
            return;
        }

        member.Marks.UnionWith(marks);
        member.Sources.Add(source);
        if (source is IPropertySymbol { GetMethod: { } getter })
            member.Sources.Add(getter);
    }

    /// <summary>What cannot be read is no feature anyway, so [NotFeature] is lost only on a property's backing field.</summary>
    private void ReportLost(ISymbol source, List<Mark> marks, string obstacle)
    {
        ISymbol? property = (source as IFieldSymbol)?.AssociatedSymbol;
        if (property is null)
            marks.RemoveAll(mark => mark == Mark.NotFeature);
        if (marks.Count == 0)
            return;
        string name = (property ?? source).Name;
        diagnostics.Add(Diagnostic.Create(Diagnostics.Unreadable, source.LocationOr(type), name, marks[0], obstacle));
    }

    /// <summary>The member that a mark stands for, and why it is lost if there is none.</summary>
    private (FoundMember? Member, string Obstacle) Resolve(ISymbol source) =>
        source switch
        {
            IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } } => (
                NamedAlike(source.Name),
                "no readable member has that parameter's name"
            ),
            IParameterSymbol => (null, "it is a method's parameter"),
            IFieldSymbol { AssociatedSymbol: not null } => (null, "it is on the backing field"),
            { IsStatic: true } => (null, "it is static"),
            { ContainingType.TypeKind: TypeKind.Interface } when type.TypeKind != TypeKind.Interface => (
                Implementing(source),
                $"'{type.Name}' has no public member that implements it"
            ),
            { ContainingType.Name: "" } => (null, "it is an extension member"),
            _ when IsInternalInOpenBase(source) => (
                null,
                "it is internal, and a type in another assembly could derive from this one"
            ),
            _ => (IsVisible(source) ? Named(source.Name) : null, "generated code cannot read it"),
        };

    private static bool IsInternalInOpenBase(ISymbol member) =>
        member.DeclaredAccessibility == Accessibility.Internal
        && member.ContainingType is { IsAbstract: true, DeclaredAccessibility: Accessibility.Public };

    private FoundMember? NamedAlike(string name)
    {
        var readable = _byName.Values.OfType<FoundMember>();
        return Named(name) ?? readable.FirstOrDefault(m => NameMatch.Fold(m.Symbol.Name) == NameMatch.Fold(name));
    }

    private FoundMember? Implementing(ISymbol interfaceMember)
    {
        ISymbol? found = type.FindImplementationForInterfaceMember(interfaceMember);
        return found is { ContainingType.TypeKind: not TypeKind.Interface } ? Named(found.Name) : null;
    }

    /// <summary>Whether the source belongs to a base type's member that <c>new</c> has replaced.</summary>
    private static bool IsHidden(ISymbol source, FoundMember member)
    {
        ISymbol first = member.Symbol;
        while (first is IPropertySymbol { OverriddenProperty: { } overridden })
            first = overridden;
        return first.ContainingType.AndBases().Skip(1).Contains(source.ContainingType, SymbolEqualityComparer.Default);
    }

    private FoundMember? Named(string name) => _byName.TryGetValue(name, out FoundMember? member) ? member : null;

    private FoundMember? AsReadable(ISymbol member)
    {
        if (member.IsStatic || !member.CanBeReferencedByName)
            return null;
        if (member is IFieldSymbol field)
            return new FoundMember(field, field.Type, field.DeclaredAccessibility == Accessibility.Public);

        // An override may declare the setter alone.
        for (var property = member as IPropertySymbol; property is not null; property = property.OverriddenProperty)
        {
            if (property.GetMethod is not { } getter)
                continue;
            bool isPublic = getter.DeclaredAccessibility == Accessibility.Public;
            return IsVisible(getter) ? new FoundMember(member, property.Type, isPublic) : null;
        }

        return null;
    }

    private bool IsVisible(ISymbol member) =>
        member.DeclaredAccessibility switch
        {
            Accessibility.Public => true,
            Accessibility.Internal or Accessibility.ProtectedOrInternal => member.ContainingAssembly.GivesAccessTo(
                compilation.Assembly
            ),
            _ => false,
        };
}
