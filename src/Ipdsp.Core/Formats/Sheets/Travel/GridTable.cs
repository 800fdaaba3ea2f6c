namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Reads a square table or a triangle, from row to column. With labels it may be in any order, and may hold more places than
/// today's orders.
/// </summary>
internal sealed class GridTable(Table table, GridLayout layout, Places places) : TravelLayout(table, places)
{
    // A sheet that states no unit must name this share of the places. With less, a table of something else could pass.
    private const double LeastShareNamed = 0.8;

    // The rows that are tried for labels and units. More would reach the remarks under a small table.
    private const int TopRows = 2;

    public override int Matches { get; } = layout.FollowsSheet ? 1 : layout.Index.Matches(layout.Labels);

    public override bool IsCertain => Stated.IsDistance is not null
        || ((double)Matches / Places.Count >= LeastShareNamed && layout.HasSide
            && Top.All(row => layout.Labels.Contains(row[layout.First - 1].Text)));

    public override bool HoldsDistances => Stated.IsDistance == true;

    private IEnumerable<Row> Top => Table.HeadAfter(layout.HeaderLine).Take(TopRows);

    private TravelUnit Stated => (Top.SelectMany(row => row.Cells.Skip(layout.First).Take(Cell.Sample))
            .Any(cell => DistanceUnitOf(cell)?.Name is "km" or "mi") ? TravelUnit.Named("km")! : TravelUnit.Unknown)
        .Or(TravelUnit.In(layout.Corner, isHeader: true)).OrFrom(Table, layout.HeaderLine + (layout.Corner == "" ? 1 : 0));

    public override IEnumerable<TravelTable> Read(InstanceOptions options, bool isOfDistances)
    {
        Places.OnLookUp?.Invoke(layout.FollowsSheet && !layout.HasSide ? [] : layout.Labels, layout.FollowsSheet);
        var (unit, body) = (Stated.Under(options, isOfDistances), Table.RowsAfter(layout.HeaderLine));
        var cells = new CellReader(Table, options.DecimalMark, body.SelectMany(row => row.Cells.Skip(layout.First)), others: []);
        var (columns, travel, hasRow) = (Columns(), new TravelTable(Table, Places, unit), new bool[Places.Count]);
        var cutShort = default(InputException);
        foreach (var (ordinal, row) in body.Index())
        {
            var label = layout.HasSide ? row[layout.First - 1].Text : layout.Labels.ElementAtOrDefault(ordinal) ?? "";
            foreach (var from in layout.Index[label])
            {
                if (hasRow[from] || row.Cells.Skip(layout.First + layout.Labels.Length).Any(cell => !cell.IsBlank))
                {
                    throw Table.Fault(row.Line, hasRow[from] ? $"There is a row for {Places.Name(from)} already."
                        : "The matrix is ragged: this row has more entries than there are ids across the top.");
                }

                hasRow[from] = true;
                for (var to = 0; to < columns.Length; to++)
                {
                    var isSame = columns[from] == columns[to];
                    travel[from, to] = isSame ? 0 : Entry(cells, unit, row[columns[to]], row.Line, from, to);

                    // A row that ends early may have been cut off, which says nothing about roads.
                    cutShort ??= isSame || columns[to] < row.Cells.Length ? null : Misread(unit, Cell.Blank, row.Line, from, to);
                }
            }
        }

        RequireAll(hasRow, "row", line: null, layout.Index, layout.Labels);
        var isTriangle = travel.Mirror((from, to) => columns[from] < columns[to])
            || travel.Mirror((from, to) => columns[from] > columns[to]);
        travel.Shape =
            (isTriangle ? ", the same both ways" : "") + (layout.FollowsSheet ? ", in the order of the sheet's rows" : "");
        return cutShort is null || isTriangle ? [travel] : throw cutShort;
    }

    private int[] Columns()
    {
        if (layout.FollowsSheet && Places.InSheetOrder(layout.Labels.Length) is null)
        {
            throw Table.Fault(line: null, $"The table has no labels of the orders and {layout.Labels.Length} rows, but the " +
                $"plant and the orders need {Places.Count}.");
        }

        var (columns, line) = (Enumerable.Repeat(-1, Places.Count).ToArray(), Math.Max(1, layout.HeaderLine));
        foreach (var (column, label) in layout.Labels.Index())
        {
            foreach (var node in layout.Index[label])
            {
                columns[node] = columns[node] < 0 ? layout.First + column
                    : throw Table.Fault(line, $"There are two columns for {Places.Name(node)}.");
            }
        }

        RequireAll(columns.Select(column => column >= 0), "column", line, layout.Index, layout.Labels);
        return columns;
    }
}
