namespace FairLinear;

/// <summary>Says whether slopes keep the direction that a feature was given.</summary>
internal static class Directions
{
    /// <summary>The factor that turns a move in a feature's direction into a positive number.</summary>
    public static double Sign(this Monotone direction) => direction == Monotone.Decreasing ? -1 : 1;

    public static string InWords(this Monotone direction) => direction.ToString().ToLowerInvariant();

    /// <summary>Whether a sum of a model's columns never moves against a direction as one feature rises.</summary>
    /// <param name="direction">The direction.</param>
    /// <param name="feature">The model's feature.</param>
    /// <param name="model">The model's fields.</param>
    /// <param name="columns">Its columns, each with its slope.</param>
    public static bool IsKeptBy(
        this Monotone direction,
        RecordField feature,
        RecordSchema model,
        IEnumerable<(ModelColumn Column, double Slope)> columns
    )
    {
        if (direction == Monotone.None)
            return true;
        if (model.Pairs.Any(pair => model.IsIn(pair, feature)))
            return false;

        // A line's slope is its rise from a height of 0.
        var own = columns.Where(c => c.Column.Feature == feature.Name && !c.Column.MarksGaps).Select(c => c.Slope);
        double[] heights = feature.IsOnAGrid ? [.. own] : [0, .. own];
        return heights.Skip(1).Select((height, k) => direction.Sign() * (height - heights[k])).All(rise => rise >= 0);
    }

    /// <summary>The refusal of a model that does not keep what a record's member promises.</summary>
    public static FairLinearException BrokenPromise(RecordField member) =>
        new(
            NoticeCode.ModelDoesNotFit,
            [member.Name],
            $"{member.Name} is promised to be {member.Monotone.InWords()}, and the model does not keep that.",
            "Refit the model with that direction, or take it off the member."
        );
}
