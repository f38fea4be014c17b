namespace FairLinear.Cli.Sources;

/// <summary>Where statistics and audits come from: a file of rows, a database, or statistics files.</summary>
internal abstract class Source : IDisposable
{
    public abstract string Name { get; }

    /// <summary>Known once the statistics have been read.</summary>
    public long RowsWithoutGroup { get; protected set; }

    public abstract GroupStatistics Statistics();

    public abstract ScoreSummary Summarize(LinearModel baseModel);

    /// <summary>A model that was fitted to the statistics, once it knows how few independent rows its groups have.</summary>
    public virtual FairModel WithClusters(FairModel model) => model;

    public abstract AuditReport AuditFit(Fitting fitting, AuditOptions options);

    public abstract AuditReport AuditModel(FairModel model, AuditOptions options);

    public abstract AuditReport AuditScores(AuditOptions options);

    public abstract void Dispose();

    public void NoteRowsWithoutGroup(Notes notes)
    {
        if (RowsWithoutGroup > 0)
            notes.Add($"Left out {Figure.Count(RowsWithoutGroup, "row")} without a group.");
    }
}
