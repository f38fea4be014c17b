namespace FairLinear.Cli.Columns;

/// <summary>Decides how one column's cells are read: by the flags first, then as a model remembers, then by what the file shows.</summary>
/// <param name="file">The file.</param>
/// <param name="recordField">The field that the column is read for.</param>
/// <param name="model">The saved model that the field belongs to, or null when a model is being fitted.</param>
internal sealed class ColumnReading(DataFile file, RecordField recordField, FairModel? model)
{
    private readonly ColumnProfile _column = file.Require(recordField);
    private readonly FieldReading? _remembered = model is null ? null : recordField.Reading;

    private ReadingOptions Options => file.Options;

    private DateColumn Dates => field ??= new DateColumn(file, _column);

    /// <summary>What a model should remember of how the column was read, or null if there is nothing.</summary>
    public FieldReading? ToRemember(bool isOutcome)
    {
        FieldReading reading = HowValuesAreRead(isOutcome) with { Missing = [.. _column.Missing.Texts] };
        return reading == new FieldReading() ? null : reading;
    }

    /// <param name="isOutcome">Whether the column is a target, or another model's scores.</param>
    public NumberColumn Numbers(bool isOutcome = false)
    {
        bool isFeature = recordField.Role == FieldRole.Number && model is null && !isOutcome;
        var (mark, assumePoint) = file.DecimalMarks.Of(_column, mayBeLabels: isFeature);
        bool ofDates = recordField.HoldsDates || _column.Content == ColumnContent.Dates;
        return new NumberColumn(mark, assumePoint, _column.Missing)
        {
            Dates = ofDates ? SettleDates().Style : null,
            Outcomes = OutcomesToRead(),
            Dashes = new(() => _column.DashesGiven(Options.DashIsZero ?? _remembered?.DashIsZero)),
            HoldsAmounts = _column.HoldsAmounts,
            ShowsPercentages = _column.Sample.ShowsPercentages,
            IsFeature = isFeature,
            Units = UnitsToConvert(),
        };
    }

    public LabelColumn Labels()
    {
        // A word such as NA can be a real label, like North America. So it counts as missing only among numbers or
        // Booleans, or when it is a level that the saved model does not have.
        bool wordsAreMissing =
            _column.Content is ColumnContent.Numbers or ColumnContent.Truths
            || (model is not null && recordField.Role == FieldRole.Category);
        bool IsMissing(string text) =>
            _column.Missing.TakesLabel(text)
            || text == CellText.DatabaseNull
            || (wordsAreMissing ? CellText.IsMissing(text) : CellText.IsError(text));

        if (_column.Spellings.Find(text => CellText.IsError(text)) is { } error)
            file.Terminal.Notes.Add(RowParser.ErrorNote(_column.Name, error));

        string[] known =
        [
            .. model is null
                ? _column.Spellings.Where(text => !IsMissing(text))
                : RowParser.KnownLabels(model, recordField).OfType<string>(),
        ];
        if (
            model is null
            && recordField.Role == FieldRole.Sensitive
            && Array.Find(known, text => CellText.IsMissing(text)) is { } word
        )
        {
            file.Terminal.Notes.Add(
                $"In {_column.Name}, '{word}' is a group. If it means missing, say so with --missing."
            );
        }

        if (model is null && known is [_, _, ..] && Array.TrueForAll(known, DateText.IsMonth))
        {
            file.Terminal.Notes.Add(
                $"In {_column.Name}, texts such as '{known[0]}' are labels, not dates. "
                    + "To count them in days, give them a day and a whole year."
            );
        }

        return new LabelColumn(known, exact: model is not null, IsMissing);
    }

    private FieldReading HowValuesAreRead(bool isOutcome)
    {
        if (RowParser.HoldsLabels(recordField))
            return new();
        if (recordField.HoldsDates)
            return HowDatesAreRead();
        if (isOutcome && TwoLabels() is var (positive, negative))
            return new() { Positive = positive, Negative = negative };

        bool hasPercentSigns = _column.Adorned.Any(cell => cell.AsSpan().ContainsAny('%', '％'));
        return new()
        {
            Percentages = _column.Sample.ShowsPercentages || hasPercentSigns,
            DashIsZero = DashIsZero(),
            UnitsPerSecond = file.UnitsPerSecond(_column),
        };
    }

    /// <summary>A model is fitted on durations in its file's own unit, and later files are converted to that.</summary>
    private (int InFile, int Wanted)? UnitsToConvert()
    {
        int? inFile = file.UnitsPerSecond(_column);
        int? wanted = model is null ? inFile : _remembered?.UnitsPerSecond;
        Notes notes = file.Terminal.Notes;
        switch (inFile, wanted)
        {
            case (int own, int fitted):
                notes.Add($"The durations in {_column.Name} are read as {DurationUnit.NameOf(fitted)}.");
                return (own, fitted);
            case (int own, null):
                notes.Warn(
                    $"The durations in {_column.Name} are read as {DurationUnit.NameOf(own)}, and the model does not say "
                        + "which unit it was fitted on. If that was another, convert them or fit the model again."
                );
                return null;
            case (null, int fitted):
                notes.Add(
                    $"The numbers in {_column.Name} are taken for {DurationUnit.NameOf(fitted)}, as the model's were."
                );
                return null;
            default:
                return null;
        }
    }

