using Microsoft.ML.Data;

namespace FairLinear.Benchmarks;

public sealed class NamedInput
{
    public float X0,
        X1,
        X2,
        X3,
        X4,
        X5,
        X6,
        X7,
        X8,
        X9,
        X10,
        X11,
        X12,
        X13,
        X14,
        X15,
        Label;

    public static NamedInput From(Row16 row)
    {
        var input = new NamedInput { Label = (float)row.Y };
        for (int j = 0; j < 16; j++)
            typeof(NamedInput).GetField($"X{j}")!.SetValue(input, (float)Data.Doubles(ref row)[j]);
        return input;
    }
}

public sealed class VectorInput
{
    [VectorType(16)]
    public float[] Features = [];
    public float Label;

    public static VectorInput From(Row16 row) =>
        new() { Features = [.. Data.Doubles(ref row)[..16].ToArray().Select(x => (float)x)], Label = (float)row.Y };
}

public sealed class Prediction
{
    public float Score;
}
