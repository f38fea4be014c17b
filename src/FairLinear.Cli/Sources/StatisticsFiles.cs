namespace FairLinear.Cli.Sources;

/// <summary>Statistics that several sites have each written to a file.</summary>
internal sealed class StatisticsFiles(string[] paths, Notes notes) : Source
{
    public override string Name => Wording.List(paths);

    /// <summary>Whether a file is one of FairLinear's own. Only a plain file is looked into, because reading a pipe would use it up.</summary>
    public static bool Recognises(string path)
    {
        if (path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            return true;
        if (path == "-" || new FileInfo(OutputFile.RealPath(path)) is not { Exists: true, Length: > 0 })
            return false;
        using var reader = new StreamReader(path);
        var start = new char[256];
        return new string(start, 0, reader.ReadBlock(start)).TrimStart() is ['{', ..] text
            && text.Contains("\"fairlinear-", StringComparison.Ordinal);
    }

    public override GroupStatistics Statistics()
    {
        if (paths.GroupBy(HashOf).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new FairLinearException(
                $"'{twice.First()}' and '{twice.Last()}' are the same, and their rows would be counted twice."
            );
        return WarnOfSpellings(
            notes,
            paths
                .Skip(1)
                .Aggregate(GroupStatistics.Load(paths[0]), (merged, path) =>
                {
                    GroupStatistics next = GroupStatistics.Load(path);
                    try
                    {
                        return merged.Merge(next);
                    }
                    catch (FairLinearException mismatch)
                    {
                        throw new FairLinearException(
                            $"'{path}' does not go with the files before it. {mismatch.Message}",
                            mismatch
                        );
                    }
                })
        );
    }

    public override ScoreSummary Summarize(LinearModel baseModel) =>
        throw new FairLinearException(
            "--method quantile needs the rows, and statistics files hold only moments. Use gaussian or blind."
        );

    public override void Dispose() { }

    private static string HashOf(string path)
    {
        using var file = new InputFile(path, Stream.Null);
        return file.Sha256();
    }
}
