namespace FairLinear;

/// <summary>Rows that are enumerated again for each pass. The first pass is saved if their statistics are known.</summary>
internal sealed class SequenceRowSet<T>(RecordReader<T> reader, IEnumerable<T> rows, GroupStatistics? known = null)
    : RowSet(known ?? FirstPass(reader, rows))
{
    internal override ImmutableArray<GroupStatistics> Shards(int seed, LinearModel? workingAt)
    {
        BlockWork.Factory? work = workingAt is null
            ? null
            : Reweighting.At(LinkLine.Of(workingAt, Statistics), workingAt.Likelihood!, Curvature.Observed);
        return new ShardGatherer<T>(reader, Resampling.Shards, seed, work).Read(Again());
    }

    internal override ShardVectors ShardVectorsOf(LinearModel model, int seed) =>
        new ShardSummer<T>(reader, Statistics, model).Read(Again(), seed);

    internal override RowSet As(RecordSchema schema) =>
        new SequenceRowSet<T>(new DesignedReader<T>(reader, reader.Design, schema), Again());

    internal override ScoreSummary Summarize(LinearModel baseModel) =>
        reader.Summarize(baseModel, baseModel.Likelihood is null ? rows : Again());

    private protected override (GroupStatistics, PassTotals) Reweigh(
        LinkLine line,
        Likelihood likelihood,
        Curvature curvature
    )
    {
        PassResult pass = Pass(Reweighting.At(line, likelihood, curvature));
        return (GroupStatistics.Combine(reader.TypedSchema, pass.Parts), TotalsOf(pass));
    }

    private protected override (List<LinkBin>, PassTotals) Bin(LinkLine[] lines, Likelihood likelihood)
    {
        PassResult pass = Pass((group, labelled, slots) => new Binning(lines, likelihood, group, labelled, slots));
        return ([.. pass.Work.Cast<Binning>().SelectMany(work => work.Bins)], TotalsOf(pass));
    }

    private protected override ShapeSample Sample(FitOptions options)
    {
        var (sample, people) = Reservoir.Draw(reader, Again());
        return people == Statistics.Groups.Sum(group => group.LabeledRows)
            ? sample
            : throw PassTotals.Changed(people == 0 ? "there were none the second time" : "their number changed");
    }

    private static GroupStatistics FirstPass(RecordReader<T> reader, IEnumerable<T> rows)
    {
        var accumulator = new Accumulator<T>(reader, work: null);
        accumulator.AddRange(rows);
        return accumulator.ToStatistics();
    }

    private static PassTotals TotalsOf(PassResult pass) => PassTotals.Sum(pass.Work.Select(work => work.Totals));

    private PassResult Pass(BlockWork.Factory work)
    {
        var accumulator = new Accumulator<T>(reader, work);
        accumulator.AddRange(Again());
        return accumulator.Finish();
    }

    /// <summary>The rows for another pass. An array or a list is handed on as it is, so that it can be split over threads.</summary>
    private IEnumerable<T> Again() => rows is T[] or List<T> ? rows : Restarted();

    private IEnumerable<T> Restarted()
    {
        using IEnumerator<T> again = AtTheStart(rows.GetEnumerator);
        for (bool more = AtTheStart(again.MoveNext); more; more = again.MoveNext())
            yield return again.Current;

        static TResult AtTheStart<TResult>(Func<TResult> start)
        {
            try
            {
                return start();
            }
            catch (Exception error) when (error is InvalidOperationException or NotSupportedException)
            {
                throw PassTotals.Changed($"the sequence cannot be read twice ({error.Message.TrimEnd('.')})", error);
            }
        }
    }
}
