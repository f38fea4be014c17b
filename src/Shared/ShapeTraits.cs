namespace FairLinear;

/// <summary>What the reports and the tool need to know of shapes. Each of them compiles this file.</summary>
internal static class ShapeTraits
{
    // A shard of a smoothed model's columns can take megabytes, so there are fewer.
    private const int UsualShards = 200;
    private const int SmoothedShards = 50;

    /// <summary>Whether a fit has curves, or may have pairs. Its statistics then have hundreds of columns, which the first pass may not know.</summary>
    public static bool Smooths(this FitOptions options, RecordSchema schema) =>
        options.Curves || options.Pairs > 0 || schema.Features.Any(feature => feature.IsCurve);

    public static bool IsSmoothed(this LinearModel model) =>
        model.Columns.Any(column => column.Kind is ColumnKind.Knot or ColumnKind.Cell);

    public static int ShardsFor(LinearModel? model) => model?.IsSmoothed() == true ? SmoothedShards : UsualShards;

    /// <summary>A number's mean in the fitted rows. A curve's is within its end knots, and bands have none.</summary>
    public static double? MeanOf(this LinearModel model, RecordField feature)
    {
        ModelColumn[] own = [.. model.Columns.Where(column => column.Feature == feature.Name)];
        if (feature.Knots.Count == 0)
            return own.FirstOrDefault(column => column.Kind == ColumnKind.Value)?.Mean;

        double[] shares = [.. own.Where(column => column.Kind == ColumnKind.Knot).Select(column => column.Mean)];
        return feature.Knots.Zip(shares, (knot, share) => knot * share).Sum() / shares.Sum();
    }
}
