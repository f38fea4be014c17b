namespace FairLinear.Cli.Tables;

/// <summary>Recognises tables that keep their old files, so that only their log says which parts count.</summary>
internal static class LoggedTables
{
    /// <summary>Iceberg's log has a common name, so it speaks only for the folder called data beside it.</summary>
    private static readonly (string Log, string Pattern, string? Parts, string Kind)[] Kinds =
    [
        ("_delta_log", "*", null, "a Delta Lake"),
        ("metadata", "*.metadata.json*", "data", "an Iceberg"),
        (".hoodie", "*", null, "a Hudi"),
        ("snapshot", "snapshot-*", null, "a Paimon"),
    ];

    /// <summary>Refuses a folder that is such a table, holds one, or is inside one.</summary>
    public static void Refuse(string folder, IEnumerable<string> subfolders)
    {
        if (KindOf(folder, through: null) is { } own)
            throw Refusal($"is {own} table");
        if (Around(folder) is { } outer)
            throw Refusal($"is inside {outer}");
        foreach (string inner in subfolders)
        {
            if (Describe(inner, through: null) is { } held)
                throw Refusal($"holds {held}");
        }
    }

    /// <summary>One file is what the user asked for, so it is read.</summary>
    public static void WarnIfInside(string file, Notes notes)
    {
        if (Around(RealPath.Of(file)) is { } table)
            notes.Warn($"The file is part of {table}. Only its log says whether these rows still count.");
    }

    private static InvalidDataException Refusal(string relation) =>
        new($"it {relation}, whose files include deleted rows. Export it as plain Parquet.");

    private static string? Around(string path)
    {
        for (string inner = path; Path.GetDirectoryName(inner) is { } outer; inner = outer)
        {
            if (Describe(outer, through: Path.GetFileName(inner)) is { } table)
                return table;
        }

        return null;
    }

    private static string? Describe(string folder, string? through) =>
        KindOf(folder, through) is { } kind ? $"{kind} table, '{Path.GetFileName(folder)}'" : null;

    /// <param name="folder">What may be a table.</param>
    /// <param name="through">The entry of it that leads to the user's path, if that is inside.</param>
    private static string? KindOf(string folder, string? through)
    {
        foreach (var (name, pattern, parts, kind) in Kinds)
        {
            string log = Path.Combine(folder, name);
            bool applies = parts is null || through is null || through == parts;
            if (applies && Directory.Exists(log) && HasEntries(log, pattern))
                return kind;
        }

        return null;
    }

    private static bool HasEntries(string folder, string pattern) =>
        Directory.EnumerateFileSystemEntries(folder, pattern, new EnumerationOptions { AttributesToSkip = 0 }).Any();
}
