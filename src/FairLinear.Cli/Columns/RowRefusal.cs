namespace FairLinear.Cli.Columns;

/// <summary>Rewords the library's refusal of a row, with the row's place in the file and advice for the file's owner.</summary>
internal sealed class RowRefusal(DataFile file, RecordSchema schema)
{
    // A target with so few values is an outcome in codes, some of which may stand for missing.
    private const int MostCodes = 5;

    public FairLinearException At(long line, RowException refusal)
    {
        // The parser has already refused any cell that is not finite. So NaN or no value here means an empty cell.
        FairLinearNotice notice = refusal.Notice;
        string value = notice.Value is { } number and not double.NaN ? Figure.Exact(number) : "empty";

        bool isRate = schema.Exposure is not null && refusal.Member == schema.Target?.ColumnName;
        string perExposure = isRate ? $" for each unit of {schema.Exposure!.ColumnName}" : "";
        string cell = $"{refusal.Member} is {value}{perExposure}";
        string fault = notice.Code switch
        {
            NoticeCode.UnknownGroup => $"{refusal.Member} is '{notice.Names[0]}'. The model never saw that group.",
            NoticeCode.InvalidNumber when notice.Value is null => $"{refusal.Member} overflows{perExposure}.",
            NoticeCode.InvalidNumber => $"{cell}. {notice.Advice} If it is a code for missing, name it with --missing.",
            NoticeCode.InvalidWeight or NoticeCode.InvalidExposure when notice.Value > 0 => $"{cell}. {notice.Advice}",
            NoticeCode.InvalidWeight => $"{cell}. A weight must be a number, zero or more.",
            NoticeCode.InvalidCount => $"{cell}. {notice.Advice} --weight takes others.",
            NoticeCode.InvalidExposure => $"{cell}. An exposure must be a number, zero or more.",
            NoticeCode.TargetOutOfRange => $"{cell}. {notice.Advice}{AdviceOnCodes()}",
            NoticeCode.MissingScore => $"{refusal.Member} is empty. Every row with a group needs a score.",
            NoticeCode.ScoreOverflow => $"The score overflows. {notice.Advice}",
            NoticeCode.InvalidScore => $"{cell}. {notice.Advice}",
            _ => $"{cell}.",
        };
        return new FairLinearException($"In '{file.Name}', {file.Unit} {line}: {fault}", refusal);
    }

    /// <summary>Surveys code a yes or no as 1 and 2, and some programs as -1 and 1.</summary>
    private string AdviceOnCodes()
    {
        if (schema.Target is not { Family: Family.Logistic } target)
            return "";
        string[] values = [.. file.Require(target).Present.DistinctBy(CellText.LabelKey).Order(StringComparer.Ordinal)];
        return values.Length switch
        {
            2 => $" It has two values, {Wording.List(values)}. Say which is the event with --positive.",
            > 2 and <= MostCodes => $" It has the values {Wording.List(values)}. "
                + "Name all but two with --missing, and say which is the event with --positive.",
            _ => "",
        };
    }
}
