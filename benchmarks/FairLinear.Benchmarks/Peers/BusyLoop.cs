namespace FairLinear.Benchmarks;

/// <summary>Arithmetic that touches no memory, so on two threads it shows what the machine's second core is worth.</summary>
internal static class BusyLoop
{
    private const int Parts = 8;

    public static long Run(long steps, int threads)
    {
        var results = new long[Parts];
        Parallel.For(0, Parts, new ParallelOptions { MaxDegreeOfParallelism = threads }, part =>
            results[part] = Spin(steps / Parts)
        );
        return results[0];
    }

    private static long Spin(long steps)
    {
        var (a, b, c, d, e, f) = (1L, 2L, 3L, 4L, 5L, 6L);
        for (long i = 0; i < steps; i++)
        {
            a ^= i;
            b += i;
            c ^= a;
            d += b;
            e ^= c;
            f += d;
        }

        return e + f;
    }
}
