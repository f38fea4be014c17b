namespace FairLinear;

/// <summary>A user's profile can have ClickHouse return part of a result, with no error. Such settings are pinned, or else refused.</summary>
internal static class ClickHouseSettings
{
    // Each limit has a mode. Throwing keeps the limit, and makes it loud.
    private const string Mode = "overflow_mode";
    private const string Loud = "throw";
    private const string ModeOfResults = $"result_{Mode}";

    // An administrator's filter is not ours to lift.
    private const string Filter = "additional_result_filter";

    /// <summary>The engine reports these as 0 whatever they are. So they are pinned even with readonly, which refuses only a change.</summary>
    private static readonly string[] Paging = ["limit", "offset"];

    /// <summary>The others, which are safe at 0. A server has only some of them.</summary>
    private static readonly string[] SafeAtZero =
    [
        .. Paging,
        "skip_unavailable_shards",
        "distributed_group_by_no_merge",
        "parallel_replicas_count",
        "use_query_cache",
        "input_format_allow_errors_num",
        "input_format_allow_errors_ratio",
        "output_format_float_precision",
    ];

    /// <summary>It is one row, so that only an offset can hide any of it.</summary>
    private static readonly string Query =
        "SELECT arrayStringConcat(groupArray(concat(name, '=', value)), '\\n') FROM system.settings "
        + $"WHERE name LIKE '%{Mode}%' OR name IN ('readonly', '{Filter}', '{string.Join("', '", SafeAtZero)}')";

    /// <summary>Even a safe value is named, since a shard has a profile of its own.</summary>
    public static async Task<string> ClauseAsync(SqlSession session)
    {
        Dictionary<string, string> settings = await ReadAsync(session).ConfigureAwait(false);
        settings.Remove("readonly", out string? level);
        if (settings.Remove(Filter, out string? filter) && filter != "")
            throw Refusal(session, [$"{Filter} = {filter}"], "");

        // Version 18, which has no paging, takes the limits on a result from the profile alone.
        bool hasPaging = Paging.All(settings.ContainsKey);
        bool CanBePinned(string name) => level != "1" && (hasPaging || name != ModeOfResults);

        string[] cutting =
        [
            .. settings
                .Where(s => !CanBePinned(s.Key) && s.Value != SafeValue(s.Key))
                .Select(s => $"{s.Key} = {s.Value}"),
        ];
        if (cutting is not [])
            throw Refusal(session, cutting, ", and a query cannot change that");

        var pinned = settings.Keys.Where(name => CanBePinned(name) || Paging.Contains(name));
        string list = string.Join(
            ", ",
            pinned.Select(name => $"{name} = {(SafeValue(name) == Loud ? $"'{Loud}'" : "0")}")
        );
        return list == "" ? "" : $"\nSETTINGS {list}";
    }

    private static string SafeValue(string name) => name.Contains(Mode, StringComparison.Ordinal) ? Loud : "0";

    /// <summary>A query cache refuses a system table. Version 18 has none, and would refuse the setting that turns it off.</summary>
    private static async Task<List<string?[]>> PastTheCacheAsync(SqlSession session)
    {
        try
        {
            return await session.TextsAsync(Query).ConfigureAwait(false);
        }
        catch (FairLinearException)
        {
            var again = session.TextsAsync($"{Query} SETTINGS use_query_cache = 0, offset = 0");
            if (await Task.WhenAny(again).ConfigureAwait(false) is { IsCompletedSuccessfully: true })
                return await again.ConfigureAwait(false);

            throw;
        }
    }

    private static async Task<Dictionary<string, string>> ReadAsync(SqlSession session)
    {
        var rows = await PastTheCacheAsync(session).ConfigureAwait(false);
        if (rows is [])
            rows = await session.TextsAsync($"{Query} SETTINGS offset = 0").ConfigureAwait(false);

        var pairs = (rows.SingleOrDefault()?[0] ?? "")
            .Split('\n')
            .Select(line => line.Split('=', 2))
            .Where(pair => pair.Length == 2);
        var settings = pairs.ToDictionary(pair => pair[0], pair => pair[1]);
        return settings.ContainsKey("readonly")
            ? settings
            : throw Refusal(session, ["a limit that hides its own settings"], "");
    }

    private static FairLinearException Refusal(SqlSession session, string[] settings, string obstacle) =>
        new(
            NoticeCode.DatabaseFailed,
            [],
            $"Cannot read the {session.Description}: the user's profile has {Wording.List(settings)}, "
                + $"which can cut a result short{obstacle}.",
            "Ask for a profile without that."
        );
}
