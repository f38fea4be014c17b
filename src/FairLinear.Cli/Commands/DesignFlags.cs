using System.CommandLine;

namespace FairLinear.Cli.Commands;

/// <summary>The flags that say how the rows of a file stand for people.</summary>
internal static class DesignFlags
{
    public static readonly Option<string> Count = Flag.Of<string>(
        "--count",
        "N",
        "The column that says how many people a row stands for."
    );
    public static readonly Option<string> Cluster = Flag.Of<string>(
        "--cluster",
        "C",
        "The column that is equal for rows that go together, such as one person's loans."
    );
    public static readonly Option<string> Within = Flag.Of<string>(
        "--within",
        "COLUMN",
        "Repeat the groups' table inside each level of this column."
    );

    public static Option[] All => [Count, Cluster, Within];

    public static DesignColumns Design(this ParseResult given) =>
        new(given.GetValue(Count), given.GetValue(Cluster), given.GetValue(Within));
}
