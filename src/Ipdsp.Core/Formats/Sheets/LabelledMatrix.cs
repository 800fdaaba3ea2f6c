namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Reads a table with ids across the top and down the side, from row to column. It may be in any order, and may hold more
/// places than today's orders.
/// </summary>
internal sealed class LabelledMatrix
{
    private readonly IReadOnlyList<Place> places;
    private readonly Dictionary<string, int> exact = new(StringComparer.Ordinal);
    private readonly ILookup<string, int> loose;

    private LabelledMatrix(IReadOnlyList<Place> places)
    {
        this.places = places;
        foreach (var (node, place) in places.Index().Where(entry => entry.Item.Id.Length > 0))
        {
            exact[place.Id] = node;
        }

        loose = exact.ToLookup(entry => Accents.Fold(entry.Key), entry => entry.Value);
    }

    /// <summary>The minutes, row by row; infinite where there is no road.</summary>
    public static double[] Read(InputFile file, IReadOnlyList<Place> places, DecimalMark? mark)
    {
        var matrix = new LabelledMatrix(places);
        var (table, header) =
            Table.In(file).SelectMany(matrix.HeaderOf).DefaultIfEmpty().MaxBy(found => matrix.Labels(found.Header));
        return matrix.Labels(header) >= 2
            ? matrix.Fill(table, header, mark)
            : throw file.Fault("No row lists the ids of the orders. A matrix needs them across the top and down the side.");
    }

    private IEnumerable<(Table Table, Row Header)> HeaderOf(Table table)
    {
        try
        {
            // With numbers for ids, a row of times can look like the header; the header is the one that comes first.
            return [.. table.Rows().Take(Table.HeaderDepth).Where(row => Labels(row) >= 2).Take(1).Select(row => (table, row))];
        }
        catch (InputException) when (table.Sheet is null)
        {
            return []; // Not this separator.
        }
    }

    private int Labels(Row? row) => row?.Cells.Select(cell => NodeOf(cell.Text)).Where(node => node >= 0).Distinct().Count() ?? 0;

    private int NodeOf(string label) => exact.TryGetValue(label, out var node) ? node
        : OrderRows.IsPlantName(label) ? 0
        : loose[Accents.Fold(label)].ToList() is [var only] ? only
        : -1;

    private double[] Fill(Table table, Row header, DecimalMark? mark)
    {
        var body = table.Rows().SkipWhile(row => row.Line <= header.Line);
        var first = body.FirstOrDefault() ?? throw table.Fault(header.Line, "There are no rows under the ids.");
        var side = Array.FindIndex(first.Cells, cell => !cell.IsBlank);

        // R leaves the corner cell out.
        var hasNoCorner = header.Cells.Length == first.Cells.Length - 1 && NodeOf(header[0].Text) >= 0;
        header = hasNoCorner ? header with { Cells = [Cell.Blank, .. header.Cells] } : header;
        var columns = Columns(table, header, side);
        var unit = Duration.SecondsIn(header[side].Text.Split([' ', '(', '[', '_']).Last().TrimEnd(')', ']')) ?? 60;
        var cells = new CellReader(table, mark, body.SelectMany(row => row.Cells.Skip(side + 1)));
        var (minutes, lines) = (new double[places.Count * places.Count], new long[places.Count]);
        var width = Array.FindLastIndex(header.Cells, cell => !cell.IsBlank) + 1;
        foreach (var row in body)
        {
            if (NodeOf(row[side].Text) is not (>= 0 and var from))
            {
                continue;
            }

            lines[from] = lines[from] == 0 ? row.Line : throw table.Fault(row.Line, $"There is a row for {Name(from)} already.");
            if (row.Cells.Skip(width).Any(cell => !cell.IsBlank))
            {
                throw table.Fault(row.Line, "The matrix is ragged: this row has more entries than there are ids across the top.");
            }

            for (var to = 0; to < places.Count; to++)
            {
                minutes[(from * places.Count) + to] = from == to ? 0 : Entry(row, from, to);
            }
        }

        var missing = Array.IndexOf(lines, 0);
        return missing < 0 ? minutes : throw table.File.Fault($"There is no row for {Name(missing)}.");

        double Entry(Row row, int from, int to)
        {
            var cell = row[columns[to]];

            // A row that ends early may have been cut off, which says nothing about roads.
            var isEmpty = cell.IsBlank && columns[to] < row.Cells.Length;
            return cells.Minutes(cell, row.Line, unit) is { } time && Limits.IsAmount(time) ? time
                : isEmpty || cell.Text.Equals("null", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity
                : throw table.Fault(row.Line, $"The time from {Name(from)} to {Name(to)} {Duration.Rule}, or null for no road, " +
                    $"but is {(cell.Text.Length == 0 ? "missing" : Quote.Of(cell.Text))}.");
        }
    }

    private int[] Columns(Table table, Row header, int side)
    {
        var columns = new int[places.Count];
        for (var column = side + 1; column < header.Cells.Length; column++)
        {
            if (NodeOf(header[column].Text) is >= 0 and var node)
            {
                columns[node] = columns[node] == 0
                    ? column
                    : throw table.Fault(header.Line, $"There are two columns for {Name(node)}.");
            }
        }

        var missing = Array.IndexOf(columns, 0);
        return missing < 0 ? columns : throw table.Fault(header.Line, $"There is no column for {Name(missing)}.");
    }

    private string Name(int node) => TravelTable.Name(places, node);
}
