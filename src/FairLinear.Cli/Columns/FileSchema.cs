namespace FairLinear.Cli.Columns;

/// <summary>Gives a file's columns their roles, and records how each is read.</summary>
internal static class FileSchema
{
    public static RecordSchema Of(DataFile file, ColumnChoice choice)
    {
        ColumnCandidate ToCandidate(ColumnProfile column) => CandidateOf(file, column, choice);

        // A column with a fault, such as formulas without saved values, may be left out for being empty. The user is
        // warned first, so as to know why it is empty.
        var unnamed = choice.ChoosesFeatures
            ? file.Profiles.Where(column => !ColumnNames.Has(choice.Named, column.Name)).ToArray()
            : [];
        foreach (ColumnProfile column in unnamed.Where(column => file.FaultOf(column) is { Harm: ColumnHarm.Gaps }))
            file.RequireUsable(column, asFeature: true);

        RecordSchema chosen = choice.ToSchema(
            file.Profiles.Select(ToCandidate),
            name => ToCandidate(file.Require(name)),
            file.Terminal.Notes
        );
        bool IsFeature(ColumnProfile column) => chosen.Features.Any(feature => feature.Name == column.Name);
        foreach (ColumnProfile column in unnamed.Where(column => column.CountsRows && IsFeature(column)))
        {
            file.Terminal.Notes.Add(
                $"{column.Name} goes up by 1 with each row, and is a feature. If it only numbers them, use --exclude."
            );
        }

        if (choice.Score is { } score)
            file.RequireUsable(file.Require(score), asFeature: false);

        var schema = new RecordSchema(
            chosen.Fields.Select(field =>
                AsRead(file, field, isOutcome: field.Role == FieldRole.Target || field.Name == choice.Score)
            )
        );
        RequireEveryPositive(file, schema);
        return schema;
    }

    private static RecordField AsRead(DataFile file, RecordField field, bool isOutcome)
    {
        field = field with
        {
            HoldsDates = !RowParser.HoldsLabels(field) && file.Require(field).Content == ColumnContent.Dates,
        };
        return field with { Reading = new ColumnReading(file, field, model: null).ToRemember(isOutcome) };
    }

    private static ColumnCandidate CandidateOf(DataFile file, ColumnProfile column, ColumnChoice choice)
    {
        string? unusable = column switch
        {
            // A delimiter at the end of every line makes such a column, which is not worth a note.
            { Name: "", Content: ColumnContent.Empty } => "",
            _ when file.FaultOf(column) is { Harm: ColumnHarm.Nested } => "as lists or records",

            // Leaving it out would change the model, so it is refused when it is used.
            _ when file.FaultOf(column) is { Harm: ColumnHarm.Misread } => null,
            _ => column.Unusable(file.First.IsWholeFile, EvidenceOfAnId(file, column, choice)),
        };
        bool isCategory = column.Content == ColumnContent.Text || (column.IsNamedAsId && unusable is null);
        return new ColumnCandidate(column.Name, isCategory, unusable);
    }

    /// <summary>A name such as "agent id" may be a person's. The column is then an id, and each of its values has one group.</summary>
    private static IdEvidence EvidenceOfAnId(DataFile file, ColumnProfile column, ColumnChoice choice)
    {
        IdEvidence name = IdColumns.Judge(column.Name);
        bool isPersonal = name == IdEvidence.Code && choice.Sensitive.Select(file.Require).All(column.Determines);
        return isPersonal ? IdEvidence.Certain : name;
    }

    private static void RequireEveryPositive(DataFile file, RecordSchema schema)
    {
        var found = schema.Fields.Select(field => field.Reading?.Positive).OfType<string>().Select(CellText.LabelKey);
        if (file.Options.Positive.FirstOrDefault(label => !found.Contains(CellText.LabelKey(label))) is { } absent)
        {
            throw new FairLinearException(
                $"--positive names '{absent}', "
                    + $"which is not one of two values of the target or the score in '{file.Name}'."
            );
        }
    }
}
