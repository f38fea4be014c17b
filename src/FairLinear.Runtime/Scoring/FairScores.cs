namespace FairLinear;

/// <summary>Makes any model's scores fair, such as a boosted tree's. It needs no target, and fits nothing again.</summary>
public static class FairScores
{
    /// <summary>Returns a scorer that asks the other model for a row's score, and adjusts it by the row's group.</summary>
    /// <param name="rows">Rows like those to be scored. Each is read once, and its score and group are held meanwhile.</param>
    /// <param name="score">The other model. The scorer is as thread-safe as this is.</param>
    /// <param name="group">The protected attribute.</param>
    /// <param name="epsilon">The share of the unfairness to keep. 1 leaves the scores as they are.</param>
    /// <param name="method">Gaussian or Quantile.</param>
    /// <param name="family">What kind of number the scores are. Null is Logistic if all lie between 0 and 1, and otherwise LeastSquares.</param>
    /// <exception cref="FairLinearException">A row is refused, or a group's scores do not vary.</exception>
    public static Scorer<T> Fit<T, TGroup>(
        IEnumerable<T> rows,
        Func<T, double> score,
        Func<T, TGroup> group,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian,
        Family? family = null
    )
    {
        ArgumentNullException.ThrowIfNull(rows);
        Columns<T> columns = Describe(score, group);

        // The other model may be slow, and may not be safe on several threads.
        List<(double Score, TGroup Group)> scored =
        [
            .. new RowCursor<T>(columns).Over(rows).Select(at => (score(at.Row), group(at.Row))),
        ];

        RowSet set = Describe<(double Score, TGroup Group), TGroup>(row => row.Score, row => row.Group)
            .ToRowSet(scored);
        return new Scorer<T>(columns, set.AdjustScores(epsilon, method, family));
    }

    /// <summary>The scorer of a model that <see cref="Fit"/> made, after it was saved or given another ε.</summary>
    /// <exception cref="FairLinearException">The model does not have one number and one sensitive field.</exception>
    public static Scorer<T> ScorerFor<T, TGroup>(FairModel model, Func<T, double> score, Func<T, TGroup> group)
    {
        ArgumentNullException.ThrowIfNull(model);
        RecordSchema schema = model.BaseModel.Schema;
        return new(Describe(score, group, schema.GivenScores?.Name ?? "score", schema.Sensitive[0].Name), model);
    }

    private static Columns<T> Describe<T, TGroup>(
        Func<T, double> score,
        Func<T, TGroup> group,
        string scoreName = "score",
        string groupName = "group"
    ) =>
        new Columns<T>()
            .Number(scoreName, score ?? throw new ArgumentNullException(nameof(score)))
            .Sensitive(groupName, group ?? throw new ArgumentNullException(nameof(group)));
}
