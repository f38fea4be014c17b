namespace FairLinear;

/// <summary>What makes a row unusable, and the words for it.</summary>
internal static class RowChecks
{
    public static void CheckRow<T>(this RecordReader<T> reader, in T row, long? index)
    {
        if (typeof(T).IsValueType || row is not null)
            return;
        var fault = new RowFault(NoticeCode.NullRow, "", "The record", "is null", "Leave null rows out.")
        {
            Names = [],
        };
        throw new RowException(fault, index);
    }

    /// <summary>Refuses NaN, infinity and sizes whose squares would overflow. A missing value passes.</summary>
    public static void CheckNumber<T>(this RecordReader<T> reader, RecordField field, double value, long? index)
    {
        if (Math.Abs(value) <= Limits.Magnitude || MissingValue.Is(value))
            return;
        string advice = double.IsFinite(value)
            ? Invariant($"Sizes above {Limits.Magnitude} are not supported; use a larger unit.")
            : "Declare it double? and pass null for a missing value.";
        var fault = new RowFault(
            NoticeCode.InvalidNumber,
            reader.RecordName,
            field.Name,
            Invariant($"is {value}"),
            advice
        );
        throw new RowException(fault with { Value = value }, index);
    }

    public static double CheckedWeight<T>(this RecordReader<T> reader, in T row, long? index)
    {
        double weight = reader.ReadWeight(in row);
        return weight is >= 0 and <= Limits.Magnitude ? weight : throw WeightRefusal(reader, weight, index);
    }

    /// <summary>How many people the row stands for.</summary>
    public static long CheckedCount<T>(this RecordReader<T> reader, in T row, long? index)
    {
        if (reader.Design.Count is not (string name, Func<T, double> read))
            return 1;
        double count = read(row);
        if (count is >= 0 and <= Limits.Count && double.IsInteger(count))
            return (long)count;
        string advice = "A count must be a whole number, from 0 to ten billion.";
        var fault = new RowFault(NoticeCode.InvalidCount, reader.RecordName, name, Invariant($"is {count}"), advice);
        throw new RowException(fault with { Value = count }, index);
    }

    /// <summary>The group that these labels name. A null label is refused.</summary>
    public static GroupKey CheckedGroup<T>(this RecordReader<T> reader, ReadOnlySpan<Label> labels, long? index)
    {
        var texts = new string[labels.Length];
        for (int i = 0; i < labels.Length; i++)
        {
            string name = reader.Schema.Sensitive[i].Name;
            texts[i] = labels[i].ToText(reader.LabelTypeOf(name)) ?? throw NullGroupRefusal(reader, name, index);
        }

        return new GroupKey(texts);
    }

    private static RowException WeightRefusal<T>(RecordReader<T> reader, double weight, long? index)
    {
        string member = reader.Schema.Weight!.Name;
        string problem = MissingValue.Is(weight) ? "is null" : Invariant($"is {weight}");
        string advice = "A weight must be a finite number, zero or more.";
        var fault = new RowFault(NoticeCode.InvalidWeight, reader.RecordName, member, problem, advice);
        return new RowException(fault with { Value = weight }, index);
    }

    private static RowException NullGroupRefusal<T>(RecordReader<T> reader, string member, long? index)
    {
        string advice = "Every row needs a group: give it a label such as \"unknown\", or leave the row out.";
        return new RowException(
            new RowFault(NoticeCode.MissingGroup, reader.RecordName, member, "is null", advice),
            index
        );
    }
}
