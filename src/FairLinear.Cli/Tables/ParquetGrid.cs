using System.Reflection;
using Parquet;
using Parquet.Schema;

namespace FairLinear.Cli.Tables;

/// <summary>A Parquet file, one row group at a time. Its column names come first, as row 0.</summary>
internal sealed class ParquetGrid : ValueGrid
{
    private const string Kind = "Parquet";

    private readonly ParquetReader _file;
    private readonly DataField[] _fields;
    private Array[] _columns = [];
    private int _groups;
    private int _row = -1;
    private long _line = -1;

    public ParquetGrid(Stream stream)
    {
        _file = Guarded(Kind, () => ParquetReader.CreateAsync(stream, leaveStreamOpen: false).GetAwaiter().GetResult());
        _fields = [.. Guarded(Kind, () => _file.Schema).Fields.Select(AsFlat)];
        if (Width is 0 or > MostColumns)
            throw new InvalidDataException($"it has {Width} columns, where 1 to {MostColumns} are needed.");
    }

    public override int Width => _fields.Length;

    public override long Line => _line;

    public override bool Read()
    {
        if (++_line == 0)
            return true;
        _row++;
        while (_columns is [] || _row == _columns[0].Length)
        {
            if (_groups == _file.RowGroupCount)
                return false;
            _columns = Guarded(Kind, () => ReadGroup(_groups++));
            _row = 0;
        }

        return true;
    }

    public override void Dispose() => _file.DisposeAsync().AsTask().GetAwaiter().GetResult();

    protected override object? Value(int column)
    {
        if (_line == 0)
            return _fields[column].Name;
        object? value = _columns[column].GetValue(_row);
        return value is int or long && _fields[column] is TimeDataField time
            ? TimeOfDay(Convert.ToInt64(value, null), time.Precision)
            : value;
    }

    private static DataField AsFlat(Field field) =>
        field is DataField { IsArray: false } flat
            ? flat
            : throw new InvalidDataException(
                $"the column {field.Name} holds lists or records. Export flat columns only."
            );

    private static TimeSpan TimeOfDay(long count, TimeUnitPrecision unit)
    {
        double ticksInAUnit = unit switch
        {
            TimeUnitPrecision.Millis => 1e4,
            TimeUnitPrecision.Micros => 10,
            _ => 0.01,
        };
        return TimeSpan.FromTicks((long)(count * ticksInAUnit));
    }

    private Array[] ReadGroup(int index)
    {
        using ParquetRowGroupReader group = _file.OpenRowGroupReader(index);
        if (Math.Max(group.RowGroup.TotalByteSize, 8.0 * group.RowCount * Width) > MostUnpackedBytes)
        {
            throw new InvalidDataException(
                "a row group unpacks to more than 1 GiB, which is the limit. Write smaller row groups."
            );
        }

        MethodInfo read = typeof(ParquetGrid).GetMethod(
            nameof(ReadColumn),
            BindingFlags.NonPublic | BindingFlags.Static
        )!;
        return [.. _fields.Select(field => (Array)read.MakeGenericMethod(field.ClrType).Invoke(null, [group, field])!)];
    }

    private static Array ReadColumn<TValue>(ParquetRowGroupReader group, DataField field)
        where TValue : struct
    {
        Array values = field.IsNullable ? new TValue?[group.RowCount] : new TValue[group.RowCount];
        Task reading = values is TValue[] plain
            ? group.ReadAsync(field, plain.AsMemory()).AsTask()
            : group.ReadAsync<TValue>(field, ((TValue?[])values).AsMemory()).AsTask();
        reading.GetAwaiter().GetResult();
        return values;
    }
}
