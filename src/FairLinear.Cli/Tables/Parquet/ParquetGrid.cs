using System.Data.Common;

namespace FairLinear.Cli.Tables;

/// <summary>One pass over a Parquet table, part by part. Only the wanted columns are read, and the others are empty.</summary>
internal sealed class ParquetGrid(ParquetTable table, IReadOnlySet<int>? wanted) : ValueGrid
{
    private readonly int[] _read = [.. Enumerable.Range(0, table.Names.Length).Where(j => wanted?.Contains(j) ?? true)];
    private readonly object?[] _values = new object?[table.Names.Length];
    private readonly bool[] _holdsDecimals = new bool[table.Names.Length];
    private DbDataReader? _rows;
    private int _part = -1;
    private long _line;
    private long _endOfPart;

    public override int Width => _values.Length;

    public override long Line => _line;

    public override bool Read() => Guarded(ParquetTable.Kind, ReadRow);

    public override bool IsNumber(int column) => _holdsDecimals[column] || base.IsNumber(column);

    public override void Dispose() => _rows?.Dispose();

    protected override object? Value(int column) => _values[column];

    private bool ReadRow()
    {
        while (_rows?.Read() != true)
        {
            // A fault in the middle of a stream ends it as if it were whole.
            if (_line != _endOfPart)
            {
                throw new InvalidDataException(
                    $"{table.Parts[_part].Name} is damaged, or too large to unpack, at or after row {_line + 1}."
                );
            }

            if (_part + 1 == table.Parts.Length)
                return false;

            Start(table.Parts[++_part]);
        }

        for (int k = 0; k < _read.Length; k++)
            _values[_read[k]] = _rows.IsDBNull(k) ? null : _rows.GetValue(k);

        _line++;
        return true;
    }

    private void Start(ParquetPart part)
    {
        _rows?.Dispose();
        _endOfPart += table.CountRows(part);
        _rows = table.Select(part, _read);
        foreach (int column in _read)
            _holdsDecimals[column] = table.ColumnOf(part, column)?.HoldsDecimals == true;
    }
}
