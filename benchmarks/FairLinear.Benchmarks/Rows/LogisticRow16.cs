using System.Runtime.InteropServices;

namespace FairLinear.Benchmarks;

/// <summary>A <see cref="Row16"/> whose target is 0 or 1.</summary>
public readonly record struct LogisticRow16(
    double X0,
    double X1,
    double X2,
    double X3,
    double X4,
    double X5,
    double X6,
    double X7,
    double X8,
    double X9,
    double X10,
    double X11,
    double X12,
    double X13,
    double X14,
    double X15,
    [Target(Family.Logistic)] double Y,
    [Sensitive] Cohort Group
)
{
    /// <summary>About a quarter of the targets are 1.</summary>
    public static LogisticRow16[] Draw(int count)
    {
        var random = new Random(2);
        LogisticRow16[] rows = Data.Rows<LogisticRow16>(count);
        foreach (ref LogisticRow16 row in rows.AsSpan())
        {
            Span<double> values = Data.Doubles(ref row);
            double link = (0.3 * (int)row.Group) - 1.5;
            for (int j = 0; j < 16; j++)
                link += (j % 2 == 0 ? 1 : -1) * (0.2 + (0.03 * j)) * values[j];
            values[16] = random.NextDouble() < 1 / (1 + Math.Exp(-link)) ? 1 : 0;
        }

        return rows;
    }

    public static Row16[] AsPlain(LogisticRow16[] rows) => MemoryMarshal.Cast<LogisticRow16, Row16>(rows).ToArray();
}
