namespace FairLinear;

/// <summary>A few evenly spaced rows, as they were read. They stay in memory, and no file holds them.</summary>
/// <param name="schema">Their fields, with the types of their labels.</param>
/// <param name="numbers">Each row's numeric features.</param>
/// <param name="labels">Each row's levels, and then its group's labels.</param>
internal sealed class ScoreProbes(RecordSchema schema, double[] numbers, Label[] labels)
{
    private readonly RecordField[] _labelled = [.. schema.Categories, .. schema.Sensitive];

    /// <summary>Each row's group, and its ⟨β, x⟩.</summary>
    public IEnumerable<(GroupKey Group, double Sum)> Sums(ColumnLayout layout, ImmutableArray<double> slopes)
    {
        int FeatureOf(RecordField field) => schema.Features.IndexOf(field);
        int[] values = [.. schema.Numbers.Select(field => layout.Find(new(FeatureOf(field), ColumnKind.Value)))];
        int[] categories = [.. schema.Categories.Select(FeatureOf)];
        LabelType[] types = [.. _labelled.Select(field => schema.TypeOf(field.Name))];

        for (int row = 0; row < labels.Length / types.Length; row++)
        {
            string?[] texts = [.. types.Select((type, k) => labels[(row * types.Length) + k].ToText(type))];
            double sum = 0;
            for (int j = 0; j < values.Length; j++)
            {
                double number = numbers[(row * values.Length) + j];
                sum += MissingValue.Is(number) ? layout.TermWhenMissing(slopes, values[j]) : slopes[values[j]] * number;
            }

            for (int c = 0; c < categories.Length; c++)
                sum += layout.TermOfLevel(slopes, new(categories[c], ColumnKind.Level, texts[c]));
            yield return (new GroupKey([.. texts[categories.Length..].OfType<string>()]), sum);
        }
    }
}
