using System.Xml;
using ClosedXML.Excel;

namespace Ipdsp.Reports;

/// <summary>Fills a worksheet from the top, ready to print. Text is stored as text, so no cell becomes a formula.</summary>
internal sealed class SheetWriter
{
    private const int LongestText = 32_000; // A cell holds little more.

    // In letters. Longer text is wrapped, and more so where the table would otherwise not fit across A4.
    private const int WidestColumn = 40;
    private const int NarrowestText = 14;
    private const int UprightPage = 92;
    private const int SidewaysPage = 136;

    // A table that would have to shrink by more is printed over several pages.
    private const double SmallestPrint = 0.82;

    private readonly IXLWorksheet sheet;
    private int line = 1;

    public SheetWriter(XLWorkbook book, string name)
    {
        sheet = book.AddWorksheet(SheetName.For(name, book.Worksheets.Contains));
        sheet.PageSetup.PaperSize = XLPaperSize.A4Paper;
        sheet.PageSetup.Margins.SetLeft(0.4).SetRight(0.4);
        sheet.PageSetup.FitToPages(pagesWide: 1, pagesTall: 0);
    }

    public static byte[] Workbook(Action<XLWorkbook> fill)
    {
        using var book = new XLWorkbook();
        fill(book);
        using var content = new MemoryStream();
        book.Worksheets.Where(sheet => sheet.Visibility != XLWorksheetVisibility.Visible).ToList()
            .ForEach(sheet => sheet.Position = book.Worksheets.Count);
        book.SaveAs(content);
        return content.ToArray();
    }

    /// <summary>Adds a sheet that is not shown, with a row for each text.</summary>
    public static void Hidden(XLWorkbook book, string name, IEnumerable<string> texts) =>
        book.AddWorksheet(name).Hide().FirstCell().InsertData(texts.ToList());

    public void Title(string text)
    {
        line += line > 1 ? 1 : 0;
        Set(sheet.Cell(line++, 1), text).Style.Font.SetBold().Font.SetFontSize(13);
    }

    /// <summary>A paragraph, in one wide column.</summary>
    public void Paragraph(string text)
    {
        sheet.Column(1).Width = UprightPage;
        Wrap(sheet.Cell(line++, 1), text, UprightPage);
    }

    public void Table<TRow>(IReadOnlyList<SheetColumn<TRow>> columns, IReadOnlyList<TRow> rows)
    {
        Rows(columns, rows, LayOut(columns, rows));
        sheet.SheetView.FreezeRows(1);
        sheet.PageSetup.SetRowsToRepeatAtTop(1, 1);
    }

    /// <summary>Tables with the same columns, each under a title and a line of text.</summary>
    /// <param name="breaksPages">Whether each starts a printed page.</param>
    public void Tables<TRow>(
        IReadOnlyList<SheetColumn<TRow>> columns, IReadOnlyList<(string Title, string Text, IReadOnlyList<TRow> Rows)> tables,
        bool breaksPages)
    {
        var layout = LayOut(columns, [.. tables.SelectMany(table => table.Rows)]);
        foreach (var (title, text, rows) in tables)
        {
            if (breaksPages && line > 1)
            {
                sheet.PageSetup.AddHorizontalPageBreak(line);
            }

            Title(title);
            Wrap(sheet.Range(line, 1, line++, columns.Count).Merge().FirstCell(), text, layout.Sum(column => column.Width));
            Rows(columns, rows, layout);
        }
    }

    private (int Width, bool IsText)[] LayOut<TRow>(IReadOnlyList<SheetColumn<TRow>> columns, IReadOnlyList<TRow> rows)
    {
        var wanted = columns.Select(column =>
        {
            var texts =
                rows.Select(column.Value).Where(value => value.IsText).SelectMany(value => value.GetText().Split('\n')).ToList();
            return (Width: Math.Max(7, 3 + texts.Append(column.Heading).Max(text => text.Length)), IsText: texts.Count > 0);
        }).ToList();
        (int Width, bool IsText)[] Capped(int most) =>
            [.. wanted.Select(column => (Math.Min(most, column.Width), column.IsText))];
        var widest = Enumerable.Sequence(WidestColumn, NarrowestText, step: -1)
            .FirstOrDefault(most => Capped(most).Sum(column => column.Width) <= SidewaysPage, NarrowestText);
        var layout = Capped(widest);
        var total = layout.Sum(column => column.Width);
        sheet.PageSetup.PageOrientation = total * SmallestPrint <= UprightPage
            ? XLPageOrientation.Portrait
            : XLPageOrientation.Landscape;
        if (total * SmallestPrint > SidewaysPage)
        {
            sheet.PageSetup.AdjustTo((int)(100 * SmallestPrint));
        }

        layout.Index().ToList().ForEach(column => sheet.Column(column.Index + 1).Width = column.Item.Width);
        return layout;
    }

    private void Rows<TRow>(IReadOnlyList<SheetColumn<TRow>> columns, IReadOnlyList<TRow> rows, (int Width, bool IsText)[] layout)
    {
        foreach (var (index, (column, (width, isText))) in columns.Zip(layout).Index())
        {
            foreach (var (row, value) in rows.Select(column.Value).Prepend(column.Heading).Index())
            {
                var cell = Set(sheet.Cell(line + row, index + 1), value);
                MakeRoom(line + row, value.IsText ? value.GetText() : "", width);
                if (row > 0 && column.Link?.Invoke(rows[row - 1]) is { } link)
                {
                    cell.SetHyperlink(new XLHyperlink(link));
                }
            }

            sheet.Range(line, index + 1, line + rows.Count, index + 1).Style.NumberFormat.SetFormat(isText ? "@" : column.Format)
                .Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top)
                .Alignment.SetHorizontal(isText ? XLAlignmentHorizontalValues.Left : XLAlignmentHorizontalValues.Right)
                .Alignment.SetIndent(1).Border.SetBottomBorder(XLBorderStyleValues.Hair);
        }

        sheet.Range(line, 1, line, columns.Count).Style.Font.SetBold().Fill.SetBackgroundColor(XLColor.FromHtml("#e4e7eb"));
        line += 1 + rows.Count;
    }

    private void Wrap(IXLCell cell, string text, int width)
    {
        MakeRoom(cell.Address.RowNumber, text, width);
        Set(cell, text).Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
    }

    // The file states each row's height, so no program fits it to wrapped text. Breaking between words wastes some of a line.
    private void MakeRoom(int row, string text, int width)
    {
        const double Tallest = 409;
        if (text.Split('\n').Sum(part => part.Length + 3 <= width ? 1 : Math.Ceiling(1.15 * part.Length / (width - 2)))
            is > 1 and var lines)
        {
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
