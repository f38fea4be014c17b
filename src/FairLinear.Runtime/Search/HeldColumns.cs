namespace FairLinear;

/// <summary>One group's held-out rows as columns, so that a line scores them all in a few passes of vectors.</summary>
/// <param name="schema">Their fields, with the types of their labels.</param>
/// <param name="rows">The rows.</param>
internal sealed class HeldColumns(RecordSchema schema, HeldRow[] rows)
{
    private readonly Number[] _numbers = Numbers(schema, rows);
    private readonly Category[] _categories = [.. schema.Categories.Select((_, c) => CategoryOf(schema, rows, c))];

    public HeldRow[] Rows => rows;

    public double[] Weights { get; } = [.. rows.Select(row => row.WeightOfAll)];

    /// <summary>For each unit of exposure, or NaN.</summary>
    public double[] Targets { get; } = [.. rows.Select(row => row.Target / row.Exposure)];

    public double[] LinksOf(LinearModel line)
    {
        var links = new double[rows.Length];
        Array.Fill(links, line.Intercept);
        foreach (var (feature, values, gaps) in _numbers)
        {
            int column = line.Layout.Find(new(feature, ColumnKind.Value));
            Vectors.AddScaled(links, line.Slopes[column], values);
            double whenMissing = line.Layout.TermWhenMissing(line.Slopes, column);
            foreach (int row in gaps)
                links[row] += whenMissing;
        }

        foreach (var (levels, ofRows) in _categories)
        {
            double[] terms = [.. levels.Select(level => line.Layout.TermOfLevel(line.Slopes, level))];
            for (int row = 0; row < links.Length; row++)
                links[row] += terms[ofRows[row]];
        }

        return links;
    }

    private static Number[] Numbers(RecordSchema schema, HeldRow[] rows)
    {
        Number[] numbers =
        [
            .. schema.Numbers.Select(f => new Number(schema.Features.IndexOf(f), new double[rows.Length], [])),
        ];
        for (int row = 0; row < rows.Length; row++)
        {
            for (int j = 0; j < numbers.Length; j++)
            {
                double value = rows[row].Numbers[j];
                if (MissingValue.Is(value))
                    numbers[j].Gaps.Add(row);
                else
                    numbers[j].Values[row] = value;
            }
        }

        return numbers;
    }

    private static Category CategoryOf(RecordSchema schema, HeldRow[] rows, int category)
    {
        RecordField field = schema.Categories[category];
        int feature = schema.Features.IndexOf(field);
        LabelType type = schema.TypeOf(field.Name);
        ColumnId[] ofRows =
        [
            .. rows.Select(row => new ColumnId(feature, ColumnKind.Level, row.Levels[category].ToText(type))),
        ];
        ColumnId[] levels = [.. ofRows.Distinct()];
        var positions = levels.Index().ToDictionary(level => level.Item, level => level.Index);
        return new(levels, [.. ofRows.Select(level => positions[level])]);
    }

    /// <summary>The values are 0 in the rows where they are missing.</summary>
    private sealed record Number(int Feature, double[] Values, List<int> Gaps);

    /// <summary>The levels that occur, and each row's position among them.</summary>
    private sealed record Category(ColumnId[] Levels, int[] OfRows);
}
