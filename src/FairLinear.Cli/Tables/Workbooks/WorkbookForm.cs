namespace FairLinear.Cli.Tables;

/// <summary>Finds a workbook's sheet and header, and says what a reader of that sheet would not see.</summary>
internal static class WorkbookForm
{
    public static TableForm Of(InputFile original, ReadingOptions options, HashSet<string> keys, Notes notes)
    {
        bool isZip = FileKinds.IsZip(original.Start);
        InputFile? rewritten = isZip
            ? ValueGrid.Guarded(ExcelGrid.Kind, () => WorkbookArchive.InTheUsualForm(original))
            : null;
        InputFile file = rewritten ?? original;

        Sheet chosen = Choose(SheetsOf(file, options, keys), options.Sheet, notes);
        SheetSurvey? survey = isZip
            ? ValueGrid.Guarded(ExcelGrid.Kind, () => WorkbookArchive.Survey(file, chosen.Name))
            : null;
        if (survey is { HiddenRows: > 0 })
        {
            notes.Add(
                $"The sheet has {Figure.Count(survey.HiddenRows, "hidden row")}, "
                    + "read like the others. To leave those out, delete them."
            );
        }

        return new TableForm(
            _ => new ExcelGrid(file.Seekable(), chosen.Index, chosen.Header.Row, notes),
            chosen.Header.Row,
            Delimiter: null
        )
        {
            Faults = survey?.Faults(belowRow: chosen.Header.Row + 1) ?? [],
            Resource = rewritten,
        };
    }

    private static List<Sheet> SheetsOf(InputFile file, ReadingOptions options, HashSet<string> keys)
    {
        List<Sheet> sheets = [];
        for (int index = 0, count = 1; index < count; index++)
        {
            using var grid = new ExcelGrid(file.Seekable(), index, headerRow: null, notes: null);
            count = grid.Sheets;
            sheets.Add(
                new Sheet(
                    grid.Name,
                    index,
                    grid.IsVisible,
                    HeaderGuess.Of(grid.Take(HeaderGuess.RowsSearched), keys, options.Header)
                )
            );
        }

        return sheets;
    }

    /// <summary>The sheet of that name, or else the one with the most wanted columns, a visible one first. If none has any, the first will say so.</summary>
    private static Sheet Choose(List<Sheet> sheets, string? wanted, Notes notes)
    {
        string names = Wording.List(sheets.Select(sheet => sheet.ToString()));
        var most = sheets.Max(sheet => sheet.Fit);
        List<Sheet> best = sheets.FindAll(sheet =>
            wanted is null ? sheet.Fit == most : CellText.NameKey(sheet.Name) == CellText.NameKey(wanted)
        );
        if (best is [] || (best.Count > 1 && most.Matches > 0))
        {
            string fault = wanted is null ? "several sheets have these columns" : $"there is no sheet '{wanted}'";
            throw new InvalidDataException($"{fault}. Choose one of {names} with --sheet.");
        }

        if (wanted is null && sheets.Count > 1)
            notes.Add($"Read the sheet {best[0]}, of {names}.");

        return best[0];
    }

    private sealed record Sheet(string Name, int Index, bool IsVisible, HeaderGuess Header)
    {
        public (int Matches, bool IsVisible) Fit => (Header.Matches, IsVisible);

        public override string ToString() => IsVisible ? $"'{Name}'" : $"'{Name}' (hidden)";
    }
}
