using static FairLinear.MomentsQuery;

namespace FairLinear;

/// <summary>What a moments query returned for one group's labelled or unlabelled rows.</summary>
/// <param name="query">The query.</param>
/// <param name="fields">Its fields.</param>
/// <param name="result">The keys and the sums.</param>
/// <param name="shifts">What the query took from each value in these rows.</param>
internal sealed class GroupSums(MomentsQuery query, SqlFields fields, SqlResult result, double[] shifts)
{
    // Sums of squares this many times the co-moment have lost too many digits to the shift.
    private const double WorstCancellation = 1e4;

    // More rows than any table has, each of the largest weight.
    private const double LargestTotalWeight = 1e15 * Limits.Magnitude;

    public string?[] Keys => result.Keys;

    public GroupKey? Group { get; } = fields.Group(result.Keys);

    /// <summary>Infinity for rows without a target.</summary>
    public double LeastTarget => IsLabelled ? this[LeastOf(shifts.Length - 1)] : double.PositiveInfinity;

    /// <summary>Null unless the only feature is a number.</summary>
    public GroupEnds? Ends => fields.Schema.HasOneNumber ? new(Group!, this[LeastOf(0)], this[MostOf(0)]) : null;

    /// <summary>The totals that a round of a family's fit adds to the query.</summary>
    public PassTotals Totals => SqlPass.TotalsOf([.. SqlPass.TotalSums.Select(sum => this[sum])]);

    public long People => (long)this[fields.TotalPeople];

    /// <summary>The numbers that are NULL in some of the rows.</summary>
    public IEnumerable<int> Gaps =>
        Enumerable.Range(0, fields.Schema.Numbers.Length).Except(query.Plain).Where(v => this[CountOf(v)] < Rows);

    /// <summary>False if a number that was taken for plain is NULL somewhere, or may be constant, far from its shift, or too large.</summary>
    public bool PlainNumbersAreSo =>
        query.Plain.IsEmpty
        || (
            this[PlainCount] == Rows
            && query.Plain.All(v =>
                Product(v, v) < Limits.Magnitude && Product(v, v) < WorstCancellation * Scatter(v, v)
            )
        );

    public bool HasOnlyKnownLevels =>
        fields.Schema.Categories.All(category => ColumnsOf(category).Sum(j => this[OccurrencesOf(j)]) == Rows);

    /// <summary>Whether a value lies so far from its shift that the query should be run again.</summary>
    public bool LostDigits => Enumerable.Range(0, shifts.Length).Any(LostDigitsOf);

    private bool IsLabelled => Keys[^1] == "1";

    private long Rows => (long)this[RowCount];

    private double Weight => this[TotalWeight];

    /// <summary>A constant is taken from its least value and has exactly no spread, whatever the shift has rounded.</summary>
    private bool[] IsConstant =>
        field ??= [.. query.Columns.Select((_, j) => IsValue(j) ? !Varies(j) : Sum(j) == Weight)];

    private double this[string? aggregate] => aggregate is null ? 0 : query.ValueOf(aggregate, result);

    /// <summary>Refuses a NULL or negative weight, NaN and infinity, each of which shows in the sums.</summary>
    public void Check(string source)
    {
        bool weightsAreSound = this[WeightCount] == Rows && this[LeastWeight] > 0 && Weight <= LargestTotalWeight;
        if (!weightsAreSound)
        {
            string column = (fields.Schema.Weight ?? fields.Schema.Exposure)!.ColumnName;
            string cause = $"{column} is NULL, negative or not finite in some rows of the {source}, or is above 1e90.";
            const string advice = "A weight must be a finite number, zero or more.";
            throw new FairLinearException(NoticeCode.InvalidWeight, [column], cause, advice);
        }

        foreach (var (v, field) in fields.Values.Index().Where(value => !query.Plain.Contains(value.Index)))
        {
            double largest = Math.Max(-this[LeastOf(v)], this[MostOf(v)]);
            if (this[CountOf(v)] == 0 || (double.IsFinite(Product(v, v)) && largest <= Limits.Magnitude))
                continue;
            string cause = $"{field.ColumnName} is NaN, infinite or above 1e90 in some rows of the {source}.";
            const string advice = $"{Limits.WhyNoLarger} Turn any other such values into NULL, or leave the rows out.";
            throw new FairLinearException(NoticeCode.InvalidNumber, [field.ColumnName], cause, advice);
        }

        if (IsLabelled)
            CheckRangeOfTarget(source);
    }

