namespace FairLinear;

/// <summary>
/// How a field's cells were read when its model was fitted, so that new files and tables are read alike.
/// A scorer of typed rows takes values, not cells, and applies none of it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record FieldReading
{
    /// <summary>The texts that stand for a missing value, such as -999.</summary>
    public ImmutableArray<string> Missing { get; init; } = [];

    /// <summary>Of two labels, the one that is 1.</summary>
    public string? Positive { get; init; }

    /// <summary>The one that is 0.</summary>
    public string? Negative { get; init; }

    /// <summary>Whether the numbers were percentages, such as 7% for 0.07.</summary>
    public bool Percentages { get; init; }

    /// <summary>Whether a dash was 0 or missing. Null if there was none.</summary>
    public bool? DashIsZero { get; init; }

    /// <summary>"dmy", "mdy" or "ymd". Null if no date depended on it.</summary>
    public string? DateOrder { get; init; }

    /// <summary>The latest year that two digits can stand for. Null if every year had four.</summary>
    public int? LastYear { get; init; }

    /// <summary>For durations, how many of their units make a second, such as 1000. Null for any other numbers.</summary>
    public int? UnitsPerSecond { get; init; }

    private object Settings => (Positive, Negative, Percentages, DashIsZero, DateOrder, LastYear, UnitsPerSecond);

    /// <summary>What is set, in words.</summary>
    public override string ToString()
    {
        string?[] parts =
        [
            Missing.IsEmpty ? null : $"missing: {string.Join(", ", Missing)}",
            Positive is null ? null : $"1 is {Positive}",
            Percentages ? "percentages" : null,
            DashIsZero is { } isZero ? $"a dash is {(isZero ? "0" : "missing")}" : null,
            DateOrder is null ? null : $"dates are {DateOrder}",
            LastYear is null ? null : Invariant($"years end in {LastYear}"),
            UnitsPerSecond is null ? null : Invariant($"a second is {UnitsPerSecond}"),
        ];
        return string.Join("; ", parts.OfType<string>().DefaultIfEmpty("plain"));
    }

    /// <inheritdoc/>
    public bool Equals(FieldReading? other) =>
        other is not null && Missing.SequenceEqual(other.Missing) && Settings.Equals(other.Settings);

    /// <inheritdoc/>
    public override int GetHashCode() => Settings.GetHashCode();
}
