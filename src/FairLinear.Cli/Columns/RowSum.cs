namespace FairLinear.Cli.Columns;

/// <summary>The sum of some rows' values, to compare with a row that may be their subtotal.</summary>
/// <param name="Value">The sum.</param>
/// <param name="Size">The sum of the values without their signs.</param>
/// <param name="Rows">How many values there are.</param>
internal readonly record struct RowSum(double Value, double Size, long Rows)
{
    // A report rounds its figures, so a labelled sum may be off by this share. An unlabelled one must be exact.
    public const double Rounded = 1e-3;
    public const double Exact = 1e-9;

    // A row seldom equals the sum of this many rows by chance, if that sum has this many significant digits.
    private static readonly (int Rows, int Digits)[] Telling = [(3, 5), (8, 3), (30, 1)];

    public static RowSum operator +(RowSum sum, double value) =>
        new(sum.Value + value, sum.Size + Math.Abs(value), sum.Rows + 1);

    public bool Matches(double value, double tolerance) => Math.Abs(value - Value) <= tolerance * Math.Abs(Value);

    /// <summary>Whether a match is beyond chance. Values of both signs keep their sum small, so that sooner or later a row equals it.</summary>
    public bool IsTelling(double value)
    {
        long rows = Rows;
        int digits = Figure.Exact(Math.Abs(value)).Replace(".", "").Trim('0').Length;
        bool hasOneSign = Size - Math.Abs(Value) <= Exact * Size;
        return hasOneSign && Telling.Any(least => rows >= least.Rows && digits >= least.Digits);
    }
}
