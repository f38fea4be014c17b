namespace FairLinear.Cli.Sources;

/// <summary>Statistics that several sites have each written to a file.</summary>
internal sealed class StatisticsSource(string[] paths, Notes notes) : Source
{
    public override RecordSchema Schema => field ??= GroupStatistics.Load(paths[0]).Schema;

    private string FileNames => Wording.List(paths.Select(path => Path.GetFileName(path)));

    /// <summary>Whether a file is one of FairLinear's own. Only a plain file is looked into, because reading a pipe would use it up.</summary>
    public static bool Recognises(string path)
    {
        if (path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            return true;
        if (path == "-" || new FileInfo(RealPath.Of(path)) is not { Exists: true, Length: > 0 })
            return false;
        using var reader = new StreamReader(RealPath.Of(path));
        var start = new char[256];
        string text = new string(start, 0, reader.ReadBlock(start)).TrimStart();
        return text.StartsWith('{') && text.Contains("\"fairlinear-", StringComparison.Ordinal);
    }

    public override GroupStatistics Statistics()
    {
        if (paths.GroupBy(HashOf).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new FairLinearException(
                $"'{twice.First()}' and '{twice.Last()}' are the same, and their rows would be counted twice."
            );
        }

        GroupStatistics merged = paths.Skip(1).Aggregate(GroupStatistics.Load(paths[0]), MergeFile);
        SpellingWarnings.Warn(merged, notes);
        return merged;
    }

    public override (FairModel, GroupStatistics) Fit(FitRequest fitting, Action<GroupStatistics> onRead) =>
        fitting.To(RowSet.Of(StatisticsFor(fitting)), onRead);

    public override AuditReport AuditFit(FitRequest fitting, AuditOptions options) =>
        AuditReport
            .OfFit(StatisticsFor(fitting), fitting.Epsilon, fitting.Method, fitting.Options, options)
            .WithInput(FileNames);

    public override AuditReport AuditModel(FairModel model, AuditOptions options) =>
        AuditReport.OfModel(model, Statistics(), options).WithInput(FileNames);

    public override AuditReport AuditScores(AuditOptions options) =>
        throw new FairLinearException("--score cannot be used with statistics files, which name their own columns.");

    public override void Dispose() { }

    private static GroupStatistics MergeFile(GroupStatistics merged, string path)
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
    }

    private GroupStatistics StatisticsFor(FitRequest fitting) =>
        fitting.Method.IsLinear()
            ? Statistics()
            : throw new FairLinearException(
                $"--method {fitting.Method.AsKeyword()} needs the rows, and statistics files hold only moments. Use another method."
            );

    private static string HashOf(string path)
    {
        using var file = InputFile.Open(path, Stream.Null);
        return file.Sha256();
    }
}
