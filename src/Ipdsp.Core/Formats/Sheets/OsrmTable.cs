namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads a saved response of OSRM's table service, which is in seconds and has no labels.</summary>
internal static class OsrmTable
{
    // How far from its place a waypoint may lie, beyond the distance that OSRM says it moved it to reach a road.
    private const double NearKilometres = 0.05;
    private const double FarKilometres = 1;

    private static readonly Travel Kilometres = Travel.GreatCircle(speed: 1);

    /// <summary>The minutes, row by row; infinite where there is no road.</summary>
    public static double[] Read(InputFile file, IReadOnlyList<Place> places, bool onGlobe)
    {
        var root = JsonInput.Parse(file, _ => new(Limits.CustomersWithMatrix + 1, Refusals.MatrixTooLarge));
        if (root["code"].Text() is { } code and not "Ok")
        {
            throw file.Fault($"This is not a table, but OSRM's error {Quote.Of(code)}: {Quote.Of(root["message"].Text())}.");
        }

        root.Required().Members();
        var rows = root["durations"].Required().Items();
        var (sources, destinations) = (Waypoints(root["sources"]), Waypoints(root["destinations"]));
        root.ThrowIfFaulty();
        if (rows.Count != places.Count)
        {
            throw file.Fault($"$.durations has {rows.Count} rows, but the plant and the orders need {places.Count}.");
        }

        var (rowOf, columnOf) = (Match(sources), Match(destinations.Count > 0 ? destinations : sources));
        var minutes = new double[places.Count * places.Count];
        for (var from = 0; from < places.Count; from++)
        {
            CopyRow(rows[rowOf[from]], columnOf, minutes.AsSpan(from * places.Count, places.Count));
            minutes[(from * places.Count) + from] = 0;
        }

        root.ThrowIfFaulty();
        return minutes;

        int[] Match(List<Waypoint> waypoints)
        {
            var lines = places.Select(place => place.Line).Order().ToList();
            int[] inSheetOrder = [.. places.Select(place => lines.BinarySearch(place.Line))];
            if (onGlobe && places[0].Position is not null && waypoints.Count == places.Count)
            {
                return ByPosition(file, places, waypoints, inSheetOrder);
            }

            if (inSheetOrder[0] != 0)
            {
                file.Warn(
                    $"The table is taken to follow the rows of the sheet, so the plant is its place {inSheetOrder[0] + 1}.");
            }

            return inSheetOrder;
        }
    }

    private static List<Waypoint> Waypoints(JsonField list) =>
    [
        .. list.Items().Where(item => item["location"].Numbers().Length == 2).Select(item => new Waypoint(
            new Point(item["location"].Numbers()[0], item["location"].Numbers()[1]), (item["distance"].Number() ?? 0) / 1000)),
    ];

    // A sheet that was sorted after the request was sent would otherwise get every time wrong.
    private static int[] ByPosition(InputFile file, IReadOnlyList<Place> places, List<Waypoint> waypoints, int[] inSheetOrder)
    {
        var matched = new int[places.Count];
        for (var node = 0; node < places.Count; node++)
        {
            var at = places[node].Position!.Value;
            matched[node] = Miss(at, waypoints[inSheetOrder[node]]) <= NearKilometres
                ? inSheetOrder[node]
                : Enumerable.Range(0, places.Count).MinBy(index => Miss(at, waypoints[index]));
            if (!(Miss(at, waypoints[matched[node]]) <= FarKilometres))
            {
                throw file.Fault($"No waypoint lies within 1 km of {TravelTable.Name(places, node)}. " +
                    "Is the table for other orders, or were latitude and longitude swapped? OSRM takes the longitude first.");
            }
        }

        var misses = places.Select((place, node) => Miss(place.Position!.Value, waypoints[inSheetOrder[node]]));
        if (matched.Distinct().Count() < matched.Length && misses.Max() <= FarKilometres)
        {
            file.Warn("The waypoints lie close together, so the table is taken to follow the rows of the sheet.");
            return inSheetOrder;
        }

        return matched;
    }

    private static double Miss(Point place, Waypoint waypoint) =>
        Math.Abs(Kilometres.Between(0, 1, [place, waypoint.Location]) - waypoint.Moved);

    private static void CopyRow(JsonField row, int[] columnOf, Span<double> minutes)
    {
        var seconds = row.Numbers();
        if (seconds.Length != minutes.Length)
        {
            row.Fault($"This row has {seconds.Length} entries, but the plant and the orders need {minutes.Length}.");
            return;
        }

        for (var to = 0; to < minutes.Length; to++)
        {
            var isNumber = Limits.IsAmount(seconds[columnOf[to]]);
            minutes[to] = isNumber ? seconds[columnOf[to]] / 60 : double.PositiveInfinity;
            if (!isNumber && row.At(columnOf[to]) is { IsMissing: false } entry)
            {
                entry.Breaks($"{Limits.AmountRule}, or null");
                return;
            }
        }
    }

    private sealed record Waypoint(Point Location, double Moved);
}
