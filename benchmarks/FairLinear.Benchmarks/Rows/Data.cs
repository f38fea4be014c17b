using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairLinear.Benchmarks;

/// <summary>Seeded rows, with their groups in random order so that no branch predictor is flattered.</summary>
internal static class Data
{
    public static T[] Rows<T>(int count, int groups = 4)
        where T : unmanaged
    {
        var random = new Random(1);
        var rows = new T[count];
        foreach (ref T row in rows.AsSpan())
        {
            Span<double> values = Doubles(ref row);
            int group = random.Next(groups);
            for (int j = 0; j < values.Length - 1; j++)
                values[^1] += values[j] = (random.NextDouble() * (1 + (group % 3))) + (0.1 * (group % 5));
            values[^1] += random.NextDouble() + (group % 2);
            GroupOf(ref row) = group;
        }

        return rows;
    }

    /// <summary>A row's features, and then its target.</summary>
    public static Span<double> Doubles<T>(ref T row)
        where T : unmanaged => MemoryMarshal.Cast<T, double>(new Span<T>(ref row))[..^1];

    public static ref int GroupOf<T>(ref T row)
        where T : unmanaged =>
        ref Unsafe.As<T, int>(ref Unsafe.AddByteOffset(ref row, Unsafe.SizeOf<T>() - sizeof(double)));

    /// <summary>Each label is a string of its own, as a deserialiser makes them, so none is found by reference.</summary>
    public static TextRow16 AsText(Row16 r) =>
        new(
            r.X0,
            r.X1,
            r.X2,
            r.X3,
            r.X4,
            r.X5,
            r.X6,
            r.X7,
            r.X8,
            r.X9,
            r.X10,
            r.X11,
            r.X12,
            r.X13,
            r.X14,
            r.X15,
            r.Y,
            $"cohort-{(int)r.Group}"
        );

    public static ClassRow16 AsClass(Row16 r) =>
        new(
            r.X0,
            r.X1,
            r.X2,
            r.X3,
            r.X4,
            r.X5,
            r.X6,
            r.X7,
            r.X8,
            r.X9,
            r.X10,
            r.X11,
            r.X12,
            r.X13,
            r.X14,
            r.X15,
            r.Y,
            r.Group
        );

    /// <summary>Every level is as likely as any other, so that all their pairs occur.</summary>
    public static CategoryRow[] CategoryRows(int count, int first, int second, int third)
    {
        var random = new Random(2);
        CategoryRow WithLevels(Row16 r) =>
            new(
                r.X0,
                r.X1,
                r.X2,
                r.X3,
                r.X4,
                r.X5,
                r.X6,
                r.X7,
                random.Next(first),
                random.Next(second),
                random.Next(third),
                r.Y,
                r.Group
            );
        return [.. Rows<Row16>(count).Select(WithLevels)];
    }

    public static Applicant[] Applicants(int count)
    {
        var random = new Random(1);
        string[] ethnicities = ["asian", "black", "hispanic", "white", "other"];
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => new Applicant(
                    random.Next(2_000_000, 9_000_000) / 100m,
                    random.Next(18, 80),
                    random.Next(10) == 0 ? null : 1e4 * random.NextDouble(),
                    random.NextSingle(),
                    random.Next(10) == 0 ? null : random.Next(240),
                    random.Next(2) == 0,
                    (short)random.Next(6),
                    1e3 * random.NextDouble(),
                    (Cohort)random.Next(4),
                    random.Next(20) == 0 ? null : $"region {random.Next(12)}",
                    Guid.Empty,
                    new string(ethnicities[random.Next(5)]),
                    random.Next(2) == 0,
                    random.NextDouble()
                )),
        ];
    }
}
