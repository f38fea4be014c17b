namespace FairLinear.Cli.Tables;

/// <summary>One Parquet file of a table.</summary>
/// <param name="Location">Where it can be opened.</param>
/// <param name="Name">What a message calls it.</param>
/// <param name="Partition">The columns whose values stand in its folders' names.</param>
internal sealed record ParquetPart(string Location, string Name, (string Column, string Value)[] Partition);

/// <summary>A folder of Parquet parts, as Spark, Hive, Arrow and DuckDB write them.</summary>
internal static class ParquetFolder
{
    private const string NullPartition = "__HIVE_DEFAULT_PARTITION__";

    public static ParquetPart[] Parts(string folder, Notes notes)
    {
        var everything = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            IgnoreInaccessible = false,
            AttributesToSkip = 0,
        };
        LoggedTables.Refuse(folder, Directory.EnumerateDirectories(folder, "*", everything));
        var files = Directory
            .EnumerateFiles(folder, "*", everything)
            .Select(file => Path.GetRelativePath(folder, file));
        var byKind = files
            .Where(file => !IsBookkeeping(file))
            .Order(StringComparer.Ordinal)
            .ToLookup(file => IsPart(Path.Combine(folder, file)));
        if (!byKind[true].Any())
        {
            throw new InvalidDataException(
                "it is a folder with no Parquet file in it. Name one file of any other kind."
            );
        }

        if (byKind[false].Any())
            notes.Warn($"Passed over what is not Parquet in the folder: {Wording.List(byKind[false])}.");

        notes.Add(
            $"Read {Figure.Count(byKind[true].Count(), "Parquet file")} as one table, in the order of their names."
        );
        return [.. byKind[true].Select(file => new ParquetPart(Path.Combine(folder, file), file, PartitionOf(file)))];
    }

    /// <summary>Such as _SUCCESS, a checksum, or what is under _temporary.</summary>
    private static bool IsBookkeeping(string file) =>
        file.Split(Path.DirectorySeparatorChar).Any(name => name[0] == '.' || (name[0] == '_' && !name.Contains('=')));

    private static bool IsPart(string path)
    {
        if (path.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase))
            return true;
        if (new FileInfo(path).Length == 0)
            return false;

        using var file = InputFile.Open(path, Stream.Null);
        return FileKinds.IsParquet(file.Start);
    }

    private static (string, string)[] PartitionOf(string file)
    {
        var pairs = file.Split(Path.DirectorySeparatorChar)[..^1]
            .Select(name => name.Split('=', 2))
            .Where(pair => pair.Length == 2);
        return
        [
            .. pairs.Select(pair =>
                (Uri.UnescapeDataString(pair[0]), pair[1] == NullPartition ? "" : Uri.UnescapeDataString(pair[1]))
            ),
        ];
    }
}
