using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FairLinear.Cli.Commands;

internal sealed record RecordMember(RecordField Field, Content Content, bool HasGaps);

/// <summary>Writes a file's columns as a C# record. A column's name reaches the code only as an identifier that is made here, or as a string literal.</summary>
internal static partial class RecordSource
{
    private static readonly string[] Reserved =
    [
        "Clone",
        "Equals",
        "GetHashCode",
        "GetType",
        "ToString",
        "Deconstruct",
        "PrintMembers",
        "EqualityContract",
        "MemberwiseClone",
        "ReferenceEquals",
        "Finalize",
    ];

    public static string Write(string name, IEnumerable<RecordMember> members)
    {
        // Members' names are also kept apart from every column's, since either may bind to the model.
        HashSet<string> taken = [.. Reserved.Concat(["DateTime", "Bands", "FairLinear", "System"]).Select(Key)];
        string record = Unique(name == "-" ? "Row" : name, taken);
        List<string> parameters = [],
            computed = [];
        foreach (var (field, content, hasGaps) in members)
        {
            string member = Unique(field.Name, taken),
                column = $"Column({JsonSerializer.Serialize(field.Name)})";
            string optional = hasGaps || field.Role == FieldRole.Target ? "?" : "";
            string role = field.Role switch
            {
                FieldRole.Number => "",
                FieldRole.Category => "[Categorical] ",
                _ => $"[{field.Role}] ",
            };
            bool isLabel = field.Role is FieldRole.Category or FieldRole.Sensitive;
            string days = $"({member} - DateTime.UnixEpoch){optional}.TotalDays";
            if (field.Bands is { } bands)
            {
                string cuts = Unique(member + "Bands", taken);
                parameters.Add($"[NotFeature] {(content == Content.Dates ? "DateTime" : "double")} {member}");
                computed.Add(
                    $"private static readonly Bands {cuts} = new({string.Join(", ", bands.Cuts.Select(cut => cut.ToString("R", CultureInfo.InvariantCulture) + "d"))});"
                );
                computed.Add(
                    $"{role}[{column}] public string? {Unique(member + "Band", taken)} => {cuts}.LabelOf({(content == Content.Dates ? days : member)});"
                );
            }
            else if (content == Content.Dates && !isLabel)
            {
                parameters.Add($"[NotFeature] DateTime{optional} {member}");
                computed.Add($"{role}[{column}] public double{optional} {Unique(member + "Days", taken)} => {days};");
            }
            else
            {
                string type = isLabel
                    ? field.Role == FieldRole.Category
                        ? "string?"
                        : "string"
                    : (content == Content.Truths ? "bool" : "double") + optional;
                parameters.Add(
                    $"{(new RecordField(member, field.Role).HasColumnName(field.Name) ? "" : $"[property: {column}] ")}{role}{type} {member}"
                );
            }
        }

        string declaration =
            $"public sealed record {record}(\n    {string.Join(",\n    ", parameters)}){(computed is [] ? ";" : $"\n{{\n    {string.Join("\n\n    ", computed)}\n}}")}\n";
        return (declaration.Contains("DateTime", StringComparison.Ordinal) ? "using System;\n" : "")
            + (
                declaration.Contains("Column(", StringComparison.Ordinal)
                    ? "using System.ComponentModel.DataAnnotations.Schema;\n"
                    : ""
            )
            + $"using FairLinear;\n\n#nullable enable\n\n{declaration}";
    }

    private static string Unique(string name, HashSet<string> taken)
    {
        string identifier = string.Concat(
            Word().Matches(name).Select(word => char.ToUpperInvariant(word.Value[0]) + word.Value[1..])
        );
        identifier =
            identifier is [char first, ..] && char.IsLetter(first) && !char.IsAsciiLetterLower(first)
                ? identifier[..Math.Min(identifier.Length, 100)]
                : $"Column{identifier}";
        string unique = identifier;
        for (int n = 1; !taken.Add(Key(unique)); n++)
            unique = $"{identifier}Value{(n > 1 ? n : null)}";
        return unique;
    }

    private static string Key(string name) => name.ToUpperInvariant();

    [GeneratedRegex(@"[\p{L}\p{Nd}]+")]
    private static partial Regex Word();
}
