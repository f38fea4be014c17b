namespace FairLinear.CompilerServices;

/// <summary>For generated code: a date as days since 1970-01-01 in UTC, as the tool counts it, and a length of time in days.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Days
{
    private const int EpochDay = 719_162;

    /// <summary>A time of no stated kind is taken to be in UTC.</summary>
    public static double Of(DateTime time) =>
        ((time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time) - DateTime.UnixEpoch).TotalDays;

    /// <summary>The moment, whatever its offset.</summary>
    public static double Of(DateTimeOffset time) => Of(time.UtcDateTime);

    /// <summary>The start of the day.</summary>
    public static double Of(DateOnly date) => date.DayNumber - EpochDay;

    /// <summary>The length.</summary>
    public static double Of(TimeSpan length) => length.TotalDays;
}
