namespace FairLinear;

/// <summary>Draws the sample on which shapes are chosen, in memory that does not grow with the rows.</summary>
internal static class Reservoir
{
    /// <summary>Every labelled row has the same chance, and the same rows always give the same sample.</summary>
    /// <returns>The sample, and how many people all the labelled rows stand for.</returns>
    public static (ShapeSample Sample, long People) Draw<T>(RecordReader<T> reader, IEnumerable<T> rows)
    {
        RecordSchema schema = reader.Schema;
        int room = ShapeSample.RoomFor(schema);
        Label[] group = ShapeSample.OneGroup(schema);
        HeldRow Blank() => new(new double[schema.Numbers.Length], new Label[schema.Categories.Length], group);

        Random random = Resampling.Seeded(0);
        (double Least, double Most)[] ends = [.. schema.Numbers.Select(_ => (double.NaN, double.NaN))];
        List<HeldRow> held = [];
        HeldRow spare = Blank();
        long seen = 0;
        long people = 0;
        var labelled = new RowCursor<T>(reader).Over(rows).Where(at => at.Weight > 0 && at.Target is not null);
        foreach (RowCursor<T> at in labelled)
        {
            HeldRow row = spare.Refilled(reader, at);
            Widen(ends, row.Numbers);
            people += row.People;
            if (seen++ < room)
                held.Add(Blank());
            long place = seen <= room ? seen - 1 : (long)(random.NextDouble() * seen);
            if (place < room)
                (spare, held[(int)place]) = (held[(int)place], row with { Cluster = at.Cluster });
        }
        return (ToSample([.. held], ends, hasCounts: reader.Design.Count is not null), people);
    }

    public static ShapeSample ToSample(HeldRow[] rows, (double Least, double Most)[] ends, bool hasCounts) =>
        new(rows, ends, schema => new HeldRowReader(schema, hasCounts).ToRowSet(rows));

    /// <summary>A missing value is a NaN, which these comparisons pass over.</summary>
    private static void Widen((double Least, double Most)[] ends, double[] numbers)
    {
        for (int j = 0; j < ends.Length; j++)
            ends[j] = (double.MinNumber(ends[j].Least, numbers[j]), double.MaxNumber(ends[j].Most, numbers[j]));
    }
}
