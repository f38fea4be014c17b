using Microsoft.CodeAnalysis;

namespace FairLinear.Generators;

/// <summary>Every diagnostic. An id is never changed or used again. Editors do not follow the relative help links, so each message says what to change.</summary>
public static class Diagnostics
{
    private const string OrAbstract = ", or make '{0}' abstract if it is only a base type.";
    private const string WhereMarksAre = "It may be on a base type, an interface or a constructor parameter.";

    public static readonly DiagnosticDescriptor NoTarget = Error(
        "FL0001",
        "The type has no target",
        "'{0}' has no [Target]. Put it on the number to predict" + OrAbstract
    );

    public static readonly DiagnosticDescriptor NoSensitive = Error(
        "FL0002",
        "The type has no sensitive member",
        "'{0}' has no [Sensitive] member. Put that on the protected attribute" + OrAbstract
    );

    public static readonly DiagnosticDescriptor NoFeature = Error(
        "FL0003",
        "The type has no feature",
        "'{0}' has no feature. Mark a member [Feature] or [Categorical], or add a public numeric, Boolean or enum one"
            + OrAbstract
    );

    public static readonly DiagnosticDescriptor RepeatedRole = Error(
        "FL0004",
        "Two members have a role that only one may have",
        "'{0}' is a second [{1}], after '{2}'. Keep one, and mark the other [NotFeature]."
    );

    public static readonly DiagnosticDescriptor TwoRoles = Error(
        "FL0005",
        "A member has two roles",
        "'{0}' is both [{1}] and [{2}]. Remove one of them. " + WhereMarksAre
    );

    public static readonly DiagnosticDescriptor NotAFeature = Error(
        "FL0006",
        "A public member cannot be a feature",
        "'{0}' is a '{1}', which is not a number. {2}"
    );

    public static readonly DiagnosticDescriptor NotALabel = Error(
        "FL0007",
        "A group or a category has a type that cannot be a label",
        "'{0}' is a '{1}', and a [{2}] member must be a string, bool, char, integer or enum. "
            + "Mark it [NotFeature], and put [{2}] on a computed member of such a type: its text, or one that cuts a number into bands."
    );

    public static readonly DiagnosticDescriptor NotANumber = Error(
        "FL0008",
        "A target, a weight or an exposure is not a number",
        "'{0}' is a '{1}', and a [{2}] must be a number. Change its type, or mark a computed numeric member."
    );

    public static readonly DiagnosticDescriptor Unreadable = Error(
        "FL0009",
        "An attribute is on something that cannot be read",
        "[{1}] on '{0}' would be lost, because {2}. Put it on a public instance property or field."
    );

    public static readonly DiagnosticDescriptor UnsupportedType = Error(
        "FL0010",
        "Generated code cannot name the type",
        "'{0}' cannot have a generated scorer, because it is {1}. "
            + "Declare a plain public or internal type, or describe it with Columns<T>."
    );

    public static readonly DiagnosticDescriptor NameTaken = Error(
        "FL0011",
        "A generated type's name is taken",
        "'{0}' needs the name '{1}', which is taken. "
            + "Rename one of them, or declare yours as a partial class with the record's accessibility."
    );

    public static readonly DiagnosticDescriptor InvalidSchema = Error(
        "FL0012",
        "The members cannot be a model's columns",
        "'{0}' cannot be fitted: {1}"
    );

    public static readonly DiagnosticDescriptor DamagedModel = Error(
        "FL0013",
        "A model file cannot be read",
        "'{0}' cannot be compiled in: {1} Save the model again, or take the file out of the project's AdditionalFiles."
    );

    public static readonly DiagnosticDescriptor ModelWithoutRecord = Error(
        "FL0014",
        "A model file belongs to no one record",
        "'{0}' is not the one model of one annotated type in this project. {1}"
    );

    public static readonly DiagnosticDescriptor ModelDoesNotFit = Error(
        "FL0015",
        "A model file does not fit its record",
        "'{0}' does not fit '{1}': {2}"
    );

    public static readonly DiagnosticDescriptor CopiedRole = Error(
        "FL0016",
        "A feature is a copy of a sensitive member or of the target",
        "'{0}' is passed to the base type as '{1}', which is [{2}], and would be a feature too. "
            + "Call it '{1}', or mark it [NotFeature]."
    );

    public static readonly DiagnosticDescriptor OldLanguage = Error(
        "FL0017",
        "The project's C# version is too old",
        "The scorer of '{0}' needs C# 12 or later. Raise LangVersion in the project file, or remove that setting."
    );

    public static readonly DiagnosticDescriptor TwoFamilies = Error(
        "FL0018",
        "A target has two families",
        "'{0}' is given two different families or powers by its [Target] attributes. Keep one. " + WhereMarksAre
    );

    // A suggestion, so that code which builds with warnings as errors still does.
    public static readonly DiagnosticDescriptor KeyAsFeature = Rule(
        "FL0019",
        "A feature seems to be a key",
        "'{0}' seems to be a key, and is a feature, so a score depends on how its row was numbered. "
            + "Mark the real features [Feature], or this one [NotFeature].",
        DiagnosticSeverity.Info
    );

    public static readonly DiagnosticDescriptor InvalidShape = Error(
        "FL0020",
        "A member cannot have this curve, these bands or this direction",
        "'{0}' {1}. Change its [Curve], [Bands] or [Feature] attribute."
    );

    private static DiagnosticDescriptor Error(string id, string title, string message) =>
        Rule(id, title, message, DiagnosticSeverity.Error);

    /// <summary>The package carries the page that the link names.</summary>
    private static DiagnosticDescriptor Rule(string id, string title, string message, DiagnosticSeverity severity) =>
        new(
            id,
            title,
            message,
            "FairLinear",
            severity,
            isEnabledByDefault: true,
            description: $"See {id} in docs/diagnostics.md, in the FairLinear package or its sources.",
            helpLinkUri: $"docs/diagnostics.md#{id.ToLowerInvariant()}"
        );
}
