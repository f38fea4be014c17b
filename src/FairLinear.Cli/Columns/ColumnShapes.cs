using static FairLinear.Cli.Columns.ColumnNames;

namespace FairLinear.Cli.Columns;

/// <summary>The columns that the user gave curves, bands and directions to.</summary>
internal sealed record ColumnShapes(
    string[] Curves,
    IReadOnlyList<(string Column, Bands Bands)> Bands,
    string[] Increasing,
    string[] Decreasing
)
{
    public string[] Banded => [.. Bands.Select(one => one.Column)];

    public string[] Named => [.. Curves, .. Banded, .. Increasing, .. Decreasing];

    public ColumnShapes Among(string[] columns) =>
        this with
        {
            Curves = CommaList.Rejoin(Curves, columns),
            Increasing = CommaList.Rejoin(Increasing, columns),
            Decreasing = CommaList.Rejoin(Decreasing, columns),
        };

    public RecordField AppliedTo(RecordField field)
    {
        Monotone falling = Has(Decreasing, field.Name) ? Monotone.Decreasing : Monotone.None;
        return field with
        {
            IsCurve = Has(Curves, field.Name),
            Bands = Bands.FirstOrDefault(one => Has([field.Name], one.Column)).Bands,
            Monotone = Has(Increasing, field.Name) ? Monotone.Increasing : falling,
        };
    }

    /// <summary>Refuses a flag that names anything but a numeric feature, and flags that contradict each other.</summary>
    public void RequireToSuit(RecordField[] fields)
    {
        RequireNumbers("--curves", Curves, fields);
        RequireNumbers("--increasing", Increasing, fields);
        RequireNumbers("--decreasing", Decreasing, fields);
        RequireNumbers("--bands", Banded, fields, alsoSensitive: true);
        RequireApart("--increasing", Increasing, "--decreasing", Decreasing);
        RequireApart("--curves", Curves, "--bands", Banded);
        if (Banded.GroupBy(CellText.NameKey).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new FairLinearException($"--bands names '{twice.First()}' twice. Give all of its edges at once.");
    }

    private static void RequireNumbers(string flag, string[] names, RecordField[] fields, bool alsoSensitive = false)
    {
        foreach (string name in names)
        {
            string? fault = Array.Find(fields, field => Has([field.Name], name))?.Role switch
            {
                FieldRole.Number => null,
                FieldRole.Sensitive when alsoSensitive => null,
                FieldRole.Category => "is a category. Its levels have no order, so the flag needs a numeric feature",
                _ => alsoSensitive ? "is not one of --sensitive, nor a feature" : "is not a feature",
            };
            if (fault is not null)
                throw new FairLinearException($"{flag} names '{name}', which {fault}.");
        }
    }

    private static void RequireApart(string flag, string[] names, string otherFlag, string[] others)
    {
        if (names.FirstOrDefault(name => Has(others, name)) is { } both)
            throw new FairLinearException($"{flag} and {otherFlag} both name '{both}'. Keep one.");
    }
}
