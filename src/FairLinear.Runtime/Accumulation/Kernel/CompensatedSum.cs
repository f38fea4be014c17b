namespace FairLinear;

/// <summary>Kahan's sum, whose error does not grow with the number of terms.</summary>
internal struct CompensatedSum
{
    // What rounding has added so far.
    private double _excess;

    public double Value { get; private set; }

    public void Add(double term)
    {
        double corrected = term - _excess;
        double sum = Value + corrected;
        _excess = sum - Value - corrected;
        Value = sum;
    }
}
