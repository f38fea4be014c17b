namespace FairLinear.Cli.Columns;

/// <summary>
/// Settles each column's decimal mark. One program wrote the file, so the file has one mark: the columns speak for each
/// other, and a column that contradicts the rest may not hold numbers at all.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="delimiter">Its delimiter, or null if it is not text.</param>
internal sealed class DecimalMarks(DataFile file, char? delimiter)
{
    /// <summary>Semicolons are used where the comma is the decimal mark.</summary>
    private char Usual => delimiter == ';' ? ',' : '.';

    /// <summary>Most files have no comma in any cell, and that is quicker to see than what each column holds.</summary>
    private bool HasCommas => Array.Exists(file.First.Columns, column => column.HasCommas);

    private IEnumerable<ColumnProfile> Witnesses => file.Profiles.Where(column => !file.Labels.Has(column.Name));

    /// <summary>The column's decimal mark if anything shows it, and whether a point is to be assumed otherwise.</summary>
    /// <param name="column">The column.</param>
    /// <param name="mayBeLabels">Whether its role leaves open that it is a category.</param>
    public (char? Mark, bool AssumePoint) Of(ColumnProfile column, bool mayBeLabels)
    {
        if (file.Options.DecimalMark is { } given)
            return (given, false);
        if (column.Marks.Proven is { } own)
        {
            if (!file.Options.MixesMarks)
                Challenge(column, own, mayBeLabels);
            return (own, false);
        }

        bool IsProven(char mark) => !file.Options.MixesMarks && Witnesses.Any(other => ProvenBy(other) == mark);
        bool hasComma = HasCommas && IsProven(',');
        char? ofOthers = (IsProven('.'), hasComma) switch
        {
            (true, false) => '.',
            (false, true) => ',',
            _ => null,
        };
        if (column.Marks.AmbiguousMoney is { } money)
            return (OfMoney(column, money, ofOthers), false);

        bool commasMayBeMarks = delimiter is not (',' or null) || hasComma;
        return (ofOthers, !commasMayBeMarks);
    }

    private static char Opposite(char mark) => mark == '.' ? ',' : '.';

    private static char? ProvenBy(ColumnProfile column) => column.Marks.LooksLikeLists ? null : column.Marks.Proven;

    /// <summary>Refuses a column that may be labels, if its mark is not the file's. A column that must be numbers brings a note.</summary>
    private void Challenge(ColumnProfile column, char own, bool mayBeLabels)
    {
        bool mayBeCodes = mayBeLabels && column.Marks.CouldBeCodes;
        if (mayBeCodes && SeemsToHoldLists(column))
            throw Refusal(column, "could be a list of answers, or have a decimal comma", "comma");
        if (Contradicting(own) is not { } witness)
        {
            bool standsAlone = own == delimiter && Witnesses.Count(other => other.Marks.Proven == own) == 1;
            if (mayBeCodes && standsAlone)
            {
                file.Terminal.Notes.Add(
                    $"In {column.Name}, {Example(column)} is read as a number. If it is a label, use --categorical."
                );
            }

            return;
        }

        string contrast = witness.Sample.IsTyped
            ? $"is text, though the file stores {witness.Name} as numbers"
            : $"has a {NumberText.NameOf(own)}, though {witness.Name} has a decimal {NumberText.NameOf(Opposite(own))}";
        if (mayBeCodes)
            throw Refusal(column, contrast, "mixed");
        file.Terminal.Notes.Add(
            $"In {column.Name}, {Example(column)} {contrast}. It is read with a decimal {NumberText.NameOf(own)}."
        );
    }

    /// <summary>Lists in the order of clicking are much like decimals, so they count only where nothing else speaks for a decimal comma.</summary>
    private bool SeemsToHoldLists(ColumnProfile column)
    {
        bool ProvesComma(ColumnProfile other) => other.Marks is { Proven: ',', CouldBeLists: false };
        return column.Marks.LooksLikeLists
            || (column.Marks.CouldBeLists && Usual == '.' && !Witnesses.Any(ProvesComma));
    }

    /// <summary>A column that shows the file's mark to be the other one, or null if this is the file's mark.</summary>
    private ColumnProfile? Contradicting(char mark)
    {
        if (mark == '.' && !HasCommas)
            return null;

        var byMark = Witnesses.ToLookup(column => column.Sample.IsTyped ? '.' : ProvenBy(column));
        int lead = byMark[mark].Count() - byMark[Opposite(mark)].Count();
        bool isTheFiles = lead > 0 || (lead == 0 && mark == Usual);
        return isTheFiles ? null : byMark[Opposite(mark)].FirstOrDefault();
    }

    /// <summary>
    /// Amounts such as $82,703 are whole, because money seldom has three decimals. Hourly rates and prices do have them,
    /// as in $22.042. So where the separator is a natural decimal mark, it is one if other columns prove that, and
    /// otherwise the mark is left open.
    /// </summary>
    private char? OfMoney(ColumnProfile column, NumberText money, char? ofOthers)
    {
        char separator = money.Digits.Contains('.') ? '.' : ',';
        bool couldBeDecimal = separator == money.UsualMark || column.Marks.CouldBePrices;
        if (ofOthers is not null)
            return ofOthers != separator || couldBeDecimal ? ofOthers : null;
        if (couldBeDecimal && separator == Usual)
            return null;

        file.Terminal.Notes.Add(
            $"In {column.Name}, the {NumberText.NameOf(separator)} of {money.Digits} separates thousands. --decimal changes that."
        );
        return Opposite(separator);
    }

    private static string Example(ColumnProfile column) => CellText.Quote(column.Marks.Example);

    private FairLinearException Refusal(ColumnProfile column, string doubt, string remedy) =>
        new(
            $"In '{file.Name}', column {column.Name}: {Example(column)} {doubt}. "
                + $"If the column holds labels, name it with --categorical. If it holds numbers, say --decimal {remedy}."
        );
}
