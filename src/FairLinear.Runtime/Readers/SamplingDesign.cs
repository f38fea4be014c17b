namespace FairLinear;

/// <summary>How rows stand for people. It changes how sure a figure is, so it is no part of a schema or a model file.</summary>
internal sealed record SamplingDesign<T>
{
    public static SamplingDesign<T> Plain { get; } = new();

    /// <summary>How many people a row stands for.</summary>
    public (string Name, Func<T, double> Read)? Count { get; init; }

    /// <summary>Equal for rows that go together. A row with null stands alone.</summary>
    public Func<T, string?>? Cluster { get; init; }

    /// <summary>The level that an audit repeats its tables in.</summary>
    public (string Name, Func<T, string?> Read)? Level { get; init; }
}
