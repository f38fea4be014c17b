using System.Data.Common;

namespace FairLinear.Cli.Tables;

/// <summary>Parquet parts with one set of columns.</summary>
internal sealed class ParquetTable : IDisposable
{
    public const string Kind = "Parquet";

    private readonly ParquetEngine _engine = new();
    private readonly Dictionary<ParquetPart, ILookup<string, ParquetColumn>> _columns = [];

    private ParquetTable(ParquetPart[] parts) => Parts = parts;

    public ParquetPart[] Parts { get; }

    /// <summary>The parts' own columns, and then those that only their folders name.</summary>
    public string[] Names { get; private set; } = [];

    public static TableForm FormOf(ParquetPart[] parts, ReadingOptions options)
    {
        if (options.Header is not [])
            throw new InvalidDataException("Parquet names its own columns, so --header cannot be used.");
        if (options.Skip > 0)
            throw new InvalidDataException("Parquet holds only records, so --skip cannot be used.");

        var table = new ParquetTable(parts);
        try
        {
            return ValueGrid.Guarded(Kind, table.Open);
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    /// <summary>A part's rows, in some of the columns. Each value is a float, a Boolean or a text.</summary>
    public DbDataReader Select(ParquetPart part, IEnumerable<int> columns)
    {
        string ValueOf(int j) =>
            ColumnOf(part, j)?.Value ?? ParquetEngine.Text(part.Partition.Last(p => p.Column == Names[j]).Value);
        string values = string.Join(", ", columns.Select(ValueOf).DefaultIfEmpty("NULL"));
        return _engine.Query($"SELECT {values} FROM {ParquetEngine.RowsOf(part)}", part);
    }

    public long CountRows(ParquetPart part) =>
        _engine.ReadAll($"SELECT count(*) FROM {ParquetEngine.RowsOf(part)}", part, row => row.GetInt64(0))[0];

    /// <summary>A part's column for one of the <see cref="Names"/>, or null if only its folder gives the value.</summary>
    public ParquetColumn? ColumnOf(ParquetPart part, int position)
    {
        ParquetColumn[] namesakes = [.. _columns[part][Names[position]]];
        int earlier = namesakes.Length > 1 ? Names.AsSpan(0, position).Count(Names[position]) : 0;
        return namesakes.ElementAtOrDefault(earlier);
    }

    public void Dispose() => _engine.Dispose();

    private TableForm Open()
    {
        _engine.Open();
        foreach (ParquetPart part in Parts)
            Describe(part);
        if (Names.Length > Grid.MostColumns)
            throw new InvalidDataException($"it has {Names.Length} columns, and the limit is {Grid.MostColumns}.");

        Dictionary<int, ColumnFault> faults = [];
        Dictionary<int, int> units = [];
        for (int j = 0; j < Names.Length; j++)
        {
            if (FaultOf(j) is { } fault)
                faults[j] = fault;
            if (ColumnOf(Parts[0], j)?.UnitsPerSecond is { } perSecond)
                units[j] = perSecond;
        }

        return new TableForm(columns => new ParquetGrid(this, columns), HeaderRow: -1, Delimiter: null)
        {
            Names = Names,
            HoldsOnlyRecords = true,
            Faults = faults,
            UnitsPerSecond = units,
            Resource = this,
        };
    }

    private void Describe(ParquetPart part)
    {
        ParquetColumn[] columns = ParquetSchema.Of(part, _engine);
        _columns[part] = columns.ToLookup(column => column.Name);
        string[] own = [.. columns.Select(column => column.Name)];
        string[] names = [.. own, .. part.Partition.Select(p => p.Column).Except(own)];
        if (Names is [])
            Names = names;

        HashSet<KeyValuePair<string, int>> differing = [.. names.CountBy(name => name)];
        differing.SymmetricExceptWith(Names.CountBy(name => name));
        if (differing.Count > 0)
        {
            string listed = Wording.List(differing.Select(name => name.Key).Distinct());
            throw new InvalidDataException(
                $"only one of {Parts[0].Name} and {part.Name} has {listed}. Give every part the same columns."
            );
        }
    }

    private ColumnFault? FaultOf(int position)
    {
        ParquetColumn[] inEachPart = [.. Parts.Select(part => ColumnOf(part, position)).OfType<ParquetColumn>()];
        int[] units = [.. inEachPart.Select(column => column.UnitsPerSecond).OfType<int>().Distinct()];
        if (units.Length <= 1)
            return inEachPart.Select(column => column.Fault).OfType<ColumnFault>().MaxBy(fault => fault.Harm);

        string cause = $"holds {Wording.List(units.Select(DurationUnit.NameOf))} in different parts";
        return new(cause, "Give every part the same unit.", ColumnHarm.Misread);
    }
}