    private FieldReading HowDatesAreRead()
    {
        var (order, style) = SettleDates();
        bool isInferred = style.LastYear is not null && Options.LastYear is null;
        return new()
        {
            DateOrder = order is null ? null : DateColumn.NameOf(order.Value),
            LastYear = isInferred ? Dates.LastYearOfLaterFiles(style) : style.LastYear,
        };
    }

    /// <summary>The order of day and month, which is null if no date depends on it, and the style to read with.</summary>
    private (DateOrder? Order, DateStyle Style) SettleDates()
    {
        // A model from C# may not say that its numbers are days, so the user may.
        if (!recordField.HoldsDates && Options.Dates is null)
        {
            throw new FairLinearException(
                $"In '{file.Name}', {_column.Name} holds dates, and the model has a number there. "
                    + "If that number is days since 1970-01-01, say so by giving --dates."
            );
        }

        DateOrder? fitted = _remembered?.DateOrder is { } name ? Enum.Parse<DateOrder>(name, ignoreCase: true) : null;
        DateOrder? order = Dates.Order(fitted);
        DateOrder toRead = order ?? DateOrder.Mdy;
        int? lastYear = Dates.LastYear(toRead, _remembered?.LastYear ?? LastYearOfTheModel());
        return (order, new DateStyle(toRead, lastYear));
    }

    /// <summary>
    /// The latest year that two digits can stand for, when the model was fitted on four-digit years. If the fitted
    /// dates had all passed, the new ones are taken to have passed too. Otherwise they are taken to lie within 50 years
    /// of the fitted mean.
    /// </summary>
    private int? LastYearOfTheModel()
    {
        if (model?.FeatureDeviations.TryGetValue(recordField.Name, out double deviation) != true)
            return null;

        const double daysInAYear = 365.2425;
        double mean = 1970 + (model!.BaseModel.MeanOf(recordField)!.Value / daysInAYear);
        bool hadPassed = mean + (2 * deviation / daysInAYear) < DateTime.Today.Year - 1;
        return hadPassed ? Math.Min(DateTime.Today.Year, (int)mean + 75) : (int)mean + 50;
    }

    private bool? DashIsZero()
    {
        if (Options.DashIsZero is not null || _column.Sample.FirstDash is not { } dash)
            return Options.DashIsZero ?? (_column.Adorned.Any(IsMoneyAndDash) ? true : null);

        return _column.DashesGiven(null).IsZero(dash);

        static bool IsMoneyAndDash(string cell) => NumberText.Parse(cell) is { IsDash: true };
    }

    /// <summary>The two labels to read as 1 and 0, or null if the column holds numbers. A new file may have 1 and 0 where the model's file had words.</summary>
    private OutcomeLabels? OutcomesToRead()
    {
        if (
            model is not null
            && recordField.Role == FieldRole.Target
            && (Options.Positive is not [] || recordField.Reading?.Positive is null)
        )
        {
            return TwoLabels() is var (given, other) ? new OutcomeLabels(given, other) : null;
        }

        if (recordField.Reading is not { Positive: { } positive } reading)
            return null;

        bool isRecoded = _column.Content == ColumnContent.Numbers && NumberText.Parse(positive) is null;
        return isRecoded ? null : new OutcomeLabels(positive, reading.Negative);
    }

    /// <summary>The labels that are 1 and 0, if the user named the first with --positive. A column of two words is refused if the user named neither.</summary>
    private (string Positive, string? Negative)? TwoLabels()
    {
        if (Options.Positive is [] && _column.Content != ColumnContent.Text)
            return null;

        // None is a word for missing, unless it is the only other label.
        string[] present = [.. _column.Present.DistinctBy(CellText.LabelKey)];
        string[] labels =
            present.Length == 1
                ? [.. present, .. _column.Spellings.Where(text => CellText.LabelKey(text) == "NONE").Take(1)]
                : present;
        string? positive = Array.Find(labels, label =>
            Options.Positive.Any(given => CellText.LabelKey(given) == CellText.LabelKey(label))
        );
        bool areWords =
            _column.Content == ColumnContent.Text && !labels.All(label => CellText.AsExpectedTruth(label) is not null);
        string listed =
            $"In '{file.Name}', {_column.Name} holds {Wording.List(labels.Select(label => CellText.Quote(label)))}";

        return (positive, labels.Length) switch
        {
            (null, <= 2) when areWords => throw new FairLinearException(
                $"{listed}, and needs numbers. Say which is 1 with --positive."
            ),
            (null, _) => null,
            (_, <= 2) => (positive, labels.FirstOrDefault(label => label != positive)),
            _ when !areWords && Options.Positive.Length == 1 && recordField.Role != FieldRole.Target => null,
            _ => throw new FairLinearException(
                $"{listed}, and --positive needs two values. Name the others with --missing, or recode them."
            ),
        };
    }
}
