namespace FairLinear;

/// <summary>
/// Deals rows at random in one pass: half for fitting, a quarter for choosing, and a quarter for reporting. A cluster stays
/// whole. Each part holds a bounded sample, and least squares with settled shapes fits all other rows, as it needs only their statistics.
/// </summary>
internal sealed class Splitter<T>
{
    // The most rows that a quarter holds. They measure the rate of a tenth of the people to within half a point.
    private const int MostRows = 100_000;
    private const int MostValues = 5_000_000;

    // Each time that a sample is full, this share of it stays.
    private const double Kept = 0.8;

    private readonly RecordReader<T> _reader;
    private readonly HeldRowReader _heldReader;
    private readonly Gatherer<T> _all;

    private readonly ShardPicker _picker;
    private readonly Accumulator<HeldRow>? _notHeld;
    private readonly Sample[] _quarters;
    private HeldRow _row;
    private long _withoutGroup;

    public Splitter(RecordReader<T> reader, FitOptions fit, int seed)
    {
        RecordSchema schema = reader.TypedSchema;
        bool readsRowsAgain = schema.Family != Family.LeastSquares || fit.NeedsAChoiceFor(schema);
        int room = Math.Min(MostRows, MostValues / schema.Fields.Length);
        var fitting = new Sample(2 * room, bound: readsRowsAgain ? 1 : 0);
        _quarters = [fitting, fitting, new(room, bound: 1), new(room, bound: 1)];
        _picker = new ShardPicker(_quarters.Length, seed);
        _reader = reader;
        _heldReader = new HeldRowReader(schema, hasCounts: reader.Design.Count is not null);
        _all = new Gatherer<T>(reader, work: null);

        _notHeld = readsRowsAgain ? null : new Accumulator<HeldRow>(_heldReader);
        _row = new(
            new double[schema.Numbers.Length],
            new Label[schema.Categories.Length],
            new Label[schema.Sensitive.Length]
        );
    }

    public SearchSplit Deal(IEnumerable<T> rows)
    {
        foreach (RowCursor<T> at in new RowCursor<T>(_reader).Over(rows))
            Add(at);

        HeldRow[] fitting = [.. _quarters[0].Rows];
        return new SearchSplit(
            _heldReader,
            _all.Finish().ToStatistics(_reader.TypedSchema, []),
            _notHeld?.ToStatistics() ?? _heldReader.ToRowSet(fitting).Statistics,
            fitting,
            [.. _quarters[2].Rows],
            [.. _quarters[3].Rows]
        )
        {
            WithoutGroup = _withoutGroup,
            HasClusters = _reader.Design.Cluster is not null,
        };
    }

    private void Add(RowCursor<T> at)
    {
        if (at.Group is null)
        {
            _withoutGroup += Headcount.OfLeftOut(at.Design.Count?.Read(at.Row) ?? 1);
            return;
        }

        // This refuses a faulty row by its position, so that no later step meets one.
        _all.Position = at.Index;
        _all.Add(in at.Row);
        Read(at);
        if (_row.WeightOfAll == 0)
            return;

        foreach (var (quarter, people) in _picker.Place(_row.People, _row.Cluster))
        {
            if (people > 0)
                Offer(_quarters[quarter], _row with { People = people });
        }
    }

    private void Read(RowCursor<T> at)
    {
        _row = _row.Refilled(_reader, at);
        _reader.ReadGroup(in at.Row, _row.Labels);
        _row.Group = at.Group!;
        _row.Cluster = at.Cluster;
        _row.Lot = _picker.Lot(_row.Cluster);
    }

    private void Offer(Sample sample, HeldRow row)
    {
        if (row.Lot >= sample.Bound)
        {
            _notHeld?.Add(row);
            return;
        }

        sample.Rows.Add(row with { Numbers = [.. row.Numbers], Levels = [.. row.Levels], Labels = [.. row.Labels] });
        while (sample.Rows.Count > sample.Room)
        {
            sample.Bound *= Kept;
            _notHeld?.AddRange(sample.Rows.Where(held => held.Lot >= sample.Bound));
            sample.Rows.RemoveAll(held => held.Lot >= sample.Bound);
        }
    }

    private sealed class Sample(int room, double bound)
    {
        public int Room => room;

        public double Bound { get; set; } = bound;

        public List<HeldRow> Rows { get; } = [];
    }
}
