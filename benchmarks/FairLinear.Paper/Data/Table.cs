using System.Globalization;
using nietras.SeparatedValues;

namespace FairLinear.Paper;

/// <summary>A CSV file in memory.</summary>
internal sealed class Table
{
    private readonly string _path;
    private readonly string[][] _cells;
    private readonly Dictionary<string, double[]> _numbers = [];

    public Table(string path)
    {
        using SepReader file = Sep.Reader(options =>
                options with
                {
                    Unescape = true,
                    CreateToString = SepToString.PoolPerCol(),
                }
            )
            .FromFile(path);
        (_path, Names) = (path, file.HasHeader ? [.. file.Header.ColNames] : []);
        _cells = [.. file.Enumerate(row => row[..].ToStringsArray())];
    }

    public List<string> Names { get; }

    public int Rows => _cells.Length;

    public IEnumerable<string> Texts(string name) =>
        Names.IndexOf(name) is >= 0 and int j
            ? _cells.Select(row => row[j])
            : throw new InvalidDataException($"'{_path}' has no column {name}.");

    public bool IsNumeric(string name) => Texts(name).All(cell => Parse(cell) is not null);

    /// <summary>NaN stands for a missing value.</summary>
    public double[] Numbers(string name) =>
        _numbers.GetValueOrDefault(name)
        ?? (
            _numbers[name] = [
                .. Texts(name)
                    .Select(cell =>
                        Parse(cell)
                        ?? throw new InvalidDataException(
                            $"'{_path}' has '{cell}' for {name}, where a number is needed."
                        )
                    ),
            ]
        );

    private static double? Parse(string cell) =>
        cell is "" or "NA" or "?" ? double.NaN
        : double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
        : null;
}
