namespace FairLinear.Cli.Sources;

/// <summary>A file of rows, read afresh for each pass. Rows without a group are counted and left out.</summary>
internal sealed class FileSource : Source
{
    private readonly RowReader _fields;
    private readonly RecordReader<Row> _reader;
    private readonly ParsedRows _rows;
    private readonly DesignColumns _design;

    private FileSource(
        DataFile file,
        RecordSchema schema,
        FairModel? model,
        DesignColumns design,
        bool holdsScores = false
    )
    {
        design.RequireOwnColumns(schema);
        File = file;
        Schema = schema;
        _fields = new RowReader(schema);
        _reader = design.AddTo(_fields);
        _design = design;
        HoldsScores = holdsScores;
        _rows = new ParsedRows(file, new RowParser(file, schema, model, design: design, holdsScores: holdsScores));
        NoteDates();
    }

    /// <summary>The file's name without its folder, as an HTML report gives it.</summary>
    public string ShortName => Path.GetFileName(Path.TrimEndingDirectorySeparator(File.Name));

    public DataFile File { get; }

    public override RecordSchema Schema { get; }

    /// <summary>Whether the first field is a column of scores.</summary>
    private bool HoldsScores { get; }

    public static FileSource Open(string path, ReadingOptions options, ColumnChoice choice, Terminal terminal)
    {
        DataFile file = WithRows(DataFile.Open(path, options, choice, terminal));
        RecordSchema schema = FileSchema.Of(file, choice.Among(file.Header));
        return new FileSource(file, schema, model: null, choice.Design, holdsScores: choice.Score is not null);
    }

    /// <summary>Reads a saved model's fields. The file may lack its target and its weight.</summary>
    public static FileSource Open(
        string path,
        ReadingOptions options,
        FairModel model,
        DesignColumns design,
        Terminal terminal
    )
    {
        RecordSchema fitted = model.BaseModel.Schema;
        DataFile file = WithRows(DataFile.Open(path, options, fitted, design.Named, terminal));
        RecordSchema present = fitted.WithoutAbsent(field => file.Find(field) is not null);
        return new FileSource(file, present, model, design);
    }

    public override GroupStatistics Statistics() => WithLines(() => _reader.Accumulate(RowsWithGroups()));

    /// <summary>The statistics that a fit starts from, in which a curve without knots stands as a line.</summary>
    public GroupStatistics FirstPass() => WithLines(() => _reader.ToRowSet(RowsWithGroups()).Statistics);

    public override (FairModel, GroupStatistics) Fit(FitRequest fitting, Action<GroupStatistics> onRead) =>
        WithLines(() =>
            _design.Cluster is not null
                ? FitClusters(fitting, onRead)
                : fitting.To(_reader.ToRowSet(RowsWithGroups()), onRead)
        );

    public override AuditReport AuditFit(FitRequest fitting, AuditOptions options) =>
        Audit(options, rows =>
            AuditReport.OfFit(_reader, rows, fitting.Epsilon, fitting.Method, fitting.Options, options)
        );

    public override AuditReport AuditModel(FairModel model, AuditOptions options) =>
        Audit(options, rows => AuditReport.OfScorer(new Scorer<Row>(_reader, model), rows, options));

    public override AuditReport AuditScores(AuditOptions options) =>
        Audit(options, rows => AuditReport.OfScores(_reader, rows, options));

    public Alternatives Search(AlternativesOptions options) =>
        WithLines(() => Alternatives.Search(_reader, Rows(), options));

    public override void Dispose() => File.Dispose();

    private static DataFile WithRows(DataFile file) =>
        file.HasRows ? file : throw new FairLinearException($"'{file.Name}' has a header and no rows.");

    private void NoteDates()
    {
        foreach (RecordField field in Schema.Fields.Where(field => field.HoldsDates))
            File.Terminal.Notes.Add($"The dates in {field.ColumnName} are read as days since 1970-01-01.");
    }

    /// <summary>
    /// Runs an audit on all the rows, since the audit itself leaves out those without a group. For an HTML report, each
    /// row is copied, because the charts keep some, and the file's hash is computed.
    /// </summary>
    private AuditReport Audit(AuditOptions options, Func<IEnumerable<Row>, AuditReport> audit)
    {
        IEnumerable<Row> rows = options.Charts ? Rows().Select(row => row.Copy()) : Rows();
        AuditReport report = WithLines(() => audit(rows));
        return report.WithInput(ShortName, options.Charts ? File.Sha256() : null);
    }

    /// <summary>
    /// Fits rows that come in clusters. The rows are summed in shards, which are random parts that keep each cluster
    /// whole, and so show how alike a cluster's rows are. For least squares, the merged shards also give the fit, which
    /// saves a pass.
    /// </summary>
    private (FairModel, GroupStatistics) FitClusters(FitRequest fitting, Action<GroupStatistics> onRead)
    {
        IEnumerable<Row> rows = RowsWithGroups();

        if (Schema.Target is { Family: Family.LeastSquares } && !fitting.Options.Smooths(Schema))
        {
            var shards = _reader.AccumulateShards(rows);
            var (line, merged) = fitting.To(_reader.ToRowSetWith(rows, GroupStatistics.MergeAll(shards)), onRead);
            return (line.WithClustersOf(shards), merged);
        }

        var (model, statistics) = fitting.To(_reader.ToRowSet(rows), onRead);
        RecordReader<Row> asTheModelReads = new Scorer<Row>(_reader, model).GetReader();
        return (
            model.WithClustersOf(asTheModelReads.AccumulateShards(rows, ShapeTraits.ShardsFor(model.BaseModel))),
            statistics
        );
    }

    /// <summary>A score is never imputed, so a row without one is left out.</summary>
    private IEnumerable<Row> Rows(Func<Row, bool>? keep = null) =>
        HoldsScores ? RowsWithScores(keep) : _rows.Rows(keep);

    private IEnumerable<Row> RowsWithScores(Func<Row, bool>? keep)
    {
        long without = 0;
        long kept = 0;
        foreach (Row row in _rows.Rows(keep))
        {
            if (double.IsNaN(row.Numbers[0]))
            {
                without++;
                continue;
            }

            kept++;
            yield return row;
        }

        string score = Schema.Fields[0].ColumnName;
        if (kept == 0 && without > 0)
            throw new FairLinearException($"In '{File.Name}', no row has a value in {score}.");
        if (without > 0)
            File.Terminal.Notes.Add($"Left out {Figure.Count(without, "row")} without a score in {score}.");
    }

    private IEnumerable<Row> RowsWithGroups()
    {
        RowsWithoutGroup = 0;
        foreach (Row row in Rows(keep: HasGroup))
            yield return row;

        bool HasGroup(Row row)
        {
            if (_fields.HasGroup(row))
                return true;
            RowsWithoutGroup += _design.PeopleLeftOut(row, Schema);
            return false;
        }
    }

    /// <summary>Adds the line to the library's refusal of a row. The library takes rows one at a time, so the refused row is the last that was read.</summary>
    private TResult WithLines<TResult>(Func<TResult> work)
    {
        try
        {
            return work();
        }
        catch (RowException refusal)
        {
            throw new RowRefusal(File, Schema).At(_rows.Line, refusal);
        }
    }
}
