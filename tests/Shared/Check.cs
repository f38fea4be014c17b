namespace FairLinear.Tests;

internal static class Check
{
    /// <summary>Equal to within a tolerance that is absolute below 1, and relative above.</summary>
    public static void Near(double expected, double? actual, double tolerance = 1e-10) =>
        Assert.True(
            Math.Abs(expected - actual!.Value) <= tolerance * Math.Max(1, Math.Abs(expected)),
            $"Expected {expected:R}, but got {actual:R}."
        );

    public static void Near(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-10)
    {
        double[] want = [.. expected],
            got = [.. actual];
        Assert.NotEmpty(want);
        Assert.Equal(want.Length, got.Length);
        foreach (var (a, b) in want.Zip(got))
            Near(a, b, tolerance);
    }

    public static void Digits(double expected, double actual, int digits = 8) =>
        Assert.True(
            Math.Abs(expected - actual) <= Math.Pow(10, -digits) * Math.Abs(expected),
            $"Expected {expected:R} to {digits} digits, but got {actual:R}."
        );

    /// <summary>The least of a few runs: another thread's collection can add its allocation quantum to this thread's count.</summary>
    public static long AllocatedBy(Action action) =>
        Enumerable
            .Range(0, 4)
            .Min(_ =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                action();
                return GC.GetAllocatedBytesForCurrentThread() - before;
            });

    public static void Mentions(string text, params string[] words) =>
        Assert.All(words, word => Assert.Contains(word, text, StringComparison.Ordinal));

    public static FairLinearNotice RefusedAs(NoticeCode code, Action action, params string[] names)
    {
        FairLinearException refusal = Assert.ThrowsAny<FairLinearException>(action);
        Assert.Equal((code, refusal.Message), (refusal.Notice.Code, refusal.Notice.Message));
        Assert.Equal(names, refusal.Notice.Names);
        return refusal.Notice;
    }

    public static void Refused(Action action, params string[] words) =>
        Mentions(Assert.ThrowsAny<FairLinearException>(action).Message, words);
}
