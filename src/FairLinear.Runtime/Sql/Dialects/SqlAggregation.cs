namespace FairLinear;

/// <summary>A GROUP BY over named inputs. Keys and aggregates refer to the inputs alone, and every aggregate is a number.</summary>
internal sealed record SqlAggregation(
    IReadOnlyList<(string Name, string Value)> Inputs,
    string From,
    string Where,
    IReadOnlyList<string> Keys,
    IReadOnlyList<string> Aggregates
)
{
    public const string AllRows = "1 = 1";

    /// <summary>How many lots a row can draw.</summary>
    public const int Lots = 1 << 20;

    /// <summary>Values that are computed once for each row, before the inputs. Each may use those before it.</summary>
    public IReadOnlyList<(string Name, string Value)> Steps { get; init; } = [];

    /// <summary>Lists of equal length, whose items refer to the inputs. Each row is repeated for each position in them.</summary>
    public IReadOnlyList<(string Name, string[] Items)> Lists { get; init; } = [];

    public string InputList => string.Join(", ", Inputs.Select(input => $"{input.Value} AS {input.Name}"));

    public string KeyList => string.Join(", ", Keys);

    public string ResultList => string.Join(", ", Keys.Concat(Aggregates));

    /// <summary>How many rows have each value.</summary>
    public static SqlAggregation CountBy(string value, string from, string where) =>
        new([("fl_value", value)], from, where, ["fl_value"], ["count(*)"]);
}

/// <summary>One combination of keys, as the engine spells them, and its aggregates. NULL is NaN.</summary>
internal sealed record SqlResult(string?[] Keys, List<double> Values);
