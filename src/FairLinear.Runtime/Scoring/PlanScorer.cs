namespace FairLinear;

/// <summary>Scores and explains rows by a plan, through their reader. Generated code replaces only <see cref="Compute"/>.</summary>
internal sealed class PlanScorer<T>(RecordReader<T> reader, Plan plan, string? sourceFile = null)
{
    private static FairLinearNotice OldCode =>
        new(
            NoticeCode.ModelDoesNotFit,
            [],
            "it has curves, bands or pairs, and the scorer's code is from a release before those.",
            "Build the scorer's project again with this release of every FairLinear package."
        );

    public RecordReader<T> Reader => reader;

    public BoundPlan Bound { get; } = Bind(reader, plan, sourceFile);

    /// <summary>A row's score. Every fault in the row gives one that is not finite, and <see cref="FaultOf"/> then names the fault.</summary>
    public double Compute(in T row)
    {
        if (!typeof(T).IsValueType && row is null)
            return double.NaN;
        using var values = new MemberValues(reader.Schema);
        GroupLine line = Read(in row, values);
        return line.Finish(line.Sum.Of(values.Numbers, values.Levels));
    }

    /// <summary>The line of a row's group. It reads the group even for a plan that does not.</summary>
    public GroupLine FindGroup(in T row, Span<Label> labels)
    {
        reader.ReadGroup(in row, labels);
        return Bound.Groups.Find(labels);
    }

    /// <summary>Splits the score of a sound row into the average, each member's share, and the adjustment.</summary>
    public Explanation Explain(in T row, double score)
    {
        using var values = new MemberValues(reader.Schema);
        GroupLine line = Read(in row, values);
        if (plan.Given is { } scale)
            values.Numbers[0] = scale.LinkOf(values.Numbers[0]);
        double link = line.Link(line.Sum.Of(values.Numbers, values.Levels));
        double[] shares = Bound.Explained.AboveAverage(values.Numbers, values.Levels);
        var members = Bound.Names.Zip(shares, (name, share) => new MemberShare(name, share));

        // A model that does not read the group is one line. Any other is its base model plus an adjustment.
        double effect = plan.ReadsGroup ? plan.Explained.GroupEffects[line.Index] : 0;
        double baseLink = plan.Explained.Average + shares.Sum(share => share) + effect;
        return new(score, plan.Explained.Average, [.. members], effect, plan.ReadsGroup ? link - baseLink : 0)
        {
            LinkOfAFamily = plan.Link is null ? null : link,
        };
    }

    /// <summary>Refuses a model that breaks what one of the record's members promises.</summary>
    public void RequireDirections(FairModel model)
    {
        var directed = reader.TypedSchema.Numbers.Where(member => member.Monotone != Monotone.None);
        if (directed.FirstOrDefault(member => !model.Keeps(member.Monotone, Bound.FieldOf(member))) is { } broken)
            throw Misfit(Directions.BrokenPromise(broken).Notice, reader, sourceFile);
    }

    public FairLinearException TooOldForShapes() => Misfit(OldCode, reader, sourceFile);

    /// <summary>Finds out why a row's score is not finite.</summary>
    public RowException FaultOf(in T row, long? index)
    {
        using var values = new MemberValues(reader.Schema);
        try
        {
            reader.CheckRow(in row, index);
            GroupLine line = Read(in row, values);
            foreach (var (j, field) in reader.Schema.Numbers.Index())
                reader.CheckNumber(field, values.Numbers[j], index);
            if (plan.Given is { Range: var range })
                RowChecks.CheckScore(reader.RecordName, reader.Schema.Numbers[0].Name, range, values.Numbers[0], index);
            if (line.Index < 0)
                return new RowException(NeverSeen(reader.CheckedGroup([.. values.Group], index)), index);
        }
        catch (RowException refusal)
        {
            return refusal;
        }

        if (Bound.Explained.HasShapes && double.IsFinite(Compute(in row)))
            throw TooOldForShapes();

        string cause = "The row's numbers are far outside the fitted range.";
        var overflow = new RowFault(NoticeCode.ScoreOverflow, "", "The score", "overflows", cause) { Names = [] };
        return new RowException(overflow, index);
    }

    private static BoundPlan Bind(RecordReader<T> reader, Plan plan, string? sourceFile)
    {
        RecordSchema schema = reader.TypedSchema;
        try
        {
            return new BoundPlan(plan, schema);
        }
        catch (FairLinearException mismatch)
        {
            throw Misfit(mismatch.Notice, reader, sourceFile);
        }
    }

    private static FairLinearException Misfit(FairLinearNotice fault, RecordReader<T> reader, string? sourceFile)
    {
        string source = sourceFile is null ? "The model" : $"The model in '{sourceFile}'";
        string record = reader.RecordName is "" ? "these columns" : reader.RecordName;
        return new(fault.Within($"{source} does not fit {record}"));
    }

    /// <summary>Reads a row's features, and returns the line that scores it.</summary>
    private GroupLine Read(in T row, in MemberValues values)
    {
        reader.ReadFeatures(in row, values.Numbers, values.Levels);
        return Bound.Everyone ?? FindGroup(in row, values.Group);
    }

    private RowFault NeverSeen(GroupKey group)
    {
        string members = string.Join(", ", reader.Schema.Sensitive.Select(field => field.Name));
        string explanation = $"The model never saw that group. It knows {Wording.List(plan.Members)}.";
        return new(NoticeCode.UnknownGroup, reader.RecordName, members, $"is '{group}'", explanation)
        {
            Names = [$"{group}"],
        };
    }
}
