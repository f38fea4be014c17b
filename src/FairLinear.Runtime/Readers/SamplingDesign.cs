namespace FairLinear;

/// <summary>How rows stand for people. It describes the rows and not the model, so no schema or model file holds it.</summary>
internal sealed record SamplingDesign<T>
{
    public static SamplingDesign<T> Plain { get; } = new();

    /// <summary>How many people a row stands for.</summary>
    public (string Name, Func<T, double> Read)? Count { get; init; }

    /// <summary>Gives one key to rows that go together. A row with null stands alone.</summary>
    public Func<T, string?>? Cluster { get; init; }

    /// <summary>Gives the stratum, which is a level that an audit repeats its tables in.</summary>
    public (string Name, Func<T, string?> Read)? Stratum { get; init; }

    /// <summary>In a table or a query, the count is the column of its name.</summary>
    public RecordField? CountColumn => Count is var (name, _) ? new(name, FieldRole.Weight) : null;
}

internal static class ClusterIds
{
    /// <summary>The cluster of a row that stands alone.</summary>
    public const ulong None = 0;

    /// <summary>A number for a cluster's key that is the same in every process: its FNV-1a hash.</summary>
    public static ulong Of(string? key)
    {
        if (key is null)
            return None;
        ulong hash = 0xCBF29CE484222325;
        foreach (char c in key)
            hash = unchecked((hash ^ c) * 0x100000001B3);
        return Math.Max(hash, None + 1);
    }

    /// <summary>How many clusters some rows are in. Each person without a cluster counts as one.</summary>
    public static long Count(IEnumerable<(ulong Cluster, long People)> rows)
    {
        var peopleIn = rows.AggregateBy(row => row.Cluster, 0L, (people, row) => people + row.People);
        return peopleIn.Sum(cluster => cluster.Key == None ? cluster.Value : 1);
    }
}
