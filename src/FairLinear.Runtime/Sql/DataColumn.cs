using System.Data.Common;
using System.Globalization;
using System.Numerics;

namespace FairLinear;

/// <summary>One field's column in a data reader. SQLite keeps decimals, dates and lengths of time as text, so text is parsed.</summary>
internal sealed class DataColumn(string[] names, RecordSchema schema, RecordField member)
{
    private const DateTimeStyles InUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;

    private readonly LabelType _type = schema.TypeOf(member.Name);
    private int _position = -1;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    private int Position => _position >= 0 ? _position : _position = SqlTableColumn.Match(names, member, "The query");

    public static DataColumn Required(string[] names, RecordSchema schema, RecordField member)
    {
        var column = new DataColumn(names, schema, member);
        _ = column.Position;
        return column;
    }

    public double? Number(DbDataReader row)
    {
        object value = row.GetValue(Position);
        if (value is DBNull)
            return null;
        return (member.HoldsDates ? AsDate(value) : null)
            ?? AsAmount(value)
            ?? throw Refusal(value, member.HoldsDates ? "a date" : "a number");
    }

    public Label Label(DbDataReader row)
    {
        if (member.Bands is { } bands)
            return new(bands.LabelOf(Number(row)));

        object value = row.GetValue(Position);
        if (value is double or float or DateTime or DateTimeOffset or byte[])
            throw Refusal(value, "text, an integer or a Boolean");
        string? text = LabelText.Spell(value);
        if (text is null || _type == LabelType.Text)
            return new(text);
        return new(_type.Parse(text) ?? throw Refusal(value, "one of its type's values"));
    }

    private static double? AsDate(object value) =>
        value switch
        {
            DateTime time => Days.Of(time),
            DateTimeOffset time => Days.Of(time),
            DateOnly date => Days.Of(date),

            // Only a year in front cannot be read two ways.
            string
            and [>= '0' and <= '9', _, _, _, '-', ..]
            and var text when DateTime.TryParse(text, Invariant, InUtc, out DateTime time) => Days.Of(time),
            _ => null,
        };

    private static double? AsAmount(object value) =>
        value switch
        {
            string text when double.TryParse(text, NumberStyles.Float, Invariant, out double number) => number,
            string text when TimeSpan.TryParseExact(text, "c", Invariant, out TimeSpan length) => Days.Of(length),
            string or char or DateTime => null,
            TimeSpan length => Days.Of(length),
            BigInteger large => (double)large,
            IConvertible number => number.ToDouble(Invariant),
            _ => null,
        };

    private FairLinearException Refusal(object value, string needed) =>
        new(
            NoticeCode.WrongColumnType,
            [names[Position]],
            $"The column {names[Position]} holds the {value.GetType().Name} '{LabelText.Spell(value)}', and {member.Name} needs {needed}.",
            "Cast it in the query."
        );
}
