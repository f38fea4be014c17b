using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Columns;

/// <summary>Watches one of a saved model's features in new rows, for signs that it is not what was fitted.</summary>
/// <param name="feature">The feature.</param>
/// <param name="position">Where a row has it.</param>
/// <param name="model">The model.</param>
internal sealed class FittedRange(RecordField feature, int position, FairModel model)
{
    // By Chebyshev's inequality, at most one fitted row in a hundred was this many deviations from the mean.
    private const double Far = 10;
    private const double MostShareFar = 0.01;

    // Of rows like the n fitted ones, about 2 in n are beyond a curve's ends.
    private const double MostShareBeyond = 0.05;
    private const int FewBeyond = 5;

    private readonly (double Least, double Most)? _ends = feature.Knots is [var first, .., var last]
        ? (first, last)
        : null;
    private readonly double _mean = model.BaseModel.MeanOf(feature) ?? double.NaN;
    private readonly double _deviation = model.FeatureDeviations.GetValueOrDefault(feature.Name);

    private readonly bool _isCategory = feature.Role == FieldRole.Category;

    // By Samuelson's, none of n was beyond √n.
    private readonly double _beyondAll = Math.Max(Far, Math.Sqrt(model.Groups.Sum(group => group.Rows)));

    private long _empty;
    private long _far;
    private long _beyond;
    private (double Distance, double Value, long Line) _farthest;

    public int Position => position;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Watch(Row row)
    {
        double value = row.Numbers[position];
        if (_isCategory ? row.Labels[position] is null : double.IsNaN(value))
            _empty++;
        else if (Math.Abs(value - _mean) > Far * _deviation && _deviation > 0)
            CountAsFar(value, row.Line);
        if (_ends is var (least, most) && (value < least || value > most))
            _beyond++;
    }

    /// <param name="rows">How many it has watched.</param>
    /// <param name="numbers">How its cells were read, if it is a number.</param>
    /// <param name="unit">What a place in the file is called.</param>
    public IEnumerable<string> Warnings(long rows, NumberColumn? numbers, string unit)
    {
        string name = feature.ColumnName;
        if (rows > 0 && _empty == rows)
            yield return $"{name} is empty in every row, or has a code for missing, so no score can use it.";

        if (_far > MostShareFar * rows || _farthest.Distance > _beyondAll)
        {
            yield return $"In {name}, {_far:N0} of {rows:N0} values are far outside the fitted range, such as "
                + $"{Shown(_farthest.Value)} on {unit} {_farthest.Line}. "
                + $"The fitted ones have a mean of {Shown(_mean)} and a deviation of "
                + $"{Figure.Of(_deviation)}{(feature.HoldsDates ? " days" : "")}. "
                + "Look for another unit, or a code that needs --missing.";
        }

        double expected = 2.0 * rows / model.Groups.Sum(group => group.Rows);
        if (_ends is var (least, most) && _beyond > Math.Max(MostShareBeyond * rows, FewBeyond * Math.Max(expected, 1)))
        {
            yield return $"In {name}, {_beyond:N0} of {rows:N0} values are beyond the ends of its curve, {Shown(least)} and "
                + $"{Shown(most)}, and score as the nearer end does. To continue a trend, fit {name} as a line.";
        }

        bool hadPercentages = feature.Reading?.Percentages == true;
        if (hadPercentages && numbers is { SawLargeBare: true, ShowsPercentages: false })
        {
            yield return $"{name} was fitted on percentages, and has bare numbers above 1 here. "
                + "80 is not read as 80%: write 80% or 0.8.";
        }

        if (!hadPercentages && Math.Abs(_mean) > 1 && numbers is { SawPercent: true } or { ShowsPercentages: true })
        {
            yield return $"{name} was fitted on bare numbers with a mean of {Figure.Of(_mean)}, "
                + "and has percentages here. 80% is read as 0.8, not 80.";
        }
    }

    private void CountAsFar(double value, long line)
    {
        _far++;
        double distance = Math.Abs(value - _mean) / _deviation;
        if (distance > _farthest.Distance)
            _farthest = (distance, value, line);
    }

    private string Shown(double value) =>
        feature.HoldsDates && Math.Abs(value) < 700_000
            ? $"{DateTime.UnixEpoch.AddDays(value):yyyy-MM-dd}"
            : Figure.Of(value);
}
