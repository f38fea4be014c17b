namespace FairLinear.Tests;

public sealed record Worker(
    double Years,
    double? Hours,
    [Categorical] string Site,
    [Sensitive] string? Sex,
    [Target] double? Pay
)
{
    /// <summary>Two groups of over a thousand rows, and a few rows without a group, an hour count or a target.</summary>
    public static Worker[] All { get; } = Draw(new Random(3));

    public static Worker[] WithGroups { get; } = [.. All.Where(worker => worker.Sex is not null)];

    private static Worker[] Draw(Random random)
    {
        return [.. Enumerable.Range(0, 2400).Select(One)];

        Worker One(int i)
        {
            bool isMan = i % 2 == 1;
            double years = random.Next(30) + (isMan ? 4 : 0);
            double pay = 1000 + (40 * years) + (isMan ? 150 : 0) + random.Next(300);
            string sex = isMan ? "m" : "f";
            return new(
                years,
                i % 7 == 0 ? null : random.Next(20, 45),
                $"site {i % 3}",
                i % 200 == 0 ? null : sex,
                i % 111 == 0 ? null : pay
            );
        }
    }
}
