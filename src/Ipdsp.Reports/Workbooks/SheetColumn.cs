using ClosedXML.Excel;

namespace Ipdsp.Reports;

/// <summary>A column of a worksheet's table.</summary>
/// <param name="Format">Excel's format for its numbers.</param>
internal sealed record SheetColumn<TRow>(string Heading, Func<TRow, XLCellValue> Value, string Format = "General")
{
    /// <summary>Where a click on a row's cell leads.</summary>
    public Func<TRow, Uri?>? Link { get; init; }
}
