namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Where a square table of travel has its entries, and what its rows and columns stand for.</summary>
/// <param name="HeaderLine">The entries start after this line.</param>
/// <param name="First">The column of the first entry.</param>
/// <param name="Labels">Of the columns of entries.</param>
/// <param name="HasSide">Whether each row has its label before its entries. If not, rows follow the columns.</param>
internal sealed record GridLayout(long HeaderLine, int First, string[] Labels, bool HasSide, LabelIndex Index)
{
    public string Corner { get; init; } = "";

    /// <summary>Whether nothing but the order of the rows ties it to the sheet.</summary>
    public bool FollowsSheet { get; init; }

    /// <summary>Null if the table is no grid.</summary>
    public static GridLayout? Of(Table table, Places places) =>
        Unlabelled(table, places) ?? LabelledDownTheSide(table, places, table.Head.Take(1))
        ?? LabelledAcross(table, places) ?? LabelledDownTheSide(table, places, table.Head);

    private static bool IsZero(Cell? cell) => cell?.Value == 0;

    private static Row? After(Row row, Table table) => table.Head.FirstOrDefault(other => other.Line > row.Line);

    private static string[] Texts(Row row, int first) => [.. row.Cells.Take(row.Width).Skip(first).Select(cell => cell.Text)];

    // A table of numbers alone starts its diagonal in the corner. With numbers for labels it would not.
    private static GridLayout? Unlabelled(Table table, Places places)
    {
        if (table.Head.FirstOrDefault(row => row.Width > 1 || IsZero(row[0])) is not { } top || After(top, table) is not { } next
            || !IsZero(top[0]) || !IsZero(next[1]) || (top.Width > 1 && next.Width > top.Width))
        {
            return null;
        }

        var size = top.Width > 1 ? top.Width : table.RowsAfter(top.Line - 1).Take(Limits.Customers).Count();
        return InSheetOrder(top.Line - 1, 0, [.. Enumerable.Range(0, size).Select(place => $"{place}")], hasSide: false, places);
    }

    private static GridLayout InSheetOrder(long headerLine, int first, string[] labels, bool hasSide, Places places)
    {
        string[] own = [.. places.InSheetOrder(labels.Length)?.Select(place => labels[place]) ?? []];
        return new(headerLine, first, labels, hasSide, new LabelIndex(own, null)) { FollowsSheet = true };
    }

    // With numbers for ids, a row of entries can look like the header; the header is the one that comes first.
    private static GridLayout? LabelledAcross(Table table, Places places)
    {
        int Matches(string[] labels) => places.IndexFor(labels).Matches(labels);
        bool Counts(Row row) => row.Width > 2 && Texts(row, 1) is ["0" or "1", ..] labels
            && labels.Index().All(label => label.Item == $"{label.Index + (labels[0] == "1" ? 1 : 0)}");
        if (table.Head.FirstOrDefault(row => Matches(Texts(row, 0)) >= 2 || Counts(row)) is not { } header
            || After(header, table) is not { } top)
        {
            return null;
        }

        // R leaves the corner cell out.
        var side = top.Start;
        var lacksCorner = header.Cells.Length == top.Cells.Length - 1 && !header[0].IsBlank && Matches([header[0].Text]) > 0;
        var hasSide = lacksCorner || header[side].IsBlank || !IsZero(top[side]) || !IsZero(After(top, table)?[side + 1]);
        var (first, labels) = (hasSide ? side + 1 : side, Texts(header, hasSide && !lacksCorner ? side + 1 : side));
        var index = places.IndexFor(labels);
        var layout = index.Matches(labels) <= 1 && labels is ["0" or "1", ..]
            ? InSheetOrder(header.Line, first, labels, hasSide, places)
            : new(header.Line, first, labels, hasSide, index);
        return layout with { Corner = hasSide && !lacksCorner ? header[side].Text : "" };
    }

    private static GridLayout? LabelledDownTheSide(Table table, Places places, IEnumerable<Row> tops)
    {
        if (tops.FirstOrDefault(row => !row[0].IsBlank && IsZero(row[1]) && IsZero(After(row, table)?[2])) is not { } top)
        {
            return null;
        }

        string[] labels = [.. table.RowsAfter(top.Line - 1).Take(Limits.Customers).Select(row => row[0].Text)];
        var index = places.IndexFor(labels);
        return index.Matches(labels) >= 2 ? new(top.Line - 1, 1, labels, HasSide: true, index) : null;
    }
}
