namespace FairLinear;

/// <summary>Places a row on a grid or in a pair's cell, with the arithmetic of <see cref="NumberGrid"/> and <see cref="PairCells"/>.</summary>
/// <param name="sql">The engine.</param>
/// <param name="schema">The fields.</param>
/// <param name="numberOf">Gives a numeric feature as a double.</param>
/// <param name="hasLevel">Gives the test for one level of a category.</param>
internal sealed class SqlShapes(
    SqlDialect sql,
    RecordSchema schema,
    Func<RecordField, string> numberOf,
    Func<RecordField, string?, string> hasLevel
)
{
    /// <summary>What a curve or bands add, or 0 for a missing value.</summary>
    public string Height(RecordField feature, GridRule rule)
    {
        double[] Each(Func<double, double, double> ofEnds) =>
            Array.ConvertAll(rule.Ends, ends => ofEnds(ends.From, ends.To));
        string OnACurve(Func<double[], string> pick)
        {
            string height =
                $"{pick(rule.Heights)} + {ShareOf(feature, rule.Grid, pick)} * {pick(Each((from, to) => to - from))}";
            return $"least(greatest({height}, {pick(Each(Math.Min))}), {pick(Each(Math.Max))})";
        }
        return ByPiece(
            feature,
            rule.Grid,
            feature.Bands is null ? OnACurve : pick => pick(rule.Heights),
            whenMissing: 0
        );
    }

    /// <summary>The position of a row's piece. A missing value's is after the last.</summary>
    public string Piece(RecordField feature, NumberGrid grid) =>
        ByPiece(feature, grid, pick => pick([.. grid.Pieces.Select((_, piece) => (double)piece)]), grid.Pieces.Count);

    /// <summary>How far a row is across its piece of a curve, or 0 for a missing value.</summary>
    public string Share(RecordField feature, NumberGrid grid) =>
        ByPiece(
            feature,
            grid,
            pick =>
                $"{ShareOf(feature, grid, pick)} * {pick([.. grid.Pieces.Select(piece => double.IsFinite(piece.Width) ? 1.0 : 0)])}",
            whenMissing: 0
        );

    /// <summary>The position of a row's cell, as an integer.</summary>
    public string Cell(FeaturePair pair) => $"({Part(pair.First)} * {pair.Second.Parts} + {Part(pair.Second)})";

    private string Present(RecordField feature) => sql.NotNull($"coalesce({numberOf(feature)}, {sql.Number(0)})");

    private string ByPiece(
        RecordField feature,
        NumberGrid grid,
        Func<Func<double[], string>, string> formula,
        double whenMissing
    ) =>
        sql.Case(
            [($"({numberOf(feature)}) IS NULL", sql.Number(whenMissing))],
            sql.ByPiece(grid.Edges, Present(feature), formula)
        );

    /// <summary>SQL has no literal for the infinite width of a flat piece. That gets the width 1, and the caller multiplies by 0.</summary>
    private string ShareOf(RecordField feature, NumberGrid grid, Func<double[], string> pick)
    {
        string start = pick([.. grid.Pieces.Select(piece => piece.Start)]);
        string width = pick([.. grid.Pieces.Select(piece => double.IsFinite(piece.Width) ? piece.Width : 1)]);
        return $"greatest({Present(feature)} - {start}, {sql.Number(0)}) / {width}";
    }

    private string Part(PairSide side)
    {
        RecordField feature = schema.FeatureOf(side);
        var tests = side.Bands is { Cuts: var cuts }
            ? cuts.Select(cut => $"{numberOf(feature)} < {sql.Number(cut)}")
                .Append($"({numberOf(feature)}) IS NOT NULL")
            : side.Levels.Select(level => hasLevel(feature, level));
        return $"({sql.Case(tests.Select((test, part) => (test, $"{part}")), $"{side.Parts - 1}")})";
    }
}
