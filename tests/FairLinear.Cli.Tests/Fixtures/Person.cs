using System.Globalization;

namespace FairLinear.Tests;

/// <summary>A small table with one column of each kind, which tests write out in many ways.</summary>
internal sealed record Person(
    string Region,
    decimal Income,
    decimal Rate,
    bool Owner,
    DateTime Joined,
    int? Age,
    string Sex,
    decimal Y
)
{
    public static readonly string[] Header = ["region", "income", "rate", "owner", "joined", "age", "sex", "y"];

    public static Person[] All { get; } = Draw(new Random(7));

    public object?[] Values => [Region, Income, Rate, Owner, Joined, Age, Sex, Y];

    public static string Csv(Func<Person, int, string?>? cell = null, string delimiter = ",") =>
        string.Concat(
            All.Select(p => p.Values.Select((value, j) => cell?.Invoke(p, j) ?? Clean(value)))
                .Prepend(Header)
                .Select(cells =>
                    string.Join(
                        delimiter,
                        cells.Select(c =>
                            c.Contains(delimiter, StringComparison.Ordinal) || c.Contains('\n') ? $"\"{c}\"" : c
                        )
                    ) + "\n"
                )
        );

    private static string Clean(object? value) =>
        value switch
        {
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            bool truth => truth ? "1" : "0",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static Person[] Draw(Random random) =>
        [
            .. Enumerable
                .Range(0, 90)
                .Select(i => new Person(
                    new[] { "Nörd", "South", "Far east" }[random.Next(3)],
                    random.Next(-90_000, 300_000_000) / 100m,
                    random.Next(1000) / 1000m,
                    random.Next(2) == 0,
                    new DateTime(2020, 1, 1).AddDays(random.Next(1500)),
                    i % 9 == 0 ? null : random.Next(20, 70),
                    i % 2 == 0 ? "Female" : "Mâle",
                    (random.Next(-9000, 9000) / 1000m) + (i % 2)
                )),
        ];
}
