namespace FairLinear;

/// <summary>The moments of new columns, each a short linear combination of the old ones.</summary>
internal static class Recoding
{
    // A sum this much smaller than its parts is what rounding left when they cancelled.
    private const double CancelledScatter = 1e-13;

    /// <summary>The moments that the same rows have under another layout. Each column's term says where it goes.</summary>
    public static Moments Recode(this Moments moments, ColumnLayout from, ColumnLayout to) =>
        from == to
            ? moments
            : moments.Recode(j => j == from.Count ? [new(j, to.Count)] : from.TermOf(j).Recode(j, from, to));

    /// <param name="moments">The old moments.</param>
    /// <param name="destinationsOf">Where an old column goes. The target must go to the last of the new ones.</param>
    public static Moments Recode(this Moments moments, Func<int, IEnumerable<ColumnMultiple>> destinationsOf)
    {
        int[] sources = [.. moments.Full.Positions, .. moments.Rare.Positions];
        ColumnMultiple[][] bySource = Array.ConvertAll(sources, column => destinationsOf(column).ToArray());
        ColumnMultiple[] parts = [.. bySource.SelectMany(own => own)];
        bool onlyMoves = Array.TrueForAll(bySource, own => own is [{ Factor: 1 }]);
        if (onlyMoves && Array.TrueForAll(parts, part => part.From == part.To))
            return moments;
        if (onlyMoves && KeepTheirOrder(parts))
            return Renumbered(moments, parts);

        // A rare column can only be moved. To be combined, it is first made full.
        ColumnMultiple[][] columns =
        [
            .. parts.GroupBy(part => part.To).OrderBy(column => column.Key).Select(Enumerable.ToArray),
        ];
        var combined = columns.Where(column => column is not [{ Factor: 1 }]).SelectMany(column => column);
        Moments old = moments.WithFull([.. moments.Full.Positions.Union(combined.Select(part => part.From)).Order()]);

        var isFull = columns.ToLookup(column => old.Full.IndexOf(column[0].From) >= 0);
        ColumnMultiple Indexed(ColumnMultiple part) => part with { From = old.Full.IndexOf(part.From) };
        ColumnMultiple[][] full = [.. isFull[true].Select(column => Array.ConvertAll(column, Indexed))];
        return moments.In(Combined(old.Full, full), Moved(old, [.. isFull[false].Select(column => column[0])], full));
    }

    private static bool KeepTheirOrder(ColumnMultiple[] moves)
    {
        int[] destinations = Array.ConvertAll(moves, move => move.To);
        Array.Sort(Array.ConvertAll(moves, move => move.From), destinations);
        for (int i = 1; i < destinations.Length; i++)
        {
            if (destinations[i] <= destinations[i - 1])
                return false;
        }

        return true;
    }

    /// <summary>The same sums at other positions, as when a shard's levels are placed among those of all the rows.</summary>
    private static Moments Renumbered(Moments moments, ColumnMultiple[] moves)
    {
        int[] positions = Array.ConvertAll(moves, move => move.To);
        var (full, rare) = (moments.Full, moments.Rare);
        return moments.In(
            full with
            {
                Positions = positions[..full.Count],
            },
            new(positions[full.Count..], rare.Mean, rare.Squares, rare.WithFull, MovedPairs(moments, moves))
        );
    }

    /// <summary>Here each multiple names its old column by its index among the full columns.</summary>
    private static FullColumns Combined(FullColumns old, ColumnMultiple[][] columns)
    {
        int n = columns.Length;
        double[] scatter = new double[n * n];
        double[] row = new double[old.Count];
        for (int j = 0; j < n; j++)
        {
            Array.Clear(row);
            foreach (ColumnMultiple part in columns[j])
                Vectors.AddScaled(row, part.Factor, old.Row(part.From));
            for (int k = 0; k <= j; k++)
                scatter[(j * n) + k] = Combine(columns[k], row);

            // A fit would take the rounding for a signal.
            if (columns[j].Length > 1 && scatter[(j * n) + j] <= CancelledScatter * ScatterOfParts(columns[j], old))
                scatter[(j * n) + j] = 0;
        }

        double[] mean = Array.ConvertAll(columns, column => Combine(column, old.Mean));
        return new(Array.ConvertAll(columns, column => column[0].To), mean, FullColumns.Consistent(scatter, n));
    }

    private static RareColumns Moved(Moments moments, ColumnMultiple[] moves, ColumnMultiple[][] full)
    {
        if (moves.Length == 0)
            return RareColumns.None;

        RareColumns old = moments.Rare;
        int[] sources = Array.ConvertAll(moves, move => old.IndexOf(move.From));
        var withFull = new double[moves.Length * full.Length];
        for (int r = 0; r < moves.Length; r++)
        {
            for (int a = 0; a < full.Length; a++)
                withFull[(r * full.Length) + a] = Combine(full[a], old.RowWithFull(sources[r]));
        }

        int[] positions = Array.ConvertAll(moves, move => move.To);
        return new(positions, old.Mean.At(sources), old.Squares.At(sources), withFull, MovedPairs(moments, moves));
    }

    private static PairSum[] MovedPairs(Moments moments, ColumnMultiple[] moves)
    {
        var destinations = new int?[moments.Size];
        foreach (ColumnMultiple move in moves)
            destinations[move.From] = move.To;
        return ColumnPair.MoveInPlace([.. moments.Rare.Pairs], destinations);
    }

    private static double Combine(ColumnMultiple[] parts, ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (ColumnMultiple part in parts)
            sum += part.Factor * values[part.From];
        return sum;
    }

    private static double ScatterOfParts(ColumnMultiple[] parts, FullColumns old) =>
        parts.Sum(part => part.Factor * part.Factor * old.Row(part.From)[part.From]);
}
