namespace FairLinear;

/// <summary>
/// Named numbers that a method keeps in a model file. Each value is a number, a vector, or the lower triangle of a
/// matrix. Files and generated code carry these without knowing what they mean.
/// </summary>
/// <param name="name">The key that the object stands under.</param>
/// <param name="values">Its members, in the order in which they are written.</param>
internal sealed class SavedObject(string name, params (string Key, object Value)[] values)
{
    public string Name => name;

    public IReadOnlyList<(string Key, object Value)> Values => values;

    public double Number(string key) => (double)Find(key);

    public double[] Vector(string key) => (double[])Find(key);

    public double[][] Triangle(string key) => (double[][])Find(key);

    private object Find(string key) => values.First(value => value.Key == key).Value;
}
