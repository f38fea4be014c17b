using static FairLinear.Cli.Columns.ColumnNames;

namespace FairLinear.Cli.Columns;

/// <summary>A column that could be a feature.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsCategory">Whether its values are levels, unless the user says so anyway.</param>
/// <param name="Unusable">Why it is left out unless the user names it. Empty leaves it out without a note.</param>
internal sealed record ColumnCandidate(string Name, bool IsCategory, string? Unusable);

/// <summary>The roles that the user gave to columns. A field keeps the user's spelling, whatever the header's.</summary>
internal sealed record ColumnChoice(
    string[] Sensitive,
    string? Target,
    string? Score,
    string? Weight,
    string[] Features,
    string[] Categorical,
    string[] Exclude,
    ColumnShapes Shapes
)
{
    public DesignColumns Design { get; init; } = DesignColumns.None;

    public string? Exposure { get; init; }

    public (Family Family, double? Power) Family { get; init; }

    /// <summary>Whether every usable column is to be a feature.</summary>
    public bool ChoosesFeatures => Features is [] && Score is null;

    public string[] Named =>
        [
            .. Sensitive,
            .. new[] { Target, Score, Weight, Exposure }.OfType<string>(),
            .. Features,
            .. Categorical,
            .. Exclude,
            .. Shapes.Named,
            .. Design.Named,
        ];

    /// <summary>The columns that the user has said are not amounts.</summary>
    public string[] Labels => [.. Categorical, .. Sensitive.Where(name => !Has(Shapes.Banded, name))];

    /// <summary>The same choice, in which a name with commas is one name again if a source has such a column.</summary>
    public ColumnChoice Among(string[] columns) =>
        this with
        {
            Sensitive = CommaList.Rejoin(Sensitive, columns),
            Features = CommaList.Rejoin(Features, columns),
            Categorical = CommaList.Rejoin(Categorical, columns),
            Exclude = CommaList.Rejoin(Exclude, columns),
            Shapes = Shapes.Among(columns),
        };

    /// <summary>The fields, among a source's columns. <paramref name="require"/> refuses a name that is absent or repeated.</summary>
    public RecordSchema ToSchema(IEnumerable<ColumnCandidate> all, Func<string, ColumnCandidate> require, Notes notes)
    {
        RequireNames(all, require);
        RecordField[] others = [.. OtherFields()];
        if (Score is not null && Has(Shapes.Banded, Score))
            throw new FairLinearException($"--bands names '{Score}', whose scores are taken as they are.");

        string[] features = FeatureNames(all, [.. others.Select(field => field.Name)], notes);
        RequireOneRoleEach(features, others);

        FieldRole RoleOf(string name)
        {
            bool isCategory = require(name).IsCategory || Has(Categorical, name);
            return isCategory && Score is null ? FieldRole.Category : FieldRole.Number;
        }

        RecordField[] fields = [.. features.Select(name => new RecordField(name, RoleOf(name))), .. others];
        Shapes.RequireToSuit(fields);
        return new RecordSchema(fields.Select(Shapes.AppliedTo));
    }

    private void RequireNames(IEnumerable<ColumnCandidate> all, Func<string, ColumnCandidate> require)
    {
        // An excluded name may be that of several columns, but not of none.
        var absentExclusions = Exclude.Where(name => !Has(all.Select(column => column.Name), name));
        foreach (string name in Named.Except(Exclude).Concat(absentExclusions))
            require(name);
    }

    private void RequireOneRoleEach(string[] features, RecordField[] others)
    {
        var byName = features.Concat(others.Select(field => field.Name)).GroupBy(CellText.NameKey);
        if (byName.FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new FairLinearException(
                $"The column '{twice.First()}' is named twice. "
                    + "A column has one role: feature, score, sensitive, target, weight or exposure."
            );
        }

        if (Categorical.FirstOrDefault(name => !Has([.. features, .. Sensitive], name)) is { } stray)
        {
            throw new FairLinearException(
                $"--categorical names '{stray}', which is not a feature. Add it to --features."
            );
        }
    }

    private IEnumerable<RecordField> OtherFields()
    {
        foreach (string name in Sensitive)
            yield return new(name, FieldRole.Sensitive);
        if (Target is not null)
            yield return new(Target, FieldRole.Target) { Family = Family.Family, Power = Family.Power };
        if (Weight is not null)
            yield return new(Weight, FieldRole.Weight);
        if (Exposure is not null)
            yield return new(Exposure, FieldRole.Exposure);
    }

    private string[] FeatureNames(IEnumerable<ColumnCandidate> all, string[] taken, Notes notes)
    {
        if (Score is not null)
            return [Score];
        if (Features.Length > 0)
            return [.. Features.Where(name => !Has(Exclude, name))];
        return Usable(all.Where(column => !Has([.. taken, .. Exclude, .. Design.NotFeatures], column.Name)), notes);
    }

    private string[] Usable(IEnumerable<ColumnCandidate> candidates, Notes notes)
    {
        var byReason = candidates.ToLookup(
            c => Has([.. Categorical, .. Shapes.Named], c.Name) ? null : c.Unusable,
            c => c.Name
        );
        foreach (var names in byReason.Where(names => !string.IsNullOrEmpty(names.Key)))
        {
            string columns = Wording.List(names.Select(name => name == "" ? "a column" : $"'{name}'"));
            notes.Add($"Left out {names.Key}: {columns}. --features chooses the columns to use.");
        }

        if (!byReason[null].Any())
            throw new FairLinearException("No column is left to be a feature. Name some with --features.");
        return [.. byReason[null]];
    }
}
