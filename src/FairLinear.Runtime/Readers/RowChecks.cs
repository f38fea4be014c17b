namespace FairLinear;

/// <summary>Checks the members of a row, and words the refusal of one that is unusable.</summary>
internal static class RowChecks
{
    public static void CheckRow<T>(this RecordReader<T> reader, in T row, long? index)
    {
        if (typeof(T).IsValueType || row is not null)
            return;
        var fault = new RowFault(NoticeCode.NullRow, "", "The record", "is null", "Leave null rows out.");
        throw new RowException(fault with { Names = [] }, index);
    }

    /// <summary>Refuses NaN, infinity and sizes whose squares would overflow. A missing value passes.</summary>
    public static void CheckNumber<T>(this RecordReader<T> reader, RecordField field, double value, long? index)
    {
        if (Math.Abs(value) <= Limits.Magnitude || MissingValue.Is(value))
            return;
        string advice = double.IsFinite(value)
            ? Limits.WhyNoLarger
            : "Declare it double? and pass null for a missing value, or in F# an option.";
        throw Refusal(NoticeCode.InvalidNumber, reader.RecordName, field.Name, value, advice, index);
    }

    /// <summary>The weight, times the exposure.</summary>
    public static double CheckedWeight<T>(this RecordReader<T> reader, in T row, long? index)
    {
        double weight = reader.ReadWeight(in row);
        if (weight is not (>= 0 and <= Limits.Magnitude))
            throw AmountRefusal(reader, reader.Schema.Weight!, weight, index);

        double exposure = reader.ReadExposure(in row);
        return exposure >= 0 && weight * exposure <= Limits.Magnitude
            ? weight * exposure
            : throw AmountRefusal(reader, reader.Schema.Exposure!, exposure, index);
    }

    /// <summary>The target for each unit of exposure, or the mark of a missing one. The row's weight must be above 0.</summary>
    public static double CheckedTarget<T>(this RecordReader<T> reader, in T row, long? index)
    {
        double target = reader.ReadTarget(in row);
        if (MissingValue.Is(target))
            return target;

        RecordSchema schema = reader.Schema;
        double rate = target / reader.ReadExposure(in row);
        reader.CheckNumber(schema.Target!, rate, index);
        return TargetRange.Of(schema.Family).Holds(rate) ? rate : throw TargetRefusal(reader, rate, index);
    }

    /// <summary>Refuses another model's score that is missing, or outside its family's range.</summary>
    public static void CheckScore(string record, string member, TargetRange range, double score, long? index)
    {
        if (range.Holds(score))
            return;

        throw MissingValue.Is(score)
            ? Refusal(NoticeCode.MissingScore, record, member, score, "Leave out the rows that have no score.", index)
            : Refusal(NoticeCode.InvalidScore, record, member, score, range.RuleFor(score), index);
    }

    /// <summary>How many people the row stands for.</summary>
    public static long CheckedCount<T>(this RecordReader<T> reader, in T row, long? index)
    {
        if (reader.Design.Count is not (string name, Func<T, double> read))
            return 1;
        double count = read(row);
        if (Headcount.IsValid(count))
            return (long)count;
        throw Refusal(NoticeCode.InvalidCount, reader.RecordName, name, count, Headcount.Rule, index);
    }

    /// <summary>The group that these labels name. A null label is refused.</summary>
    public static GroupKey CheckedGroup<T>(this RecordReader<T> reader, Label[] labels, long? index)
    {
        if (Array.FindIndex(labels, label => label.IsNull) is not (>= 0 and int lacking))
            return new GroupKey([.. reader.TypedSchema.TextsOf(labels)!]);

        string member = reader.Schema.Sensitive[lacking].Name;
        string advice = "Every row needs a group: give it a label such as \"unknown\", or leave the row out.";
        throw Refusal(NoticeCode.MissingGroup, reader.RecordName, member, MissingValue.Mark, advice, index);
    }

    /// <summary>The refusal of a member's value, such as "Student.Lsat is NaN in row 3". A unit may follow the value.</summary>
    public static RowException Refusal(
        NoticeCode code,
        string record,
        string member,
        double value,
        string advice,
        long? index,
        string unit = ""
    )
    {
        string problem = MissingValue.Is(value) ? "is null" : Invariant($"is {value}{unit}");
        return new(new RowFault(code, record, member, problem, advice) { Value = value }, index);
    }

    private static RowException AmountRefusal<T>(RecordReader<T> reader, RecordField field, double amount, long? index)
    {
        bool isWeight = field.Role == FieldRole.Weight;
        NoticeCode code = isWeight ? NoticeCode.InvalidWeight : NoticeCode.InvalidExposure;

        string rule = $"{(isWeight ? "A weight" : "An exposure")} must be a finite number, zero or more.";
        string advice = amount > 0 && double.IsFinite(amount) ? Limits.WhyNoLarger : rule;
        return Refusal(code, reader.RecordName, field.Name, amount, advice, index);
    }

    private static RowException TargetRefusal<T>(RecordReader<T> reader, double rate, long? index)
    {
        RecordSchema schema = reader.Schema;
        string per = schema.Exposure is { } exposure ? $" for each unit of {exposure.Name}" : "";
        string advice = TargetRange.Of(schema.Family).Rule;
        if (schema is { Family: Family.Logistic, Exposure: not null })
            advice += " Its exposure is a number of trials. For events over a length of time, use Poisson.";
        return Refusal(NoticeCode.TargetOutOfRange, reader.RecordName, schema.Target!.Name, rate, advice, index, per);
    }
}
