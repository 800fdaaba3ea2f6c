using System.Xml;
using ClosedXML.Excel;

namespace Ipdsp.Reports;

/// <summary>Fills a worksheet from the top, ready to print. Text is stored as text, so no cell becomes a formula.</summary>
internal sealed class SheetWriter
{
    private const int LongestText = 32_000; // A cell holds little more.
    private const int WidestColumn = 40; // In letters. More would shrink the printed page; longer text is wrapped.
    private const int ParagraphWidth = 90;

    private readonly IXLWorksheet sheet;
    private readonly Dictionary<int, int> widths = [];
    private int line = 1;

    public SheetWriter(XLWorkbook book, string name)
    {
        sheet = book.AddWorksheet(SheetName.For(name, book.Worksheets.Contains));
        sheet.PageSetup.PageOrientation = XLPageOrientation.Landscape;
        sheet.PageSetup.FitToPages(pagesWide: 1, pagesTall: 0);
    }

    public static byte[] Workbook(Action<XLWorkbook> fill)
    {
        using var book = new XLWorkbook();
        fill(book);
        using var content = new MemoryStream();
        book.SaveAs(content);
        return content.ToArray();
    }

    public void Title(string text)
    {
        line += line > 1 ? 1 : 0;
        Set(sheet.Cell(line++, 1), text).Style.Font.SetBold().Font.SetFontSize(13);
    }

    /// <summary>A paragraph, in one wide column.</summary>
    public void Paragraph(string text)
    {
        sheet.Column(1).Width = ParagraphWidth;
        MakeRoom(line, text, ParagraphWidth);
        Set(sheet.Cell(line++, 1), text).Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
    }

    public void Table<TRow>(IReadOnlyList<SheetColumn<TRow>> columns, IReadOnlyList<TRow> rows)
    {
        foreach (var (index, column) in columns.Index())
        {
            Set(sheet.Cell(line, index + 1), column.Heading);
            var (width, isText) = (Math.Max(widths.GetValueOrDefault(index, 8), column.Heading.Length + 2), false);
            for (var row = 0; row < rows.Count; row++)
            {
                var value = column.Value(rows[row]);
                (width, isText) = value.IsText ? (Math.Max(width, value.GetText().Length + 2), true) : (width, isText);
                Set(sheet.Cell(line + 1 + row, index + 1), value);
                MakeRoom(line + 1 + row, value.IsText ? value.GetText() : "", WidestColumn);
            }

            sheet.Column(index + 1).Width = widths[index] = Math.Min(WidestColumn, width);
            var style = sheet.Range(line, index + 1, line + rows.Count, index + 1).Style;
            style.NumberFormat.SetFormat(isText ? "@" : column.Format).Alignment.SetWrapText(width > WidestColumn)
                .Alignment.SetVertical(XLAlignmentVerticalValues.Top)
                .Alignment.SetHorizontal(isText ? XLAlignmentHorizontalValues.Left : XLAlignmentHorizontalValues.Right)
                .Alignment.SetIndent(1);
        }

        sheet.Range(line, 1, line, columns.Count).Style.Font.SetBold().Fill.SetBackgroundColor(XLColor.FromHtml("#e4e7eb"));
        if (line == 1)
        {
            sheet.SheetView.FreezeRows(1);
            sheet.PageSetup.SetRowsToRepeatAtTop(1, 1);
        }

        line += 1 + rows.Count;
    }

    // The file states each row's height, so no program fits it to wrapped text. Breaking between words wastes some of a line.
    private void MakeRoom(int row, string text, int width)
    {
        const double Tallest = 409;
        if (text.Length + 2 > width)
        {
            var lines = Math.Ceiling(1.15 * text.Length / width);
            sheet.Row(row).Height = Math.Clamp(lines * sheet.RowHeight, sheet.Row(row).Height, Tallest);
        }
    }

    private static string Legal(string text) =>
        string.Concat(
            text.Take(LongestText).Select(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter) ? letter : ' '));

    // The library takes a first apostrophe for the mark of text, and drops it.
    private static IXLCell Set(IXLCell cell, XLCellValue value) =>
        cell.SetValue(!value.IsText ? value : Legal(value.GetText()) is var text && text.StartsWith('\'') ? $"'{text}" : text);
}
