using ClosedXML.Excel;

namespace Ipdsp.Reports;

/// <summary>A column of a worksheet's table.</summary>
/// <param name="Format">Excel's format for its numbers.</param>
internal sealed record SheetColumn<TRow>(string Heading, Func<TRow, XLCellValue> Value, string Format = "General");
