namespace FairLinear.Cli.Tables;

/// <summary>Finds a workbook's sheet and header, and says what a reader of that sheet would not see.</summary>
internal static class WorkbookForm
{
    public static TableForm Of(InputFile original, ReadingOptions options, WantedNames wanted, Notes notes)
    {
        if (!FileKinds.IsZip(original.Start))
        {
            return FormOf(
                original,
                Choose(SheetsOf(original, options, wanted), options.Sheet, notes),
                survey: null,
                notes
            );
        }

        // Most workbooks are in the usual form, and rewriting one takes as long as reading it.
        bool isUnusual = Guarded(() => WorkbookArchive.IsUnusual(original));
        if (!isUnusual && SheetsIfReadable(original, options, wanted) is { } sheets)
        {
            Sheet chosen = Choose(sheets, options.Sheet, notes);
            SheetSurvey? survey = Guarded(() => WorkbookArchive.Survey(original, chosen.Name));
            if (survey is not { HasUnusualValues: true })
                return FormOf(original, chosen, survey, notes);
        }

        InputFile copy = Guarded(() => UsualWorkbook.CopyOf(original));
        Sheet inCopy = Choose(SheetsOf(copy, options, wanted), options.Sheet, notes);
        return FormOf(copy, inCopy, Guarded(() => WorkbookArchive.Survey(copy, inCopy.Name)), notes) with
        {
            Resource = copy,
        };
    }

    private static TResult Guarded<TResult>(Func<TResult> read) => ValueGrid.Guarded(ExcelGrid.Kind, read);

    private static TableForm FormOf(InputFile file, Sheet sheet, SheetSurvey? survey, Notes notes)
    {
        if (survey is { HiddenRows: > 0 })
        {
            notes.Add(
                $"The sheet has {Figure.Count(survey.HiddenRows, "hidden row")}, "
                    + "read like the others. To leave those out, delete them."
            );
        }

        bool countsFrom1904 = survey is not null && Guarded(() => WorkbookArchive.CountsFrom1904(file));
        var form = new SheetForm(sheet.Index, survey?.Width, sheet.Header.Row, countsFrom1904);
        return new TableForm(_ => new ExcelGrid(file.Seekable(), form, notes), sheet.Header.Row, Delimiter: null)
        {
            Faults = survey?.Faults(belowRow: sheet.Header.Row + 1) ?? [],
        };
    }

    private static List<Sheet>? SheetsIfReadable(InputFile file, ReadingOptions options, WantedNames wanted)
    {
        try
        {
            return SheetsOf(file, options, wanted);
        }
        catch (InvalidDataException)
        {
            // If the file is damaged and not just unusual, its copy is refused in the same way.
            return null;
        }
    }

    private static List<Sheet> SheetsOf(InputFile file, ReadingOptions options, WantedNames wanted)
    {
        List<Sheet> sheets = [];
        for (int index = 0, count = 1; index < count; index++)
        {
            using var grid = new ExcelGrid(file.Seekable(), new SheetForm(index, Grid.MostColumns), notes: null);
            count = grid.Sheets;
            sheets.Add(
                new Sheet(
                    grid.Name,
                    index,
                    grid.IsVisible,
                    HeaderGuess.Of(grid.Take(HeaderGuess.RowsSearched), wanted, options.Header)
                )
            );
        }

        return sheets;
    }

    /// <summary>The sheet of that name, or else the one with the most wanted columns, a visible one first. If none has any, the first will say so.</summary>
    private static Sheet Choose(List<Sheet> sheets, string? name, Notes notes)
    {
        string names = Wording.List(sheets.Select(sheet => sheet.ToString()));
        var most = sheets.Max(sheet => sheet.Fit);
        List<Sheet> best = sheets.FindAll(sheet =>
            name is null ? sheet.Fit == most : CellText.NameKey(sheet.Name) == CellText.NameKey(name)
        );
        if (best is [] || (best.Count > 1 && most.Matches > 0))
        {
            string fault = name is null ? "several sheets have these columns" : $"there is no sheet '{name}'";
            throw new InvalidDataException($"{fault}. Choose one of {names} with --sheet.");
        }

        if (name is null && sheets.Count > 1)
            notes.Add($"Read the sheet {best[0]}, of {names}.");

        return best[0];
    }

    private sealed record Sheet(string Name, int Index, bool IsVisible, HeaderGuess Header)
    {
        public (int Matches, bool IsVisible) Fit => (Header.Matches, IsVisible);

        public override string ToString() => IsVisible ? $"'{Name}'" : $"'{Name}' (hidden)";
    }
}
