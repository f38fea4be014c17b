namespace FairLinear;

/// <summary>The fields of a record or a table, with their roles.</summary>
public sealed partial class RecordSchema
{
    /// <summary>Describes rows that have a feature and a sensitive field at least, and a target, a weight and an exposure at most.</summary>
    public RecordSchema(IEnumerable<RecordField> fields)
    {
        Fields = [.. fields ?? throw new ArgumentNullException(nameof(fields))];
        Features = [.. Fields.Where(f => f.Role is FieldRole.Number or FieldRole.Category)];
        Numbers = With(FieldRole.Number);
        Categories = With(FieldRole.Category);
        Sensitive = With(FieldRole.Sensitive);
        Target = AtMostOne(FieldRole.Target);
        Weight = AtMostOne(FieldRole.Weight);
        Exposure = AtMostOne(FieldRole.Exposure);
        CheckRoles();
        CheckFamily();
        CheckNames();
        CheckShapes();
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

    /// <summary>The exposure, if there is one.</summary>
    public RecordField? Exposure { get; }

    /// <summary>Another model's scores, if those are what is adjusted.</summary>
    internal RecordField? GivenScores => Features[0].HoldsScores ? Features[0] : null;

    /// <summary>The field that says what kind of number a score is.</summary>
    internal RecordField? Scored => GivenScores ?? Target;

    /// <summary>Whether the only feature is a number, which may then be taken for another model's score.</summary>
    internal bool HasOneNumber => Features is [{ Role: FieldRole.Number, IsOnAGrid: false }];

    internal Family Family => Scored?.Family ?? Family.LeastSquares;

    internal bool IsWeighted => Weight is not null || Exposure is not null;

    internal ImmutableArray<RecordField> Numbers { get; }

    internal ImmutableArray<RecordField> Categories { get; }

    /// <summary>How each field's labels are spelled, when the rows came from a typed record. Files do not keep it.</summary>
    internal Func<string, LabelType> TypeOf { get; init; } = _ => LabelType.Text;

    /// <summary>A loaded model's labels, by field. Its file keeps no types, so SQL matches a table's labels to these.</summary>
    internal ILookup<string, string>? SavedLabels { get; init; }

    /// <summary>The names of the fields that were read from a table's columns of fixed width, whose labels end in padding.</summary>
    internal string[] PaddedFields { get; init; } = [];

    /// <summary>These fields, less a target, a weight or an exposure that some rows lack: scoring needs none of them. A target goes with its exposure.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public RecordSchema WithoutAbsent(Func<RecordField, bool> isPresent)
    {
        _ = isPresent ?? throw new ArgumentNullException(nameof(isPresent));
        bool lacksExposure = Exposure is not null && !isPresent(Exposure);
        var kept = Fields.Where(field =>
            field.Role switch
            {
                FieldRole.Target => isPresent(field) && !lacksExposure,
                FieldRole.Weight or FieldRole.Exposure => isPresent(field),
                _ => true,
            }
        );
        return new RecordSchema(kept) { TypeOf = TypeOf, SavedLabels = SavedLabels };
    }

    /// <summary>The target, the features and the sensitive fields.</summary>
    public override string ToString()
    {
        static string Names(IEnumerable<RecordField> fields) => string.Join(", ", fields.Select(field => field.Name));
        string weighted = Weight is null ? "" : $", weighted by {Weight.Name}";
        string per = Exposure is null ? "" : $" per {Exposure.Name}";
        string family = Family == Family.LeastSquares ? "" : $" ({Scored!.DescribeFamily()})";
        if (GivenScores is { } scores)
            return $"The scores in {scores.Name}{family}, by {Names(Sensitive)}{weighted}";
        return $"{Target?.Name ?? "No target"}{per}{family} from {Names(Features)}, by {Names(Sensitive)}{weighted}";
    }

    /// <summary>The texts of a row's sensitive labels, with null for one that it lacks.</summary>
    internal IEnumerable<string?> TextsOf(Label[] labels) =>
        labels.Zip(Sensitive, (label, field) => label.ToText(TypeOf(field.Name)));

    /// <summary>These fields, with only the features at some positions, and the pairs among those.</summary>
    internal RecordSchema WithFeatures(int[] features)
    {
        var kept = Fields.Except(Features.Where((_, f) => !features.Contains(f)));
        bool IsWhole(FeaturePair pair) => kept.Contains(FeatureOf(pair.Second));
        var fields = kept.Select(field => field with { Pairs = new(field.Pairs.Where(IsWhole)) });
        return new RecordSchema(fields) { TypeOf = TypeOf, SavedLabels = SavedLabels };
    }

    /// <summary>Refuses another record's schema. A missing target or weight is no difference: such rows are unlabelled, or weigh 1.</summary>
    /// <param name="other">The schema to compare with.</param>
    /// <param name="owners">Whose the two are, such as "The model and the statistics".</param>
    internal void RequireSame(RecordSchema other, string owners)
    {
        for (int i = 0; i < Math.Max(Features.Length, other.Features.Length); i++)
            RequireSame(Features.ElementAtOrDefault(i), other.Features.ElementAtOrDefault(i), owners);
        for (int i = 0; i < Math.Max(Sensitive.Length, other.Sensitive.Length); i++)
            RequireSame(Sensitive.ElementAtOrDefault(i), other.Sensitive.ElementAtOrDefault(i), owners);
        if (Target is null || other.Target is null)
            return;
        RequireSame(Target, other.Target, owners);
        if (Exposure is not null || other.Exposure is not null)
            RequireSame(Exposure, other.Exposure, owners);
    }

    private static void RequireSame(RecordField? ours, RecordField? theirs, string owners)
    {
        FairLinearException Refusal(string difference, params string?[] names) =>
            new(NoticeCode.DifferentRecords, names.OfType<string>(), $"{owners} {difference}.");

        if (ours is null || theirs is null || ours.Role != theirs.Role || !ours.HasColumnName(theirs.ColumnName))
        {
            string fields =
                $"one has {ours?.Describe() ?? "nothing"} where the other has {theirs?.Describe() ?? "nothing"}";
            throw Refusal($"describe different records: {fields}", ours?.Name, theirs?.Name);
        }

        if (!ours.HasFamilyOf(theirs))
        {
            string families = $"{ours.DescribeFamily()} and {theirs.DescribeFamily()}";
            throw Refusal($"differ in the family of {ours.Name}: {families}", ours.Name);
        }

        if (ours.CertainOdds != theirs.CertainOdds)
            throw Refusal($"give different log-odds to the 0s and 1s of {ours.Name}", ours.Name);
        if (ours.Bands is not null && theirs.Bands is not null && !ours.Bands.Equals(theirs.Bands))
            throw Refusal($"cut {ours.Name} into different bands", ours.Name);
        if (ours.Role != FieldRole.Sensitive && !ours.HasShapeOf(theirs))
            throw DifferentShapes(owners, ours);
    }

    private ImmutableArray<RecordField> With(FieldRole role) => [.. Fields.Where(f => f.Role == role)];

    private RecordField? AtMostOne(FieldRole role)
    {
        var found = With(role);
        if (found.Length <= 1)
            return found.FirstOrDefault();
        string rivals = string.Join(" and ", found.Select(f => f.Describe()));
        throw Invalid(found, $"{rivals} have a role that only one field may have.");
    }

    private void CheckRoles()
    {
        if (Features.IsEmpty)
            throw Invalid([], "There is no feature. A model needs at least one.");
        if (Sensitive.IsEmpty)
            throw Invalid([], "There is no sensitive field. A model needs at least one.");
        Limits.CheckFields(Features.Length, Sensitive.Length);
        if (Fields.FirstOrDefault(f => f.HoldsScores && (f.Role != FieldRole.Number || Features.Length > 1)) is { } one)
            throw Invalid([one], "Given scores must be the one feature, and a number.");
    }

    private void CheckFamily()
    {
        foreach (RecordField field in Fields.Where(f => f.Family != Family.LeastSquares || f.Power is not null))
        {
            if (field.Role != FieldRole.Target && !field.HoldsScores)
                throw Invalid([field], "Only a target can have a family.");
            if (field.Family is < Family.LeastSquares or > Family.Tweedie)
            {
                throw Invalid(
                    [field],
                    $"{field.Name} has a family that does not exist.",
                    "Choose one of the values of Family."
                );
            }

            if (field is { Family: Family.Tweedie, Power: not (> 1 and < 2) })
                throw Invalid([field], $"{field.Name} is Tweedie, and needs a power above 1 and below 2, such as 1.5.");
            if (field is { Family: not Family.Tweedie, Power: not null })
            {
                throw Invalid(
                    [field],
                    $"{field.Name} is {field.DescribeFamily()}, and only Tweedie has a power.",
                    "Leave the power out."
                );
            }
        }
    }

    private void CheckNames()
    {
        if (Fields.Any(f => string.IsNullOrEmpty(f.Name) || f.Column == ""))
            throw Invalid([], "A field has an empty name.", "Give every member and column a name.");

        var byColumn = Fields.GroupBy(f => NameMatch.Fold(f.ColumnName));
        var byName = Fields.GroupBy(f => f.Name);
        if (byColumn.Concat(byName).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw Invalid(
                twins,
                $"{twins.First().Name} and {twins.Last().Name} are one name, since case and underscores are ignored.",
                "Rename one."
            );
        }
    }

    private static FairLinearException Invalid(IEnumerable<RecordField> atFault, string cause, string advice = "") =>
        new(NoticeCode.InvalidSchema, atFault.Select(field => field.Name), cause, advice);
}
