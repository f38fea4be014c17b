namespace FairLinear;

/// <summary>Comparisons of the groups' whole distributions. Each is one merge of their sorted values.</summary>
internal static class Transport
{
    /// <summary>A stretch of ranks over which no group's quantile changes.</summary>
    /// <param name="length">The stretch's share of all ranks.</param>
    /// <param name="barycentre">Σ p_s Q_s there.</param>
    /// <param name="variance">The variance of the Q_s there.</param>
    /// <param name="group">The group whose value ends with the stretch.</param>
    /// <param name="index">That value's position in the group's distribution.</param>
    public delegate void Stretch(double length, double barycentre, double variance, int group, int index);

    /// <summary>Walks the ranks from 0 to 1, with one stretch for each value of each group.</summary>
    public static void Walk(IReadOnlyList<Distribution> groups, Shares shares, Stretch visit)
    {
        // Sums are of distances from a central value, so that a large offset cancels no digits.
        double centre = shares.Mean(groups.Select(group => group.Values[group.Count / 2]));
        double sum = 0;
        double squares = 0;
        double rank = 0;
        var positions = new int[groups.Count];
        var ends = new PriorityQueue<int, double>(groups.Select((group, s) => (s, group.Cumulative[0])));
        for (int s = 0; s < groups.Count; s++)
            Move(s, 0, groups[s].Values[0] - centre);

        while (ends.TryPeek(out int s, out double end))
        {
            int i = positions[s]++;
            visit(end - rank, centre + sum, Math.Max(squares - (sum * sum), 0), s, i);
            rank = end;
            ReadOnlySpan<double> values = groups[s].Values;
            if (i + 1 == values.Length)
            {
                ends.Dequeue();
                continue;
            }

            Move(s, values[i] - centre, values[i + 1] - centre);
            ends.DequeueEnqueue(s, groups[s].Cumulative[i + 1]);
        }

        void Move(int s, double from, double to)
        {
            sum += shares[s] * (to - from);
            squares += shares[s] * (to - from) * (to + from);
        }
    }

    /// <summary>Σ p_s W₂²(ν_s, barycentre), which is ∫ Var(Q_S(u)) du.</summary>
    public static double Wasserstein(IReadOnlyList<Distribution> groups, Shares shares)
    {
        double total = 0;
        Walk(groups, shares, (length, _, variance, _, _) => total += length * variance);
        return total;
    }

    /// <summary>The largest Kolmogorov–Smirnov distance of any two groups: the widest gap between the highest and the lowest F_s.</summary>
    public static double KolmogorovSmirnov(IReadOnlyList<Distribution> groups)
    {
        var positions = new int[groups.Count];
        var reached = new double[groups.Count];
        var next = new PriorityQueue<int, double>(groups.Select((group, s) => (s, group.Values[0])));
        var byShare = new PriorityQueue<int, double>(groups.Select((_, s) => (s, 0.0)));
        double highest = 0;
        double lowest = 0;
        double distance = 0;
        while (next.TryPeek(out int s, out double x))
        {
            int i = positions[s]++;
            reached[s] = groups[s].Cumulative[i];
            highest = Math.Max(highest, reached[s]);
            if (i + 1 < groups[s].Count)
                next.DequeueEnqueue(s, groups[s].Values[i + 1]);
            else
                next.Dequeue();

            // Tied values move together. The lowest F_s only rises, so it is updated only when it could matter.
            bool tieFollows = next.TryPeek(out _, out double following) && following == x;
            if (tieFollows || highest - lowest <= distance)
                continue;
            lowest = LowestOf(reached, byShare);
            distance = Math.Max(distance, highest - lowest);
        }

        return distance;
    }

    /// <summary>The least of some rising shares, from a queue whose priorities may have fallen behind them.</summary>
    private static double LowestOf(double[] shares, PriorityQueue<int, double> queue)
    {
        while (queue.TryPeek(out int group, out double queued) && queued < shares[group])
            queue.DequeueEnqueue(group, shares[group]);
        return shares[queue.Peek()];
    }
}
