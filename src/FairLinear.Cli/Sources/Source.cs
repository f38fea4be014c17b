namespace FairLinear.Cli.Sources;

/// <summary>Where statistics and audits come from: a file of rows, a database, or statistics files.</summary>
internal abstract class Source : IDisposable
{
    /// <summary>How many rows were left out for having no group. This is known once the statistics have been read.</summary>
    public long RowsWithoutGroup { get; protected set; }

    /// <summary>The fields that are read, unless a saved model names them.</summary>
    public abstract RecordSchema Schema { get; }

    public abstract GroupStatistics Statistics();

    /// <param name="fitting">The model to fit.</param>
    /// <param name="onRead">
    /// Is called with the statistics before the fit, since they may explain why the fit is refused.
    /// </param>
    public abstract (FairModel Model, GroupStatistics Statistics) Fit(
        FitRequest fitting,
        Action<GroupStatistics> onRead
    );

    public abstract AuditReport AuditFit(FitRequest fitting, AuditOptions options);

    public abstract AuditReport AuditModel(FairModel model, AuditOptions options);

    public abstract AuditReport AuditScores(AuditOptions options);

    public abstract void Dispose();

    public void NoteRowsWithoutGroup(Notes notes)
    {
        if (RowsWithoutGroup > 0)
            notes.Add($"Left out {Figure.Count(RowsWithoutGroup, "row")} without a group.");
    }
}
