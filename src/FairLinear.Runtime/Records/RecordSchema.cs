namespace FairLinear;

/// <summary>The fields of a record or a table, with their roles.</summary>
public sealed class RecordSchema
{
    /// <summary>Describes rows that have a feature and a sensitive field at least, and a target and a weight at most.</summary>
    public RecordSchema(IEnumerable<RecordField> fields)
    {
        Fields = [.. fields ?? throw new ArgumentNullException(nameof(fields))];
        Features = [.. Fields.Where(f => f.Role is FieldRole.Number or FieldRole.Category)];
        Numbers = With(FieldRole.Number);
        Categories = With(FieldRole.Category);
        Sensitive = With(FieldRole.Sensitive);
        Target = AtMostOne(FieldRole.Target);
        Weight = AtMostOne(FieldRole.Weight);

        Require(Features.Length > 0, "There is no feature. A model needs at least one.");
        Require(Sensitive.Length > 0, "There is no sensitive field. A model needs at least one.");
        Require(
            Features.Length <= Limits.Features,
            $"There are {Features.Length} features, and the limit is {Limits.Features}."
        );
        Require(
            Sensitive.Length <= Limits.Sensitive,
            $"There are {Sensitive.Length} sensitive fields, and the limit is {Limits.Sensitive}."
        );
        Require(Fields.All(f => !string.IsNullOrEmpty(f.Name) && f.Column != ""), "A field has an empty name.");
        Require(
            Fields.All(f => f.Bands is null || f.Role == FieldRole.Sensitive),
            "Only a sensitive field can have bands."
        );
        var twins = Fields
            .GroupBy(f => RecordField.Fold(f.ColumnName))
            .Concat(Fields.GroupBy(f => f.Name))
            .FirstOrDefault(g => g.Count() > 1);
        if (twins is not null)
            throw new FairLinearException(
                $"{twins.First().Name} and {twins.Last().Name} are one name, since case and underscores are ignored. Rename one."
            );
    }

    /// <summary>All fields, in the order given.</summary>
    public ImmutableArray<RecordField> Fields { get; }

    /// <summary>The numeric and categorical features.</summary>
    public ImmutableArray<RecordField> Features { get; }

    /// <summary>The protected attributes, in the order of a group's labels.</summary>
    public ImmutableArray<RecordField> Sensitive { get; }

    /// <summary>The target, if there is one.</summary>
    public RecordField? Target { get; }

    /// <summary>The weight, if there is one.</summary>
    public RecordField? Weight { get; }

    internal ImmutableArray<RecordField> Numbers { get; }

    internal ImmutableArray<RecordField> Categories { get; }

    /// <summary>How each field's labels are spelled, when the rows came from a typed record. Files do not keep it.</summary>
    internal Func<string, LabelType> TypeOf { get; init; } = _ => LabelType.Text;

    /// <summary>Refuses another record's schema. A missing target or weight is no difference: such rows are unlabelled, or weigh 1.</summary>
    internal void RequireSame(RecordSchema other, string what)
    {
        Compare(Features, other.Features);
        Compare(Sensitive, other.Sensitive);
        if (Target is not null && other.Target is not null)
            Compare([Target], [other.Target]);

        void Compare(ImmutableArray<RecordField> ours, ImmutableArray<RecordField> theirs)
        {
            for (int i = 0; i < Math.Max(ours.Length, theirs.Length); i++)
            {
                RecordField? a = ours.ElementAtOrDefault(i),
                    b = theirs.ElementAtOrDefault(i);
                if (a is null || b is null || a.Role != b.Role || !a.HasColumnName(b.ColumnName))
                    throw new FairLinearException(
                        $"{what} describe different records: one has {a?.Describe() ?? "nothing"} where the other has {b?.Describe() ?? "nothing"}."
                    );
                if (a.Bands is not null && b.Bands is not null && !a.Bands.Equals(b.Bands))
                    throw new FairLinearException($"{what} cut {a.Name} into different bands.");
            }
        }
    }

    private ImmutableArray<RecordField> With(FieldRole role) => [.. Fields.Where(f => f.Role == role)];

    private RecordField? AtMostOne(FieldRole role)
    {
        var found = With(role);
        Require(
            found.Length <= 1,
            $"{string.Join(" and ", found.Select(f => f.Describe()))} have a role that only one field may have."
        );
        return found.FirstOrDefault();
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
            throw new FairLinearException(message);
    }
}