    /// <summary>Each value's mean where it is present, which is the best shift for these rows.</summary>
    public double[] BetterShifts() => [.. shifts.Select((_, v) => MeanWherePresent(v))];

    public StatisticsPart ToPart()
    {
        // The target goes last. Without one, -1 stands for a column of zeros.
        int target = fields.Schema.Target is null ? -1 : shifts.Length - 1;
        int[] features = [.. Enumerable.Range(0, query.Columns.Length).Where(j => j != target)];
        int[] order = [.. features, target];
        double[] means = [.. order.Select(j => j < 0 ? 0 : Mean(j))];
        double[] scatter = [.. order.SelectMany(j => order.Select(k => j < 0 || k < 0 ? 0 : Scatter(j, k)))];

        var moments = new Moments(People, Weight, means, FullColumns.Consistent(scatter, means.Length));
        if (query.IsWeighted)
            moments = moments.Of(People, Weight * (Weight / this[query.WeightSquares]));
        return new StatisticsPart(Layout(features), GroupMoments.Of(Group!, moments, IsLabelled));
    }

    private void CheckRangeOfTarget(string source)
    {
        var range = TargetRange.Of(fields.Schema.Family);
        double extreme = range.Holds(LeastTarget) ? this[MostOf(shifts.Length - 1)] : LeastTarget;
        if (range.Holds(extreme))
            return;
        string column = fields.Schema.Target!.ColumnName;
        string per = fields.Schema.Exposure is { } exposure ? $" for each unit of {exposure.ColumnName}" : "";
        string cause = $"{column} is {Figure.Exact(extreme)}{per} in a row of the {source}, in the group '{Group}'.";
        throw new FairLinearNotice(NoticeCode.TargetOutOfRange, [column], cause, range.Rule)
        {
            Value = extreme,
        }.ToException();
    }

    private ColumnLayout Layout(int[] features)
    {
        ModelColumn[] columns = [.. features.Select(ToModelColumn)];
        if (columns.GroupBy(column => column).FirstOrDefault(same => same.Count() > 1) is { Key.Name: var name })
        {
            string cause = $"The table spells {name} in several ways.";
            throw new FairLinearException(NoticeCode.InvalidText, [name], cause, "Give it one spelling in a query.");
        }

        return new ColumnLayout(fields.Schema, [.. columns]);
    }

    private ModelColumn ToModelColumn(int j)
    {
        var (field, kind, level) = query.Columns[j];
        return new ModelColumn(field.Name, kind, fields.Spell(field, level), IsValue(j) ? Fill(j) : 0);
    }

    private bool Varies(int value) => query.Plain.Contains(value) || this[LeastOf(value)] < this[MostOf(value)];

    private bool IsValue(int column) => column < shifts.Length;

    private IEnumerable<int> ColumnsOf(RecordField field) =>
        Enumerable.Range(0, query.Columns.Length).Where(j => query.Columns[j].Field == field);

    private double Sum(int column) => this[query.SumOf(column)];

    private double Product(int j, int k) => this[query.ProductOf(Math.Max(j, k), Math.Min(j, k))];

    /// <summary>Where a value's missing rows stand.</summary>
    private double Fill(int value)
    {
        if (!IsConstant[value])
            return shifts[value];
        return this[CountOf(value)] > 0 ? this[LeastOf(value)] : 0;
    }

    private double Mean(int column)
    {
        if (!IsValue(column))
            return Sum(column) / Weight;
        return Fill(column) + (IsConstant[column] ? 0 : Sum(column) / Weight);
    }

    private double Scatter(int j, int k) =>
        IsConstant[j] || IsConstant[k] ? 0 : Product(j, k) - (Sum(j) * (Sum(k) / Weight));

    private double WeightWherePresent(int value) =>
        Weight - ColumnsOf(fields.Values[value]).Where(j => !IsValue(j)).Sum(Sum);

    private double MeanWherePresent(int value) =>
        IsConstant[value] ? Fill(value) : shifts[value] + (Sum(value) / WeightWherePresent(value));

    private bool LostDigitsOf(int value)
    {
        if (IsConstant[value] || MeanWherePresent(value) == shifts[value])
            return false;
        double squares = Product(value, value);
        double comoment = squares - (Sum(value) * (Sum(value) / WeightWherePresent(value)));
        return squares > WorstCancellation * comoment;
    }
}
