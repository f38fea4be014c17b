namespace FairLinear;

/// <summary>A feature that is cut into a few parts, as it would be in a pair.</summary>
/// <param name="Name">The feature's name.</param>
/// <param name="Side">The parts.</param>
/// <param name="Parts">The part that each of a sample's rows is in.</param>
internal sealed record CutFeature(string Name, PairSide Side, byte[] Parts)
{
    private const int BandsOfANumber = 6;
    private const int LevelsOfACategory = 11;

    /// <summary>Every feature that varies in a sample, given the sample's statistics.</summary>
    public static CutFeature[] AllOf(ShapeSample sample, GroupStatistics statistics)
    {
        RecordSchema schema = statistics.Schema;
        CutFeature? Cut(RecordField feature)
        {
            PairSide? side =
                feature.Role == FieldRole.Number
                    ? CutNumber(feature, sample.ValuesOf(schema.Numbers.IndexOf(feature)))
                    : CutCategory(feature, statistics);
            if (side is null)
                return null;

            PairCells.Side parts = PairCells.SideOf(side, schema, feature);
            return new(
                feature.Name,
                side,
                Array.ConvertAll(sample.Rows, row => (byte)parts.PartOf(row.Numbers, row.Levels))
            );
        }
        return [.. schema.Features.Select(Cut).OfType<CutFeature>()];
    }

    private static PairSide? CutNumber(RecordField number, (double[] Values, double[] Shares) seen)
    {
        double[] cuts = KnotChoice.CutsOf(seen.Values, seen.Shares, BandsOfANumber);
        return cuts is [] ? null : new(number.ColumnName, new Bands(cuts), new([]));
    }

    private static PairSide? CutCategory(RecordField category, GroupStatistics statistics)
    {
        int[] columns = statistics.Layout.ColumnsOf(statistics.Schema.Features.IndexOf(category));
        if (columns.Length < 2)
            return null;

        // Shares that differ only by rounding count as equal, so that the same rows give the same levels from any source.
        var levels = columns.Select(j => statistics.Columns[j]).OrderByDescending(level => (float)level.Mean);
        var commonest = levels.Take(LevelsOfACategory).Select(level => level.Level);
        return new(category.ColumnName, Bands: null, new(commonest.Order(StringComparer.Ordinal)));
    }
}
