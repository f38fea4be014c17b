namespace FairLinear.Cli.Columns;

/// <summary>A column that could be a feature.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsCategory">Whether its values are levels, unless the user says so anyway.</param>
/// <param name="Unusable">Why it is left out unless the user names it.</param>
internal sealed record Candidate(string Name, bool IsCategory, string? Unusable);

/// <summary>The roles that the user gave to columns. A field keeps the user's spelling, whatever the header's.</summary>
internal sealed record ColumnChoice(
    string[] Sensitive,
    string? Target,
    string? Score,
    string? Weight,
    string[] Features,
    string[] Categorical,
    string[] Exclude,
    IReadOnlyList<(string Column, Bands Bands)> Bands
)
{
    public string[] Named =>
        [.. Sensitive, .. new[] { Target, Score, Weight }.OfType<string>(), .. Features, .. Categorical, .. Exclude];

    /// <summary>The fields, among a source's columns. <paramref name="require"/> refuses a name that is absent or repeated.</summary>
    public RecordSchema ToSchema(IEnumerable<Candidate> all, Func<string, Candidate> require, Notes notes)
    {
        Array.ForEach([.. Named.Except(Exclude)], name => require(name));
        foreach (string name in Exclude.Where(name => !Has(all.Select(c => c.Name), name)))
            require(name);
        if (Bands.Select(b => b.Column).FirstOrDefault(name => !Has(Sensitive, name)) is { } unbanded)
            throw new FairLinearException($"--bands names '{unbanded}', which is not one of --sensitive.");

        List<RecordField> others =
        [
            .. Sensitive.Select(name => new RecordField(name, FieldRole.Sensitive)
            {
                Bands = Bands.FirstOrDefault(b => Has([name], b.Column)).Bands,
            }),
            .. new[] { (Target, FieldRole.Target), (Weight, FieldRole.Weight) }
                .Where(f => f.Item1 is not null)
                .Select(f => new RecordField(f.Item1!, f.Item2)),
        ];
        string[] taken = [.. others.Select(field => field.Name)];
        string[] features =
            Score is not null ? [Score]
            : Features.Length > 0 ? [.. Features.Where(name => !Has(Exclude, name))]
            : Usable(all.Where(c => !Has([.. taken, .. Exclude], c.Name)), notes);
        if (features.Concat(taken).GroupBy(CellText.NameKey).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new FairLinearException(
                $"The column '{twice.First()}' is named twice. A column has one role: feature, score, sensitive, target or weight."
            );
        if (Categorical.FirstOrDefault(name => !Has([.. features, .. Sensitive], name)) is { } stray)
            throw new FairLinearException(
                $"--categorical names '{stray}', which is not a feature. Add it to --features."
            );

        return new RecordSchema([
            .. features.Select(name => new RecordField(
                name,
                (require(name).IsCategory || Has(Categorical, name)) && Score is null
                    ? FieldRole.Category
                    : FieldRole.Number
            )),
            .. others,
        ]);
    }

    private static bool Has(IEnumerable<string> names, string name) =>
        names.Any(other => CellText.NameKey(other) == CellText.NameKey(name));

    private string[] Usable(IEnumerable<Candidate> candidates, Notes notes)
    {
        var byReason = candidates.ToLookup(c => Has(Categorical, c.Name) ? null : c.Unusable, c => c.Name);
        foreach (var names in byReason.Where(names => names.Key is not (null or "")))
            notes.Add(
                $"Left out {names.Key}: {Wording.List(names.Select(name => name == "" ? "a column" : $"'{name}'"))}. --features chooses the columns to use."
            );
        return byReason[null].Any()
            ? [.. byReason[null]]
            : throw new FairLinearException("No column is left to be a feature. Name some with --features.");
    }
}
