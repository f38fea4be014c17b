using FairLinear.Generators.Model;
using Microsoft.CodeAnalysis.CSharp;

namespace FairLinear.Generators.Emit;

/// <summary>The C# that reads a member.</summary>
internal static class Expressions
{
    public const string Runtime = "global::FairLinear";
    public const string Hidden = Runtime + ".CompilerServices";

    public static string Access(this MemberModel member) =>
        SyntaxFacts.GetKeywordKind(member.Name) == SyntaxKind.None ? $"row.{member.Name}" : $"row.@{member.Name}";

    /// <summary>The member as a <c>double</c>, or a <c>double?</c> if it is nullable.</summary>
    public static string AsNumber(this MemberModel member) =>
        (member.Type.Kind, member.Type.IsNullable) switch
        {
            (ValueKind.Double, _) => member.Access(),
            (ValueKind.Date or ValueKind.Duration, false) => $"{Hidden}.Days.Of({member.Access()})",
            (ValueKind.Date or ValueKind.Duration, true) =>
                $"({member.Access()} switch {{ {{ }} time => {Hidden}.Days.Of(time), null => (double?)null }})",
            (ValueKind.Boolean, false) => $"({member.Access()} ? 1 : 0)",
            (ValueKind.Boolean, true) =>
                $"({member.Access()} switch {{ true => 1, false => 0, null => (double?)null }})",
            (_, bool nullable) => $"({(nullable ? "double?" : "double")}){member.Access()}",
        };

    /// <summary>The member as a <c>string?</c>, a <c>long</c> or a <c>long?</c>.</summary>
    public static string AsLabel(this MemberModel member) =>
        (member.Type.Kind, member.Type.IsNullable) switch
        {
            _ when member.Field.Bands is not null =>
                $"GeneratedReader.{member.BandsField()}.LabelOf({member.AsNumber()})",
            (ValueKind.String, _) => member.Access(),
            (ValueKind.Boolean, false) => $"{member.Access()} ? 1L : 0L",
            (ValueKind.Boolean, true) => $"{member.Access()} switch {{ true => 1, false => 0, null => (long?)null }}",
            (_, bool nullable) => $"unchecked(({(nullable ? "long?" : "long")}){member.Access()})",
        };

    /// <summary>The reader's static field that holds a sensitive member's bands.</summary>
    public static string BandsField(this MemberModel member) => $"BandsOf{member.Name}";

    /// <summary>Obsolete code may use obsolete members, even those whose use is an error.</summary>
    public static string ObsoleteGuard(this RecordModel record) =>
        record.Members.Any(member => member.IsObsolete) ? "[global::System.Obsolete]\n" : "";
}
