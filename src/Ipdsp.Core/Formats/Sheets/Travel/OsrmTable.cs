namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads a saved response of OSRM's table service, which is in seconds and metres, and has no labels.</summary>
internal static class OsrmTable
{
    // How far from its place a waypoint may lie, beyond the distance that OSRM says it moved it to reach a road.
    private const double NearKilometres = 0.05;
    private const double FarKilometres = 1;

    public static List<TravelTable> Read(InputFile file, Places places)
    {
        var root = JsonField.Parse(file, _ => (Limits.CustomersWithMatrix + 1, Refusals.MatrixTooLarge));
        if (root["code"].Text() is { } code and not "Ok")
        {
            throw file.Fault($"This is not a table, but OSRM's error {Quote.Of(code)}: {Quote.Of(root["message"].Text())}.");
        }

        root.Required().Members();
        var parts = new[] { (Field: root["durations"], Unit: "s"), (Field: root["distances"], Unit: "m") }
            .Where(part => part.Field.Items().Count > 0).ToList();
        var (sources, destinations) = (Waypoints(root["sources"]), Waypoints(root["destinations"]));
        root.ThrowIfFaulty();
        var size =
            parts.Count > 0 ? parts[0].Field.Items().Count : throw file.Fault("There are no $.durations and no $.distances.");
        var (rowOf, columnOf) = (Match(sources), Match(destinations.Count > 0 ? destinations : sources));
        WarnOfEstimates(root["fallback_speed_cells"], file, places, rowOf, columnOf);
        return parts.ConvertAll(part =>
        {
            var (rows, travel) = (part.Field.Items(), new TravelTable(file.Name, file, places, TravelUnit.Named(part.Unit)!));
            for (var from = 0; from < places.Count; from++)
            {
                var row = rows.Count == size ? rows[rowOf[from]]
                    : throw file.Fault($"{part.Field.Path} has {rows.Count} rows, not {size}.");
                CopyRow(row, size, columnOf, part.Unit == "s" ? 60 : 1000, travel.Entries.AsSpan(from * places.Count));
                travel[from, from] = 0;
            }

            root.ThrowIfFaulty();
            return travel;
        });

        int[] Match(List<Waypoint> waypoints)
        {
            var inSheetOrder = places.InSheetOrder(size);
            if (places.IsOnGlobe && places.AreAllPlaced && waypoints.Count == size)
            {
                return ByPosition(file, places, waypoints, inSheetOrder);
            }

            if (inSheetOrder is [not 0 and var plant, ..])
            {
                file.Warn($"The table is taken to follow the rows of the sheet, so the plant is its place {plant + 1}.");
            }

            return inSheetOrder
                ?? throw file.Fault($"{parts[0].Field.Path} has {size} rows, but the plant and the orders need {places.Count}.");
        }
    }

    private static void WarnOfEstimates(JsonField cells, InputFile file, Places places, int[] rowOf, int[] columnOf)
    {
        var (byRow, byColumn) = (rowOf.Index().ToLookup(node => (double)node.Item, node => node.Index),
            columnOf.Index().ToLookup(node => (double)node.Item, node => node.Index));
        var legs = cells.Items().Select(cell => cell.Numbers().ToArray()).Where(cell => cell.Length == 2)
            .SelectMany(cell => byRow[cell[0]].SelectMany(_ => byColumn[cell[1]], (from, to) => (From: from, To: to)))
            .Where(leg => leg.From != leg.To).ToList();
        if (legs.Count > 0)
        {
            var names = Prose.List(legs.ConvertAll(leg => places.Way(leg.From, leg.To)), most: 6);
            file.Warn($"OSRM found no road {names}. Each of these is an estimate as the crow flies (fallback_speed_cells).");
        }
    }

    private static List<Waypoint> Waypoints(JsonField list) =>
    [
        .. list.Items().Where(item => item["location"].Numbers().Length == 2).Select(item => new Waypoint(
            new Point(item["location"].Numbers()[0], item["location"].Numbers()[1]), (item["distance"].Number() ?? 0) / 1000)),
    ];

    // A sheet that was sorted after the request was sent would otherwise get every time wrong.
    private static int[] ByPosition(InputFile file, Places places, List<Waypoint> waypoints, int[]? inSheetOrder)
    {
        double Miss(int node, int index) =>
            Math.Abs(Globe.Kilometres(places[node].Position!.Value, waypoints[index].Location) - waypoints[index].Moved);
        int Nearest(int node) => inSheetOrder is not null && Miss(node, inSheetOrder[node]) <= NearKilometres ? inSheetOrder[node]
            : Enumerable.Range(0, waypoints.Count).MinBy(index => Miss(node, index));
        int FirstFar(int[] indices) => Enumerable.Range(0, places.Count)
            .FirstOrDefault(node => !(Miss(node, indices[node]) <= FarKilometres), -1);
        int[] matched = [.. Enumerable.Range(0, places.Count).Select(Nearest)];
        if (FirstFar(matched) is >= 0 and var far)
        {
            throw file.Fault($"No waypoint lies within 1 km of {places.Name(far)}. " +
                "Is the table for other orders, or were latitude and longitude swapped? OSRM takes the longitude first.");
        }

        if (inSheetOrder is not null && matched.Distinct().Count() < matched.Length && FirstFar(inSheetOrder) < 0)
        {
            file.Warn("The waypoints lie close together, so the table is taken to follow the rows of the sheet.");
            return inSheetOrder;
        }

        return matched;
    }

    private static void CopyRow(JsonField row, int size, int[] columnOf, double divisor, Span<double> entries)
    {
        var stated = row.Numbers();
        if (stated.Length != size)
        {
            row.Fault($"This row has {stated.Length} entries, but there are {size} rows.");
            return;
        }

        for (var to = 0; to < columnOf.Length; to++)
        {
            var isNumber = Limits.IsAmount(stated[columnOf[to]]);
            entries[to] = isNumber ? stated[columnOf[to]] / divisor : double.PositiveInfinity;
            if (!isNumber && row.At(columnOf[to]) is { IsMissing: false } entry)
            {
                entry.Breaks($"{Limits.AmountRule}, or null");
                return;
            }
        }
    }

    private sealed record Waypoint(Point Location, double Moved);
}
