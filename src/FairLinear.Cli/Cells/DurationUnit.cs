namespace FairLinear.Cli.Cells;

/// <summary>The units in which a file can count durations. Each is known by how many of it make a second.</summary>
internal static class DurationUnit
{
    public static string NameOf(int perSecond) =>
        perSecond switch
        {
            1 => "seconds",
            1_000 => "milliseconds",
            1_000_000 => "microseconds",
            _ => "nanoseconds",
        };
}
