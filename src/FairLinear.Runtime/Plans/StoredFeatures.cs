namespace FairLinear;

/// <summary>The features of some rows, kept in memory so that any model of their record can score them.</summary>
/// <param name="schema">The rows' fields, with the types of their labels.</param>
/// <param name="numbers">The numeric features, one row after another.</param>
/// <param name="levels">The categories' levels, one row after another.</param>
internal sealed class StoredFeatures(RecordSchema schema, double[] numbers, Label[] levels)
{
    // A model may have levels that the record's types cannot hold, so the two meet as text.
    private Label[] Texts => field ??= [.. levels.Select(AsText)];

    /// <summary>Each row's sum under some rules, which are in the order of the schema's features.</summary>
    public double[] SumsOf(FeatureRule[] rules, double intercept = 0)
    {
        var asTexts = new RecordSchema(schema.Fields);
        LevelTable[] tables = FeatureSum.TablesFor(rules, (_, texts) => texts.Select(text => new Label(text)));
        var cells = rules.OfType<PairRule>().Select(rule => new PairCells(rule.Pair, asTexts, asTexts.FeatureOf));
        var sum = new FeatureSum(rules, tables, [.. cells]);
        int width = schema.Numbers.Length;
        int categories = schema.Categories.Length;
        var sums = new double[(numbers.Length + levels.Length) / schema.Features.Length];
        ReadOnlySpan<Label> texts = Texts;
        for (int row = 0; row < sums.Length; row++)
        {
            var ofRow = texts.Slice(row * categories, categories);
            sums[row] = sum.Of(numbers.AsSpan(row * width, width), ofRow) + intercept;
        }

        return sums;
    }

    private LabelType[] Types => field ??= [.. schema.Categories.Select(category => schema.TypeOf(category.Name))];

    private Label AsText(Label level, int position) => new(level.ToText(Types[position % Types.Length]));
}
