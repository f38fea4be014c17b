using System.Globalization;

namespace FairLinear;

/// <summary>Reads a column as a model's file was read, as far as a table's types allow.</summary>
internal static class SqlReading
{
    /// <summary>What a field needs of its column, in words.</summary>
    public static string Needs(RecordField field) =>
        field switch
        {
            { HasLabels: true } => "text, integers or Booleans",
            { HoldsDates: true } => "dates",
            _ => "numbers",
        };

    /// <summary>Whether a field can be fitted from a column of this type.</summary>
    public static bool CanFit(RecordField field, SqlTableColumn type)
    {
        bool isDate = field.HoldsDates && type.IsDate;
        bool isOutcome = field.Reading?.Positive is not null && type.HoldsLabels;
        return field.HasLabels ? type.HoldsLabels : type.HoldsNumbers || isDate || isOutcome;
    }

    /// <summary>A field's column as a double, for a model that is fitted already. The column's type may be unknown.</summary>
    public static string AsNumberToScore(
        this SqlDialect sql,
        RecordField field,
        string column,
        SqlTableColumn? type,
        bool mayBeBoolean
    )
    {
        if (!field.HoldsDates)
            return sql.AsNumber(column, type, mayBeBoolean);
        if (type is not { HoldsNumbers: true })
            return sql.AsDays(column);
        string cause = $"The column {type.Name} holds numbers, and the model has dates there.";
        const string advice = "Make it a date in a query or a view.";
        throw new FairLinearException(NoticeCode.WrongColumnType, [type.Name], cause, advice);
    }

    /// <summary>The position of a number's band, or NULL. Some engines order NaN above every number, so the last band has an end.</summary>
    public static string BandOf(this SqlDialect sql, Bands bands, string number)
    {
        var ends = bands.Cuts.Append(double.MaxValue);
        return sql.Case(ends.Select((end, band) => ($"{number} < {sql.Number(end)}", $"{band}")), "NULL");
    }

    /// <summary>The column, or NULL where it holds one of the field's codes for a missing value.</summary>
    public static string WithoutCodes(this SqlDialect sql, RecordField field, string column, SqlTableColumn? type)
    {
        ImmutableArray<string> codes = field.Reading?.Missing ?? [];
        bool isText = field.HasLabels || field.HoldsDates || field.Reading?.Positive is not null;

        string[] literals =
        [
            .. isText ? codes.Select(sql.Text) : codes.Select(NumberOf).OfType<double>().Select(sql.Number),
        ];
        string value = isText ? sql.AsText(column) : sql.AsNumber(column, type, mayBeBoolean: true);
        return literals is []
            ? column
            : $"({sql.Case([(string.Join(" OR ", literals.Select(code => $"{value} = {code}")), "NULL")], column)})";
    }

    /// <summary>1 or 0 for a field's two labels. Null if it has none, or they are words and the column holds numbers already.</summary>
    public static string? AsOutcome(this SqlDialect sql, RecordField field, string column, SqlTableColumn type)
    {
        if (field.Reading is not { Positive: { } positive } reading)
            return null;

        string negative = reading.Negative ?? positive;
        var labels = new SqlLabels([.. new[] { positive, negative }.Distinct()], type, LabelType.Text);
        if (!labels.CouldBeInTheColumn)
            return null;

        // A file's reader takes a word in any case.
        string Is(string label) =>
            type.HoldsNumbers
                ? labels.Test(sql, column, label)
                : $"lower({sql.AsText(column)}) = lower({sql.Text(label)})";

        return sql.Case([(Is(positive), sql.Number(1)), (Is(negative), sql.Number(0))], "NULL");
    }

    private static double? NumberOf(string code) =>
        double.TryParse(code, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;
}
