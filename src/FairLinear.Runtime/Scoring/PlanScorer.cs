namespace FairLinear;

/// <summary>Scores and explains rows by a plan, through their reader. Generated code replaces only <see cref="Compute"/>.</summary>
internal sealed class PlanScorer<T>(RecordReader<T> reader, Plan plan, string? sourceFile = null)
{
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
        var members = reader.Schema.Features.Zip(shares, (member, share) => new MemberShare(member.Name, share));

        // A model that does not read the group is one line. Any other is its base model plus an adjustment.
        double effect = plan.ReadsGroup ? plan.Explained.GroupEffects[line.Index] : 0;
        double baseLink = plan.Explained.Average + shares.Sum(share => share) + effect;
        return new(score, plan.Explained.Average, [.. members], effect, plan.ReadsGroup ? link - baseLink : 0)
        {
            LinkOfAFamily = plan.Link is null ? null : link,
        };
    }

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
            string source = sourceFile is null ? "The model" : $"The model in '{sourceFile}'";
            string record = reader.RecordName is "" ? "these columns" : reader.RecordName;
            throw new FairLinearException(mismatch.Notice.Within($"{source} does not fit {record}"));
        }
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
