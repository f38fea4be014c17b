using System.Globalization;
using System.Xml;

namespace FairLinear.Cli.Tables;

/// <summary>
/// A sheet's width, its hidden rows, and its formulas without results. A program that writes a workbook calculates nothing:
/// it saves no value, or else 0 and a request to calculate.
/// </summary>
internal sealed class SheetSurvey
{
    private readonly List<(int Column, int Row, bool IsZero)> _doubtful = [];
    private readonly HashSet<int> _calculated = [];
    private int _row;
    private int _column;

    public long HiddenRows { get; private set; }

    /// <summary>How many columns there are up to the last value. A cell that has only a format does not count.</summary>
    public int Width { get; private set; }

    /// <summary>Whether some value is not spelled as <see cref="UsualWorkbook"/> would spell it.</summary>
    public bool HasUnusualValues { get; private set; }

    /// <param name="xml">The sheet.</param>
    /// <param name="awaitsCalculation">Whether the workbook asks to be calculated when it is opened.</param>
    public static SheetSurvey Of(XmlReader xml, bool awaitsCalculation)
    {
        var survey = new SheetSurvey();
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row", Depth: 2 })
                survey.StartRow(xml);
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c", Depth: 3 })
                survey.ReadCell(xml, awaitsCalculation);
        }

        return survey;
    }

    /// <summary>One formula alone in the last row is taken for a sum below the data.</summary>
    public Dictionary<int, ColumnFault> Faults(int belowRow)
    {
        var unsaved = _doubtful.Where(cell =>
            cell.Row > belowRow && !(cell.IsZero && _calculated.Contains(cell.Column))
        );
        var columns = unsaved.GroupBy(cell => cell.Column, cell => cell.Row).Where(rows => rows.First() < _row);
        return columns.ToDictionary(
            rows => rows.Key,
            rows => new ColumnFault(
                $"has {Figure.Count(rows.Count(), "formula")} without a saved value, from row {rows.First()}",
                "Open the workbook in a spreadsheet, and save it again.",
                ColumnHarm.Gaps
            )
        );
    }

    private void StartRow(XmlReader xml)
    {
        _row = xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : _row + 1;
        _column = -1;
        HiddenRows += xml.GetAttribute("hidden") is "1" or "true" && !xml.IsEmptyElement ? 1 : 0;
    }

    private void ReadCell(XmlReader xml, bool awaitsCalculation)
    {
        _column =
            xml.GetAttribute("r")
                ?.TakeWhile(char.IsAsciiLetterUpper)
                .Aggregate(0, (n, letter) => (26 * n) + letter - 'A' + 1) - 1
            ?? _column + 1;

        // A text's saved value may be empty.
        string? type = xml.GetAttribute("t");
        bool isText = type is "str" or "inlineStr";
        var (isFormula, value) = ContentsOf(xml);
        if (isFormula || value is not null)
            Width = Math.Max(Width, _column + 1);
        HasUnusualValues |= value is not null && UsualWorkbook.ValueOf(type, value) != value;
        if (!isFormula)
            return;

        if (value is null || (value == "" && !isText) || (value == "0" && awaitsCalculation))
            _doubtful.Add((_column, _row, value == "0"));
        else
            _calculated.Add(_column);
    }

    private static (bool IsFormula, string? Value) ContentsOf(XmlReader xml)
    {
        bool isFormula = false;
        string? value = null;
        string inside = "";
        for (bool isOpen = !xml.IsEmptyElement; isOpen && xml.Read() && xml.Depth > 3; )
        {
            inside = xml.NodeType == XmlNodeType.Element ? xml.LocalName : inside;
            isFormula |= inside == "f";
            if (inside is "v" or "t" && xml.NodeType is XmlNodeType.Element or XmlNodeType.Text)
                value = xml.Value;
        }

        return (isFormula, value);
    }
}
