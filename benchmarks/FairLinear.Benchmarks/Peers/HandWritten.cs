namespace FairLinear.Benchmarks;

/// <summary>The fair score as a developer would write it, with its coefficients in fields. It checks nothing.</summary>
internal sealed class HandWritten(FairModel model)
{
    private readonly double _b0 = model.BaseModel.Slopes[0],
        _b1 = model.BaseModel.Slopes[1],
        _b2 = model.BaseModel.Slopes[2],
        _b3 = model.BaseModel.Slopes[3],
        _b4 = model.BaseModel.Slopes[4],
        _b5 = model.BaseModel.Slopes[5],
        _b6 = model.BaseModel.Slopes[6],
        _b7 = model.BaseModel.Slopes[7],
        _b8 = model.BaseModel.Slopes[8],
        _b9 = model.BaseModel.Slopes[9],
        _b10 = model.BaseModel.Slopes[10],
        _b11 = model.BaseModel.Slopes[11],
        _b12 = model.BaseModel.Slopes[12],
        _b13 = model.BaseModel.Slopes[13],
        _b14 = model.BaseModel.Slopes[14],
        _b15 = model.BaseModel.Slopes[15];

    private readonly double[] _scales = [.. model.Groups.Select(group => group.Deviation / group.BaseDeviation)];
    private readonly double[] _intercepts = [.. model.Groups.Select(group => group.Intercept)];

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    public double Score(in Row16 r) =>
        _intercepts[(int)r.Group]
        + (
            _scales[(int)r.Group]
            * (
                (_b0 * r.X0)
                + (_b1 * r.X1)
                + (_b2 * r.X2)
                + (_b3 * r.X3)
                + (_b4 * r.X4)
                + (_b5 * r.X5)
                + (_b6 * r.X6)
                + (_b7 * r.X7)
                + (_b8 * r.X8)
                + (_b9 * r.X9)
                + (_b10 * r.X10)
                + (_b11 * r.X11)
                + (_b12 * r.X12)
                + (_b13 * r.X13)
                + (_b14 * r.X14)
                + (_b15 * r.X15)
            )
        );
}
