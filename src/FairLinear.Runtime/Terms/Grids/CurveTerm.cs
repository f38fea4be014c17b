namespace FairLinear;

internal sealed partial class CurveTerm
{
    /// <summary>A curve also has a straight part, so that smoothing draws it to a line and not only to a constant.</summary>
    public override IEnumerable<Coefficient> CoefficientsOf(ColumnLayout layout, int feature, bool smooths)
    {
        double[] knots = [.. layout.Schema.Features[feature].Knots];
        var (least, most) = KnotChoice.OrdinaryRange(knots);
        foreach (var (piece, own) in base.CoefficientsOf(layout, feature, smooths: true).Index())
        {
            // The way out to a wild value may rise far more than any other piece, and must not set their strength.
            bool isWild = own.Penalty == PenaltyKind.Size && (knots[piece] < least || knots[piece + 1] > most);
            yield return own with
            {
                Penalty = isWild ? PenaltyKind.Gap : own.Penalty,
            };
        }

        double[] ordinary = Array.ConvertAll(knots, knot => Math.Clamp(knot, least, most));
        if (knots.Length > 2 && StraightPart(ordinary, new GridColumns(layout, feature)) is { } line)
            yield return line;
    }

    /// <summary>The penalties give a height to a knot without rows.</summary>
    protected override IEnumerable<int> PlacesWithAHeight(GridColumns grid) => Enumerable.Range(0, grid.Places.Length);

    /// <summary>The number itself, in units of two of its deviations. It is flat towards a wild value, which would flatten all the rest.</summary>
    private static Coefficient? StraightPart(double[] ordinaryKnots, GridColumns grid)
    {
        double[] values = grid.Centred(ordinaryKnots);
        double unit = 2 * Math.Sqrt(grid.AverageOf(values.Select(value => value * value)));
        if (!(unit > 0))
            return null;

        var slopes = new ColumnFactors(grid.Places, Array.ConvertAll(values, value => value / unit));
        return new(grid.Places[0], slopes, Reading: null) { Penalty = PenaltyKind.Line };
    }
}
