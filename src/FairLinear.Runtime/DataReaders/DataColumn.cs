using System.Data.Common;
using System.Globalization;
using System.Numerics;

namespace FairLinear;

/// <summary>One field's column in a data reader. SQLite keeps decimals, dates and lengths of time as text, so text is parsed.</summary>
internal sealed class DataColumn(RecordField member, LabelType type)
{
    private const DateTimeStyles InUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;

    private Place? _last;

    public string Name => member.Name;

    public LabelType Type => type;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>Whether a number in the column could only be the code of a label, and would pass for a level never seen.</summary>
    private bool NeedsNames { get; init; }

    /// <summary>A model's labels, if they are known and are texts.</summary>
    private HashSet<string?> Known { get; init; } = [];

    /// <summary>A field of a model, whose type shows only in its labels.</summary>
    public static DataColumn ForLabels(RecordField field, string[] labels)
    {
        if (labels.Length > 0 && labels.All(label => label is "True" or "False"))
            return new(field, LabelType.Truth);

        bool areNames = labels.Length > 0 && labels.All(label => LabelType.Whole.Parse(label) is null);
        return new(field, LabelType.Text) { NeedsNames = areNames, Known = [.. labels] };
    }

    /// <summary>A scorer may meet another query, and some drivers reuse one reader for all, so the name is checked each time.</summary>
    public int PositionIn(DbDataReader row)
    {
        if (_last is var (known, name) && known < row.FieldCount && row.GetName(known) == name)
            return known;

        string[] names = [.. Enumerable.Range(0, row.FieldCount).Select(row.GetName)];
        int position = SqlTableColumn.Match(names, member, "The query");
        _last = new(position, names[position]);
        return position;
    }

    public double? Number(DbDataReader row)
    {
        object value = ValueIn(row);
        if (value is DBNull)
            return null;

        // A number could count days, seconds or ticks, from any start.
        return member.HoldsDates
            ? AsDate(value) ?? throw Refusal(row, value, "a date")
            : AsAmount(value) ?? throw Refusal(row, value, "a number, or a length of time as d.hh:mm:ss");
    }

    public Label Label(DbDataReader row)
    {
        if (member.Bands is { } bands)
            return new(bands.LabelOf(Number(row)));

        object value = ValueIn(row);
        if (value is double or float or DateTime or DateTimeOffset or byte[])
            throw Refusal(row, value, "text, an integer or a Boolean");

        if (NeedsNames && value is not (string or char or DBNull))
            throw Refusal(row, value, "the names that the model has");

        string? text = LabelText.Spell(value);
        if (text is null || type == LabelType.Text)
            return new(Padding.IsOn(text) ? AsTheModelPadsIt(text, row) : text);
        return new(type.ParsePadded(text) ?? throw Refusal(row, value, "one of its type's values"));
    }

    private static double? AsDate(object value) =>
        value switch
        {
            DateTime time => Days.Of(time),
            DateTimeOffset time => Days.Of(time),
            DateOnly date => Days.Of(date),

            // A text is taken only if it starts with the year, because any other order can be read in two ways.
            string
            and [>= '0' and <= '9', _, _, _, '-', ..]
            and var text when DateTime.TryParse(text, Invariant, InUtc, out DateTime time) => Days.Of(time),
            _ => null,
        };

    private static double? AsAmount(object value) =>
        value switch
        {
            string text when double.TryParse(text, NumberStyles.Float, Invariant, out double number) => number,
            string text when bool.TryParse(text, out bool truth) => truth ? 1 : 0,
            string text
                when text.Count(':') == 2 && TimeSpan.TryParseExact(text, "c", Invariant, out TimeSpan length) =>
                Days.Of(length),
            string or char or DateTime => null,
            TimeSpan length => Days.Of(length),
            BigInteger large => (double)large,
            IConvertible number => number.ToDouble(Invariant),
            _ => null,
        };

    /// <summary>A model that was fitted on a file has a padded column's labels without their padding.</summary>
    private string AsTheModelPadsIt(string text, DbDataReader row)
    {
        string match = Padding.Match(text, Known);
        return match != text && SqlTableColumn.IsPaddedType(row.GetDataTypeName(PositionIn(row))) ? match : text;
    }

    private object ValueIn(DbDataReader row)
    {
        int position = PositionIn(row);
        try
        {
            return row.GetValue(position);
        }
        catch (Exception error) when (AdviceFor(error) is { } advice)
        {
            string column = _last!.Name;
            string cause =
                $"The driver cannot read the column {column}, which {member.Name} needs: {error.Message.TrimEnd('.')}.";
            throw new FairLinearNotice(NoticeCode.WrongColumnType, [column], cause, advice).ToException(error);
        }
    }

    /// <summary>Null for a fault that is not the column's, such as a lost connection.</summary>
    private static string? AdviceFor(Exception error) =>
        error switch
        {
            ObjectDisposedException => null,
            InvalidOperationException =>
                "The reader must be at a row. Open it without CommandBehavior.SequentialAccess, "
                    + "because columns are read in any order and some more than once.",
            InvalidCastException
            or ArithmeticException
            or ArgumentException
            or FormatException
            or NotSupportedException =>
                "Convert it in the query: a number to a double, with NULL for NaN, and a length of time to a number of days.",
            _ => null,
        };

    private FairLinearException Refusal(DbDataReader row, object value, string needed)
    {
        string column = row.GetName(PositionIn(row));
        string cause =
            $"The column {column} holds the {value.GetType().Name} '{LabelText.Spell(value)}', "
            + $"and {member.Name} needs {needed}.";
        string advice = "Convert it in the query.";
        return new(NoticeCode.WrongColumnType, [column], cause, advice);
    }

    private sealed record Place(int Position, string Name);
}
