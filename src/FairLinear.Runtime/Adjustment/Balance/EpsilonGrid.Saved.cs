namespace FairLinear;

/// <summary>Some ε that rise from 0 to 1, at which a model keeps figures. Between them, a figure is a line in √ε.</summary>
internal static class EpsilonGrid
{
    public const int Most = 1000;

    public static double[] Read(JsonPart list)
    {
        double[] epsilons = [.. list.Items(2, Most).Select(epsilon => epsilon.Number(0, 1))];
        bool rises = Enumerable.Range(1, epsilons.Length - 1).All(k => epsilons[k] > epsilons[k - 1]);
        return rises && epsilons is [0, .., 1] ? epsilons : throw list.Refuse("does not rise from 0 to 1");
    }

    /// <summary>A figure at any ε, from its values on a grid.</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="values">The figure at each of its points.</param>
    /// <param name="epsilon">Where the figure is wanted.</param>
    /// <param name="between">Gives the value that is a share of the way from one to another.</param>
    public static TValue At<TValue>(
        double[] grid,
        TValue[] values,
        double epsilon,
        Func<TValue, TValue, double, TValue> between
    )
    {
        int found = Array.BinarySearch(grid, epsilon);
        if (found >= 0)
            return values[found];

        int next = ~found;
        double start = Math.Sqrt(grid[next - 1]);
        double length = Math.Sqrt(grid[next]) - start;
        return between(values[next - 1], values[next], length > 0 ? (Math.Sqrt(epsilon) - start) / length : 0);
    }
}
