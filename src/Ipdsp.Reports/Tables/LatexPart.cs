using static Ipdsp.Reports.LatexText;

namespace Ipdsp.Reports;

/// <summary>As many columns of a table as fit across a page. Headings and text are wrapped, and numbers are not.</summary>
internal sealed class LatexPart
{
    /// <summary>In em, at each side of a column.</summary>
    public const double Padding = 0.4;

    // In em of the footnote size. The standard classes have 38.9 to 40.6 on A4, for 10, 11 and 12 points. One of two
    // columns has 21.6 to 26.
    private const double PageWidth = 38.5;
    private const double ColumnWidth = 21;
    private const double WidestText = 9;
    private const double BoldFactor = 1.16;
    private const double Margin = 0.01;

    private readonly TextTable table;
    private readonly double[] widths;

    private LatexPart(TextTable table)
    {
        (this.table, widths) = (table, LeastWidths(table));

        // What room is left goes to the text that would be wrapped, and then to the headings, the shortest first.
        foreach (var column in Enumerable.Range(0, widths.Length).Where(column => table.Columns[column].IsText))
        {
            widths[column] += Math.Max(0, Math.Min(Widest(table, column) - widths[column], PageWidth - Across(widths)));
        }

        var headings = table.Columns.Select((column, index) => (Name: (string?)column.Name, First: index, Span: 1));
        foreach (var (name, first, span) in headings.Concat(table.Groups).OrderBy(heading => Width(heading.Name ?? "")))
        {
            var lacking = Width(name ?? "") + (2 * Padding) + Margin - Across(widths.AsSpan(first, span));
            widths[first] += lacking > 0 && lacking <= PageWidth - Across(widths) ? lacking : 0;
        }
    }

    /// <summary>About how many lines it takes, with its headings, its rules and the room between blocks.</summary>
    public double Lines => 3
        + table.Groups.Max(group => LinesOf(group.Name ?? "", Across(widths.AsSpan(group.First, group.Span)) - (2 * Padding)))
        + table.Columns.Select((column, index) => LinesOf(column.Name, widths[index])).Max()
        + table.Rows.Select((row, index) => (table.StartsBlock(index) ? 0.5 : 0)
            + row.Select((cell, column) => LinesOf(cell.ToString(), widths[column])).Max()).Sum();

    /// <summary>Whether it also fits one column of two.</summary>
    public bool IsNarrow => Across(widths) <= ColumnWidth;

    public string Alignment =>
        string.Concat(table.Columns.Select((column, index) => column.IsText ? Paragraph(widths[index]) : "r"));

    public static List<LatexPart> Of(TextTable table) =>
        [.. table.Parts(part => Across(LeastWidths(part)) <= PageWidth).Select(part => new LatexPart(part))];

    /// <param name="setsWidths">
    /// Whether each heading takes all the room of its column. A long table's head is set before its rows are known, and would
    /// otherwise give a group's whole width to its last column.
    /// </param>
    public IEnumerable<string> Head(bool setsWidths = false)
    {
        yield return @"\toprule";
        if (table.HasGroups)
        {
            yield return Row(table.Groups.Select(group =>
            {
                var room = Across(widths.AsSpan(group.First, group.Span)) - (2 * Padding);
                return Invariant($@"\multicolumn{{{group.Span}}}{{c}}{{{Heading(group.Name ?? "", room, @"\centering")}}}");
            }));
            yield return string.Concat(table.Groups
                .Where(group => group.Name is not null)
                .Select(group => Invariant($@"\cmidrule(lr){{{group.First + 1}-{group.First + group.Span}}}")));
        }

        yield return Row(table.Columns.Select((column, index) =>
            setsWidths && !column.IsText && Width(column.Name) <= widths[index]
                ? Invariant($@"\makebox[{widths[index]:0.00}em][r]{{{Escape(column.Name)}}}")
                : Heading(column.Name, widths[index], column.IsText ? @"\raggedright" : @"\raggedleft")));
        yield return @"\midrule";
    }

    public IEnumerable<string> Body() => table.Rows
        .Select(row => Row(row.Select((cell, column) => CellWidth(cell) <= widths[column]
            ? cell.IsBest ? $@"\textbf{{{Escape(cell.ToString())}}}" : Escape(cell.ToString())
            : $@"\raggedright {Breakable(cell.ToString())}")))
        .Select((line, index) => table.StartsBlock(index) ? $"\\addlinespace\n{line}" : line)
        .Append(@"\bottomrule");

    private static double[] LeastWidths(TextTable table)
    {
        double[] widths =
        [
            .. table.Columns.Select((column, index) =>
                Math.Max(LeastWidth(column.Name), Math.Min(Widest(table, index), column.IsText ? WidestText : PageWidth))),
        ];
        foreach (var (name, first, span) in table.Groups)
        {
            widths[first] += Math.Max(0, LeastWidth(name ?? "") + (2 * Padding) - Across(widths.AsSpan(first, span)));
        }

        return widths;
    }

    private static double Widest(TextTable table, int column) =>
        table.Rows.Select(row => CellWidth(row[column])).DefaultIfEmpty().Max();

    private static double CellWidth(Cell cell) => Width(cell.ToString()) * (cell.IsBest ? BoldFactor : 1);

    private static double Across(ReadOnlySpan<double> widths) => widths.ToArray().Sum(width => width + (2 * Padding));

    private static string Paragraph(double width) => Invariant($"p{{{width:0.00}em}}");

    private static string Heading(string text, double width, string alignment) => Width(text) <= width
        ? Escape(text)
        : Invariant($@"\parbox[b]{{{width:0.00}em}}{{{alignment} {Breakable(text)}\strut}}");

    // After \raggedright, \\ would end a line of the cell and not the row.
    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \tabularnewline";
}
