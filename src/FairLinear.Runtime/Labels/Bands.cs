namespace FairLinear;

/// <summary>Cuts a numeric attribute, such as age, into labelled bands: (-∞, 30), [30, 50) and [50, ∞).</summary>
public sealed class Bands : IEquatable<Bands>
{
    /// <summary>Each cut starts a band. Their order does not matter.</summary>
    public Bands(params double[] cuts)
    {
        bool allFinite = cuts is not null && cuts.All(cut => !double.IsNaN(cut) && !double.IsInfinity(cut));
        if (!allFinite || cuts is not { Length: > 0 and <= Limits.Levels })
            throw new ArgumentException($"Bands need 1 to {Limits.Levels} finite cuts.", nameof(cuts));
        Cuts = [.. cuts.Distinct().OrderBy(cut => cut)];
        Labels = LabelsBetween(Cuts);
    }

    /// <summary>The cuts, in rising order.</summary>
    public ImmutableArray<double> Cuts { get; }

    internal ImmutableArray<string> Labels { get; }

    /// <summary>The label of a value's band; null for a value that is missing or NaN.</summary>
    public string? LabelOf(double? value)
    {
        if (value is not { } number || double.IsNaN(number))
            return null;
        int found = Cuts.BinarySearch(number);
        return Labels[found < 0 ? ~found : found + 1];
    }

    /// <inheritdoc/>
    public bool Equals(Bands? other) => other is not null && Cuts.SequenceEqual(other.Cuts);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Bands);

    /// <inheritdoc/>
    public override int GetHashCode() => Cuts[0].GetHashCode();

    /// <summary>The bands' labels.</summary>
    public override string ToString() => string.Join(", ", Labels);

    /// <summary>What is wrong with an attribute's cuts, as the end of a sentence. Cuts out of order there are most likely a slip.</summary>
    internal static string? FaultInOrder(double[] cuts)
    {
        if (cuts.Length is 0 or > Limits.Levels || cuts.Any(cut => double.IsNaN(cut) || double.IsInfinity(cut)))
            return $"needs 1 to {Limits.Levels} finite values at which its bands start";

        int late = Enumerable.Range(1, cuts.Length - 1).FirstOrDefault(k => cuts[k] <= cuts[k - 1]);
        return late == 0
            ? null
            : Invariant(
                $"has a band that starts at {cuts[late]} after one at {cuts[late - 1]}, and the edges must rise"
            );
    }

    private static ImmutableArray<string> LabelsBetween(ImmutableArray<double> cuts)
    {
        string[] starts = ["(-∞", .. cuts.Select(cut => Invariant($"[{cut:R}"))];
        string[] ends = [.. cuts.Select(cut => Invariant($"{cut:R})")), "∞)"];
        return [.. starts.Zip(ends, (start, end) => $"{start}, {end}")];
    }
}
