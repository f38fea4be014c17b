namespace FairLinear.Cli.Columns;

/// <summary>Settles what a column's dates leave open: by a flag, by their own values, or as a model's dates were read.</summary>
internal sealed class DateColumn(DataFile file, ColumnProfile column)
{
    // A last number that takes this many values, none above 31, looks like a day.
    private const int DaysThatShow = 15;

    private const int YearsOfService = 20;

    private readonly DateText[] _dates = [.. column.Present.Distinct().Select(DateText.Parse).OfType<DateText>()];

    private Notes Notes => file.Terminal.Notes;

    private string Example => $"In '{file.Name}', dates of {column.Name} such as {CellText.Quote(column.Present[0])}";

    /// <summary>Null if no date depends on it.</summary>
    public DateOrder? Order(DateOrder? remembered)
    {
        if (file.Options.Dates is { } given)
            return given;
        if (!_dates.Any(date => date.DependsOnOrder))
            return remembered;

        DateOrder[] orders = OrdersThatFit();
        if (remembered is { } fitted && orders.Contains(fitted))
        {
            if (Plausible(orders).Length > 1)
                Notes.Add($"In {column.Name}, the dates are read as {NameOf(fitted)}, as the model's were.");

            return fitted;
        }

        DateOrder order = Plausible(orders) switch
        {
            [var only] => only,
            [DateOrder.Dmy, DateOrder.Mdy] when _dates.All(IsTheSameEitherWay) => DateOrder.Mdy,
            [DateOrder.Dmy, DateOrder.Mdy] => throw Refusal(
                "could have the day or the month first. Say which with --dates dmy or --dates mdy."
            ),
            _ => throw Refusal(
                "could have the year first or last. Say which with --dates dmy, --dates mdy or --dates ymd."
            ),
        };
        if (remembered is { } other)
        {
            Notes.Warn(
                $"In {column.Name}, the dates can only be {NameOf(order)}, "
                    + $"and were read so. The model's were {NameOf(other)}."
            );
        }

        return order;
    }

    /// <summary>Null if every year has four digits.</summary>
    public int? LastYear(DateOrder order, int? remembered)
    {
        int[] years = [.. _dates.Select(date => date.ShortYear(order)).OfType<int>()];
        if (years is [])
            return file.Options.LastYear ?? remembered;

        int last = file.Options.LastYear
            ?? remembered
            ?? Century.LastYear(years, column.Name, DateTime.Today.Year)
            ?? throw Refusal(
                "could be in either of two centuries. Say how late they can be, "
                    + $"as with --last-year {DateTime.Today.Year}."
            );
        int[] whole = [.. years.Select(year => Century.WholeYear(year, last))];
        Notes.Add(
            $"In {column.Name}, the two-digit years are read as {whole.Min()} to {whole.Max()}. "
                + "--last-year sets another century."
        );
        return last;
    }

    /// <summary>A model scores the years after it was fitted, so it leaves room ahead, unless its own dates need that room behind.</summary>
    public int LastYearOfLaterFiles(DateStyle style)
    {
        int[] years =
        [
            .. _dates
                .Select(date => date.Days(style))
                .OfType<double>()
                .Select(days => DateTime.UnixEpoch.AddDays(days).Year),
        ];
        int lastYear = style.LastYear!.Value;
        return years is []
            ? lastYear
            : Math.Clamp(((years.Min() + years.Max()) / 2) + 50, lastYear, lastYear + YearsOfService);
    }

    public static string NameOf(DateOrder order) => order.ToString().ToLowerInvariant();

    private static bool IsTheSameEitherWay(DateText date) =>
        date.Days(DateStyle.Trial(DateOrder.Dmy)) == date.Days(DateStyle.Trial(DateOrder.Mdy));

    /// <summary>Those that read the most dates.</summary>
    private DateOrder[] OrdersThatFit() =>
        [
            .. Enum.GetValues<DateOrder>()
                .GroupBy(order => _dates.Count(date => date.IsReadIn(order)))
                .MaxBy(same => same.Key)!,
        ];

    /// <summary>Nearly any date with a two-digit year can be read with the year first. That is rare, so it needs a reason.</summary>
    private DateOrder[] Plausible(DateOrder[] orders)
    {
        int YearsIn(DateOrder order) => _dates.Select(date => date.ShortYear(order)).Distinct().Count();

        bool endsInADay = YearsIn(DateOrder.Dmy) >= DaysThatShow && YearsIn(DateOrder.Dmy) > YearsIn(DateOrder.Ymd);
        return orders.Length == 1 || endsInADay ? orders : [.. orders.Except([DateOrder.Ymd])];
    }

    private FairLinearException Refusal(string fault) => new($"{Example} {fault}");
}
