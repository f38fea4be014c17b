using System.Text.Json;
using System.Text.RegularExpressions;

namespace FairLinear.Cli.Commands;

internal sealed record RecordMember(RecordField Field, ColumnContent Content, bool HasGaps)
{
    /// <summary>"?" if the member may be null.</summary>
    public string Optional => HasGaps || Field.Role == FieldRole.Target ? "?" : "";

    public string RoleAttribute =>
        Field.Role switch
        {
            FieldRole.Number when Field.Bands is { } bands =>
                $"[Feature] [Bands({Cuts(bands)}{Direction(", Monotone = {0}")})] ",
            FieldRole.Number when Field.IsCurve => $"[Feature] [Curve{Direction("({0})")}] ",
            FieldRole.Number => $"[Feature{Direction("({0})")}] ",
            FieldRole.Category => "[Categorical] ",
            FieldRole.Target when Field.Power is { } power =>
                $"[Target(Family.{Field.Family}, Power = {Figure.Exact(power)})] ",
            FieldRole.Target when Field.Family != Family.LeastSquares => $"[Target(Family.{Field.Family})] ",
            _ => $"[{Field.Role}] ",
        };

    public string Type =>
        Field.Role switch
        {
            FieldRole.Category => "string?",
            FieldRole.Sensitive => "string",
            _ when Field.HoldsDates => $"DateTime{Optional}",
            _ => (Content == ColumnContent.Truths || Field.Reading?.Positive is not null ? "bool" : "double")
                + Optional,
        };

    public static string Cuts(Bands bands) => string.Join(", ", bands.Cuts.Select(cut => Figure.Exact(cut) + "d"));

    private string Direction(string form) =>
        Field.Monotone == Monotone.None
            ? ""
            : string.Format(System.Globalization.CultureInfo.InvariantCulture, form, $"Monotone.{Field.Monotone}");
}

/// <summary>Writes a file's columns as a C# record. A column's name reaches the code only as an identifier that is made here, or as a string literal.</summary>
internal sealed partial class RecordWriter
{
    private const int LongestIdentifier = 100;

    // These names are taken, by members that every record has and by types and namespaces that the code uses.
    private const string OfEveryRecord = "Clone Equals GetHashCode GetType ToString Deconstruct PrintMembers";
    private const string OfEveryObject = "EqualityContract MemberwiseClone ReferenceEquals Finalize";
    private const string InTheCode = "DateTime Bands FairLinear System";

    // Names must differ in more than case, because a member binds to a model's field whatever its case.
    private readonly HashSet<string> _taken =
    [
        .. $"{OfEveryRecord} {OfEveryObject} {InTheCode}".Split(' ').Select(Key),
    ];
    private readonly SortedSet<string> _namespaces = new(StringComparer.Ordinal);
    private readonly List<string> _parameters = [];
    private readonly List<string> _computed = [];
    private bool _hasNumbers;

    public string Write(string name, IEnumerable<RecordMember> members)
    {
        if (members.Any(member => member.Field.Family != Family.LeastSquares))
            _taken.Add(Key(nameof(Family)));
        if (members.Any(member => member.Field.Monotone != Monotone.None))
            _taken.Add(Key(nameof(Monotone)));
        string record = Unique(name == "-" ? "Row" : name);
        _hasNumbers = members.Any(member => member.Field.Role == FieldRole.Number);
        foreach (RecordMember member in members)
            Add(member, Unique(member.Field.Name));

        string usings = string.Concat(_namespaces.Append("FairLinear").Select(space => $"using {space};\n"));
        string parameters = string.Join(",\n    ", _parameters);
        string body = _computed is [] ? ";" : $"\n{{\n    {string.Join("\n\n    ", _computed)}\n}}";
        return $"{usings}\n#nullable enable\n\npublic sealed record {record}(\n    {parameters}){body}\n";
    }

    private void Add(RecordMember member, string name)
    {
        if (member.Field is { Role: FieldRole.Sensitive, Bands: { } bands })
            AddBanded(member, name, bands);
        else if (member.Field is { HoldsDates: true, Role: not FieldRole.Number })
            AddDate(member, name);
        else
            AddPlain(member, name);
    }

    private void AddPlain(RecordMember member, string name)
    {
        string column = member.Field.HasColumnName(name) ? "" : $"[property: {ColumnAttribute(member)}] ";

        // With one [Feature], a member that the user adds later is no feature by accident.
        string chosen = member.Field.Role == FieldRole.Category && !_hasNumbers ? "[Feature] " : "";
        if (member.Field.HoldsDates)
            _namespaces.Add("System");
        _parameters.Add($"{column}{chosen}{member.RoleAttribute}{member.Type} {name}");
    }

    private void AddDate(RecordMember member, string name)
    {
        _parameters.Add($"DateTime{member.Optional} {name}");
        AddComputed(member, $"double{member.Optional} {Unique(name + "Days")}", Days(member, name));
    }

    private void AddBanded(RecordMember member, string name, Bands bands)
    {
        bool ofDates = member.Field.HoldsDates;
        string field = Unique(name + "Bands");
        string cuts = RecordMember.Cuts(bands);
        _parameters.Add($"{(ofDates ? "DateTime" : "double")} {name}");
        _computed.Add($"private static readonly Bands {field} = new({cuts});");
        AddComputed(
            member,
            $"string? {Unique(name + "Band")}",
            $"{field}.LabelOf({(ofDates ? Days(member, name) : name)})"
        );
    }

    private void AddComputed(RecordMember member, string declaration, string value) =>
        _computed.Add($"{member.RoleAttribute}[{ColumnAttribute(member)}] public {declaration} => {value};");

    private string Days(RecordMember member, string name)
    {
        _namespaces.Add("System");
        return $"({name} - DateTime.UnixEpoch){member.Optional}.TotalDays";
    }

    private string ColumnAttribute(RecordMember member)
    {
        _namespaces.Add("System.ComponentModel.DataAnnotations.Schema");
        return $"Column({JsonSerializer.Serialize(member.Field.Name)})";
    }

    private string Unique(string name)
    {
        string identifier = Identifier(name);
        string unique = identifier;
        for (int n = 1; !_taken.Add(Key(unique)); n++)
            unique = n == 1 ? $"{identifier}Value" : $"{identifier}Value{n}";
        return unique;
    }

    /// <summary>A C# identifier for a name. The identifier never starts in lower case, so it cannot be a keyword.</summary>
    private static string Identifier(string name)
    {
        string words = string.Concat(
            Word().Matches(name).Select(word => char.ToUpperInvariant(word.Value[0]) + word.Value[1..])
        );
        bool startsWell = words is [char first, ..] && char.IsLetter(first) && !char.IsAsciiLetterLower(first);
        return startsWell ? words[..Math.Min(words.Length, LongestIdentifier)] : $"Column{words}";
    }

    private static string Key(string name) => name.ToUpperInvariant();

    [GeneratedRegex(@"[\p{L}\p{Nd}]+")]
    private static partial Regex Word();
}
