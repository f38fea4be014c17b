namespace FairLinear;

/// <summary>What makes a row unusable, and the words for it.</summary>
internal static class RowChecks
{
    public static void CheckRow<T>(this RecordReader<T> reader, in T row, long? index)
    {
        if (!typeof(T).IsValueType && row is null)
            throw new RowException("", "The record", "is null", "Leave null rows out.", index);
    }

    /// <summary>Refuses NaN, infinity and sizes whose squares would overflow. A missing value passes.</summary>
    public static void CheckNumber<T>(this RecordReader<T> reader, RecordField field, double value, long? index)
    {
        if (Math.Abs(value) <= Limits.Magnitude || MissingValue.Is(value))
            return;
        string remedy = double.IsFinite(value)
            ? Invariant($"Sizes above {Limits.Magnitude} are not supported; use a larger unit.")
            : "Declare it double? and pass null for a missing value.";
        throw new RowException(reader.RecordName, field.Name, Invariant($"is {value}"), remedy, index);
    }

    public static double CheckedWeight<T>(this RecordReader<T> reader, in T row, long? index)
    {
        double weight = reader.ReadWeight(in row);
        if (weight is >= 0 and <= Limits.Magnitude)
            return weight;
        string problem = MissingValue.Is(weight) ? "is null" : Invariant($"is {weight}");
        throw new RowException(
            reader.RecordName,
            reader.Schema.Weight!.Name,
            problem,
            "A weight must be a finite number, zero or more.",
            index
        );
    }

    /// <summary>The group that these labels name. A null label is refused.</summary>
    public static GroupKey CheckedGroup<T>(this RecordReader<T> reader, ReadOnlySpan<Label> labels, long? index)
    {
        var texts = new string[labels.Length];
        for (int i = 0; i < labels.Length; i++)
        {
            string name = reader.Schema.Sensitive[i].Name;
            texts[i] = labels[i].ToText(reader.LabelTypeOf(name))
                ?? throw new RowException(
                    reader.RecordName,
                    name,
                    "is null",
                    "Every row needs a group: give it a label such as \"unknown\", or leave the row out.",
                    index
                );
        }

        return new GroupKey(texts);
    }
}
