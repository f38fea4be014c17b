namespace FairLinear;

/// <summary>What any fit should say of its rows and its fields.</summary>
internal static class InputWarnings
{
    public static IEnumerable<FairLinearNotice> Of(GroupStatistics statistics) =>
        [.. Keys(statistics.Schema), .. statistics.Unexposed.Warnings(statistics.Schema)];

    private static IEnumerable<FairLinearNotice> Keys(RecordSchema schema)
    {
        string[] keys = [.. schema.Features.Where(field => field.LooksLikeAKey).Select(field => field.Name)];
        if (keys.Length == 0)
            yield break;
        string are = keys.Length == 1 ? "seems to be a key, and is a feature" : "seem to be keys, and are features";
        string cause = $"{Wording.List(keys)} {are}, so a score depends on how its row was numbered.";
        string advice = "Mark the real features [Feature], or a key [NotFeature].";
        yield return new(NoticeCode.KeyAsFeature, keys, cause, advice);
    }
}
